// Small behaviours that pages ask for with `data-` attributes, since no page may hold a script of its own.
(() => {
  document.addEventListener("click", ({ target }) => {
    if (target.closest("[data-print]")) print();
    const toggle = target.closest(".menu-toggle");
    if (toggle) toggle.ariaExpanded = String(toggle.ariaExpanded !== "true");
  });

  document.querySelector(".menu details [aria-current=page]")?.closest("details").setAttribute("open", "");

  document.addEventListener("change", ({ target }) => {
    if (target.matches("[data-submit]")) target.form.requestSubmit();
    // The choice decides what the rest of the form is filled with.
    if (target.matches("[data-reload]")) {
      const url = new URL(target.form.action);
      url.searchParams.set(target.name, target.value);
      url.searchParams.delete("like");
      location.assign(url);
    }
  });

  // `data-suggest` names an address that lists the codes that fit what has been typed.
  let waiting;
  async function suggest(input) {
    if (!input.list) {
      input.after(Object.assign(document.createElement("datalist"), { id: `${input.id}-codes` }));
      input.setAttribute("list", `${input.id}-codes`);
    }
    const url = new URL(input.dataset.suggest, location);
    url.searchParams.set("q", input.value);
    const response = await fetch(url).catch(() => null);
    if (!response?.ok || response.redirected) return;
    const { results } = await response.json();
    input.list.replaceChildren(...results.map(({ value, label }) => new Option(label, value)));
  }
  for (const type of ["input", "focusin"]) {
    document.addEventListener(type, ({ target }) => {
      if (!target.matches?.("[data-suggest]")) return;
      clearTimeout(waiting);
      waiting = setTimeout(() => suggest(target), 150);
    });
  }
})();
