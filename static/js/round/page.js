// Moves between the list and the form with no request, and keeps sending what waits.
(() => {
  const RETRY_MS = 30_000;
  const ANSWER_MS = 2500; // how long the form stays for the server's verdict
  const heading = Object.assign(document.querySelector("h1"), { tabIndex: -1 });
  const listTitle = heading.textContent;
  let opener = null;
  let passesUnderWay = 0;

  // The history's state holds the element whose form is open, and the rejected entry if there is one.
  async function showView() {
    const { element, uuid } = history.state ?? {};
    const entry = uuid && (await outbox.get(uuid));
    byId("round").hidden = Boolean(element);
    entryForm.form.hidden = !element;
    heading.textContent = element?.title ?? listTitle;
    if (!element) return opener?.focus();
    scrollTo(0, 0);
    heading.focus();
    entryForm.open(element, entry?.status === "rejected" ? entry : null);
  }

  function openForm(state, from = null) {
    opener = from;
    history.pushState(state, "");
    showView();
  }

  function openScannedLabel() {
    const query = new URL(location).searchParams;
    if (!query.has("element")) return;
    history.replaceState(null, "", savedRounds.listUrl(location));
    if ((query.get("district") ?? round.district) !== round.district) byId("unknown-label").hidden = false;
    if (!byId("unknown-label").hidden) return;
    const [system, code] = [query.get("system"), query.get("element")];
    const listed = round.elements.find((element) => element.system === system && element.code === code);
    // With no signal, an element that is on no saved round is known only by its label.
    const element = listed ?? { system, code, title: code, about: system, silts: true, parameters: [] };
    history.pushState({ element }, "");
  }

  async function send() {
    passesUnderWay += 1;
    showCase(byId("obstacle"), "sending");
    const { obstacle, member = signedIn.member } = await outbox.send(signedIn.entriesUrl);
    passesUnderWay -= 1;
    showCase(byId("obstacle"), member === signedIn.member ? obstacle : "signed-out");
    if (obstacle === "no-signal") sendEvenIfClosed();
  }

  const retry = () => passesUnderWay || send();

  async function sendEvenIfClosed() {
    await navigator.storage?.persist?.();
    const registration = await navigator.serviceWorker?.ready;
    await registration?.sync?.register(signedIn.entriesUrl).catch(() => {}); // the user may have turned it off
  }

  async function save(state) {
    const shown = history.state;
    const entry = await entryForm.read(state);
    await outbox.put(entry);
    await Promise.race([send(), new Promise((resolve) => setTimeout(resolve, ANSWER_MS))]);
    await outboxView.follow(entry.uuid);
    const outcome = await outbox.get(entry.uuid);
    if (history.state !== shown) return;
    if (outcome?.status === "rejected") {
      history.replaceState({ element: entry.element, uuid: entry.uuid }, "");
      return entryForm.showErrors(outcome.errors);
    }
    history.back();
    await new Promise((resolve) => addEventListener("popstate", resolve, { once: true }));
  }

  async function prepareForNoSignal() {
    if (!isSecureContext) return "insecure";
    await navigator.serviceWorker.register(byId("round").dataset.worker);
    await Promise.all([navigator.serviceWorker.ready, signedIn.ownsSavedRounds]);
    await savedRounds.keepThisPage();
    return "ready";
  }

  entryForm.form.addEventListener("submit", async (event) => {
    event.preventDefault();
    const buttons = entryForm.form.querySelector(".verdict");
    buttons.disabled = true;
    await save(event.submitter.value).finally(() => (buttons.disabled = false));
  });

  byId("round").addEventListener("click", async (event) => {
    const link = event.target.closest(".visits a");
    const uuid = event.target.closest("[data-uuid]")?.dataset.uuid;
    const { discard, correct } = event.target.dataset;
    if (link) {
      event.preventDefault();
      openForm({ element: round.elements[outboxView.links.indexOf(link)] }, link);
    } else if (correct !== undefined) {
      openForm({ element: (await outbox.get(uuid)).element, uuid });
    } else if (discard && confirm(discard)) {
      outbox.remove(uuid);
    }
  });

  byId("back").addEventListener("click", () => history.back());
  byId("send-now").addEventListener("click", send);
  addEventListener("popstate", showView);
  addEventListener("online", send);
  addEventListener("beforeunload", (event) => outbox.isFragile() && event.preventDefault());
  document.addEventListener("visibilitychange", () => document.hidden || retry());
  setInterval(retry, RETRY_MS);

  openScannedLabel();
  showView();
  send();
  prepareForNoSignal()
    .catch(() => "unable")
    .then((readiness) => showCase(byId("readiness"), readiness));
})();
