// Entries on this phone, and their sending. Pages and the service worker share it.
//
// An entry's `status` is "waiting", "rejected" (with `errors`) or "sent". A sent one is kept for a while without
// its content, so that a saved round still shows what has been done. The server's side is rounds/receiving.py.
const outbox = (() => {
  const KEEP_SENT_MS = 30 * 24 * 3600 * 1000;
  const ASK_PATIENCE_MS = 20_000;
  const SEND_PATIENCE_MS = 300_000;

  const unstored = new Map(); // what IndexedDB would not take
  const changes = new EventTarget();
  const otherTabs = self.BroadcastChannel && new BroadcastChannel("outbox");
  if (otherTabs) otherTabs.onmessage = () => changes.dispatchEvent(new Event("change"));

  function announce() {
    changes.dispatchEvent(new Event("change"));
    otherTabs?.postMessage("change");
  }

  // A connection for each use, since a phone closes those of a page that it puts to sleep.
  function inStore(mode, use) {
    return new Promise((resolve, reject) => {
      const opening = indexedDB.open("meliorweb", 1);
      opening.onupgradeneeded = () => opening.result.createObjectStore("entries", { keyPath: "uuid" });
      opening.onerror = () => reject(opening.error);
      opening.onsuccess = () => resolve(opening.result);
    }).then((database) =>
      new Promise((resolve, reject) => {
        const transaction = database.transaction("entries", mode, { durability: "strict" });
        const request = use(transaction.objectStore("entries"));
        transaction.oncomplete = () => resolve(request.result);
        transaction.onabort = () => reject(transaction.error);
      }).finally(() => database.close()),
    );
  }

  async function all() {
    const stored = await inStore("readonly", (store) => store.getAll()).catch(() => []);
    const entries = [...stored.filter(({ uuid }) => !unstored.has(uuid)), ...unstored.values()];
    return entries.sort((a, b) => a.written - b.written);
  }

  const get = async (uuid) => (await all()).find((entry) => entry.uuid === uuid);

  async function put(entry) {
    try {
      await inStore("readwrite", (store) => store.put(entry));
      unstored.delete(entry.uuid);
    } catch {
      unstored.set(entry.uuid, entry);
    }
    announce();
  }

  async function remove(uuid) {
    unstored.delete(uuid);
    await inStore("readwrite", (store) => store.delete(uuid)).catch(() => {});
    announce();
  }

  // `crypto.randomUUID` needs HTTPS, and this does not.
  function newUuid() {
    const bytes = crypto.getRandomValues(new Uint8Array(16));
    bytes[6] = (bytes[6] & 0x0f) | 0x40;
    bytes[8] = (bytes[8] & 0x3f) | 0x80;
    const hex = Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
    return hex.replace(/(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
  }

  async function ask(url, patienceMs, options = {}) {
    const signal = AbortSignal.timeout?.(patienceMs);
    const response = await fetch(url, { ...options, redirect: "manual", signal });
    return { response, answer: await response.json().catch(() => ({})) };
  }

  function obstacleIn(response) {
    if (response.type === "opaqueredirect" || response.status === 409) return "signed-out";
    return response.status === 403 ? "not-allowed" : "server-fault";
  }

  function bodyOf(entry) {
    const body = new FormData();
    const age_s = Math.max(Math.round((Date.now() - entry.written) / 1000), 0);
    const about = { uuid: entry.uuid, member: entry.member, system: entry.element.system, age_s };
    for (const [name, value] of Object.entries({ ...entry.fields, ...about })) body.set(name, value);
    for (const { name, blob } of entry.photos) body.append("photos", blob, name);
    return body;
  }

  // Returns what stood in the way, if anything did.
  async function sendOne(url, entry, session) {
    const options = { method: "POST", body: bodyOf(entry), headers: { "X-CSRFToken": session.token } };
    const { response, answer } = await ask(url, SEND_PATIENCE_MS, options);
    const errors = response.status === 413 ? { photos: [session.too_large] } : answer.errors;
    // A proxy or a hotspot may answer 200 too, so only the server's own receipt counts.
    if (answer.uuid === entry.uuid) {
      await put({ ...entry, status: "sent", saved_s: answer.saved_s, fields: {}, photos: [], errors: {} });
    } else if (!errors) {
      return obstacleIn(response);
    } else if (await get(entry.uuid)) {
      await put({ ...entry, status: "rejected", errors });
    }
  }

  async function sendWaiting(url) {
    const entries = await all();
    for (const { uuid, status, written } of entries) {
      if (status === "sent" && Date.now() - written > KEEP_SENT_MS) await remove(uuid);
    }
    const waiting = entries.filter(({ status }) => status === "waiting");
    if (!waiting.length) return {};
    if (!navigator.onLine) return { obstacle: "no-signal" };
    const { response, answer: session } = await ask(url, ASK_PATIENCE_MS);
    if (!session.token) return { obstacle: obstacleIn(response) };
    let obstacle;
    for (const { uuid, member } of waiting) {
      const entry = member === session.member && (await get(uuid)); // it may have been discarded meanwhile
      if (entry?.status === "waiting") obstacle = (await sendOne(url, entry, session)) ?? obstacle;
    }
    return { obstacle, member: session.member };
  }

  // Sends the signed-in member's entries, oldest first. Resolves to `{ obstacle, member }`.
  let queue = Promise.resolve();
  function send(url) {
    const attempt = () => sendWaiting(url).catch(() => ({ obstacle: "no-signal" }));
    queue = queue.then(() => navigator.locks?.request("outbox", attempt).catch(attempt) ?? attempt());
    return queue;
  }

  const isFragile = () => [...unstored.values()].some(({ status }) => status !== "sent");
  const onChange = (listener) => changes.addEventListener("change", listener);
  return { all, get, put, remove, send, newUuid, isFragile, onChange };
})();
