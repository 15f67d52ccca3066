// Shows the outbox above the round, and marks the elements that have been done.
const outboxView = (() => {
  const links = [...document.querySelectorAll(".visits a")];
  const dueBadges = links.map((link) => link.querySelector("[data-standing]"));
  const style = { dateStyle: "medium", timeStyle: "short", hourCycle: "h23" };
  const moments = new Intl.DateTimeFormat(document.documentElement.lang, style);
  let lastSaved = null;

  async function draw() {
    const entries = await outbox.all();
    const own = entries.filter(({ member }) => member === signedIn.member);
    for (const status of ["waiting", "rejected"]) {
      const listed = own.filter((entry) => entry.status === status);
      byId(status).hidden = !listed.length;
      byId(status).querySelector(".unsent").replaceChildren(...listed.map(entryItem));
      if (status === "waiting") write(byId(status).querySelector("h2"), { count: listed.length });
    }
    drawOthers(entries.filter((entry) => !own.includes(entry) && entry.status !== "sent"));
    markVisits(own);
    const last = own.find(({ uuid }) => uuid === lastSaved);
    showCase(byId("outcome"), last?.status, { element: last?.element.code });
    byId("fragile").hidden = !outbox.isFragile();
  }

  function entryItem(entry) {
    const item = copyOf("entry");
    item.dataset.uuid = entry.uuid;
    item.querySelector("strong").textContent = entry.element.title;
    item.querySelector("time").textContent = moments.format(entry.written);
    showCase(item, entry.fields.state);
    if (entry.photos.length) write(item.querySelector("[data-text]"), { count: entry.photos.length });
    for (const [name, messages] of Object.entries(entry.errors)) {
      item.querySelector(".errorlist").append(...messages.map((text) => listItem(entryForm.labelled(entry, name, text))));
    }
    // A waiting entry may have been saved already, with only the receipt lost: a change to it would be ignored.
    item.querySelector("[data-correct]").hidden = entry.status !== "rejected";
    return item;
  }

  function drawOthers(entries) {
    byId("others").hidden = !entries.length;
    write(byId("others"), { authors: [...new Set(entries.map(({ author }) => author))].join(", ") });
  }

  function markVisits(entries) {
    const news = entries.filter(({ status, saved_s }) => status !== "sent" || saved_s > round.made_s).reverse();
    links.forEach((link, place) => {
      const { system, code } = round.elements[place];
      const entry = news.find(({ element }) => element.system === system && element.code === code);
      const done = entry && byId("standings").content.querySelector(`[data-case=${entry.status}]`).cloneNode(true);
      link.querySelector(".badge").replaceWith(done ?? dueBadges[place]);
      link.classList.toggle("recorded", Boolean(entry));
    });
  }

  function follow(uuid) {
    lastSaved = uuid;
    return draw();
  }

  outbox.onChange(draw);
  draw();
  return { links, follow };
})();
