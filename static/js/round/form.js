// The form of one element: for a new entry, or for correcting one that the server did not accept.
const entryForm = (() => {
  const form = byId("entry-form");
  const inputs = () => form.querySelectorAll("[name]:not([type=file])");
  let inHand = null; // { element, uuid, written }
  let isDraft = false;

  function open(element, rejected) {
    // A slip of the thumb on Back does not cost what was typed.
    const isSame = inHand?.element.system === element.system && inHand.element.code === element.code;
    if (isDraft && isSame && !rejected && !inHand.written) return;
    inHand = { element, uuid: rejected?.uuid ?? outbox.newUuid(), written: rejected?.written };
    isDraft = false;
    form.reset();
    for (const details of form.querySelectorAll("details")) details.open = false;
    byId("about").textContent = element.about;
    byId("silt").hidden = !element.silts;
    byId("measurements").replaceChildren(...element.parameters.map(measurementField));
    const values = rejected?.fields ?? { element: element.code };
    for (const input of inputs()) input.value = values[input.name] ?? "";
    photoTray.show(rejected?.photos ?? []);
    showErrors(rejected?.errors ?? {});
    offerPosition({ unasked: !rejected });
  }

  function measurementField({ name, label, help }) {
    const field = copyOf("measurement");
    Object.assign(field.querySelector("label"), { htmlFor: `id_${name}`, textContent: label });
    Object.assign(field.querySelector("input"), { id: `id_${name}`, name });
    Object.assign(field.querySelector(".help"), { id: `id_${name}_helptext`, textContent: help });
    field.querySelector("input").setAttribute("aria-describedby", `id_${name}_helptext`);
    return field;
  }

  // The entry as it stands, with the state that was chosen.
  async function read(state) {
    const fields = Object.fromEntries(Array.from(inputs(), ({ name, value }) => [name, value]));
    inHand.written ??= Date.now();
    const about = { member: signedIn.member, author: round.author, status: "waiting", errors: {} };
    return { ...inHand, ...about, fields: { ...fields, state }, photos: await photoTray.chosen() };
  }

  function mark(input, messages) {
    const id = `${input.id}_error`;
    byId(id)?.remove();
    input.setAttribute("aria-invalid", messages.length > 0);
    input.setAttribute("aria-describedby", [id, `${input.id}_helptext`].join(" "));
    const list = Object.assign(document.createElement("ul"), { id, className: "errorlist", ariaLive: "polite" });
    list.append(...messages.map(listItem));
    list.hidden = !messages.length;
    (input.closest("label") ?? input).after(list);
    if (messages.length) input.closest("details")?.setAttribute("open", "");
  }

  function showErrors(errors) {
    for (const input of form.querySelectorAll("[name]")) mark(input, errors[input.name] ?? []);
    byId("element-code").hidden = !errors.element;
    const general = Object.keys(errors).filter((name) => !form.elements[name]);
    const list = document.createElement("ul");
    list.append(...general.flatMap((name) => errors[name]).map(listItem));
    byId("faults").replaceChildren(byId("faults").firstElementChild, list);
    byId("faults").hidden = !Object.keys(errors).length;
    form.querySelector("[aria-invalid=true]")?.focus();
  }

  // A reason with its field's name, for the list of entries.
  function labelled(entry, name, message) {
    const parameter = entry.element.parameters.find((one) => one.name === name);
    const label = parameter?.label ?? form.querySelector(`label[for="id_${CSS.escape(name)}"]`)?.textContent;
    return label ? `${label}: ${message}` : message;
  }

  async function offerPosition({ unasked }) {
    byId("locate").hidden = !isSecureContext;
    showCase(byId("position"), isSecureContext ? null : "insecure");
    // Once allowed, it costs no tap. A correction is made elsewhere, and keeps the position that it had.
    const permission = await navigator.permissions?.query({ name: "geolocation" }).catch(() => null);
    if (unasked && permission?.state === "granted") locate({ overwrite: false });
  }

  function locate({ overwrite }) {
    const { uuid } = inHand;
    const { latitude, longitude } = form.elements;
    const found = ({ coords }) => {
      if (inHand.uuid !== uuid) return;
      if (!overwrite && (latitude.value || longitude.value)) return showCase(byId("position"), null);
      [latitude.value, longitude.value] = [coords.latitude.toFixed(6), coords.longitude.toFixed(6)];
      showCase(byId("position"), "found", { metres: Math.ceil(coords.accuracy) });
    };
    const failed = () => inHand.uuid === uuid && showCase(byId("position"), "failed");
    showCase(byId("position"), "searching");
    navigator.geolocation.getCurrentPosition(found, failed, { enableHighAccuracy: true, timeout: 60_000 });
  }

  form.addEventListener("input", () => (isDraft = true));
  byId("locate").addEventListener("click", () => locate({ overwrite: true }));
  form.elements.photos.addEventListener("change", async ({ target }) => {
    const files = [...target.files];
    target.value = "";
    mark(target, await photoTray.add(files));
  });

  return { form, open, read, showErrors, labelled };
})();
