// The service worker: the network first, and the saved copy when the signal is gone or too weak.
const PATIENCE_MS = 4000;
const FILE_KINDS = ["script", "style", "image"];

let pageIsACopy = false;

// Rejects if the network fails, or is so slow that a saved copy serves better.
function inTime(loading) {
  return Promise.race([loading, new Promise((_, reject) => setTimeout(reject, PATIENCE_MS))]);
}

async function load(request, keep) {
  const response = await fetch(request);
  // Saving reads the whole body, so a page that stalls halfway counts as slow too.
  if (response.status === 200) await keep(response.clone()).catch(unlessPhoneIsFull);
  return response;
}

function unlessPhoneIsFull(error) {
  if (error.name !== "QuotaExceededError") throw error;
}

async function page(event) {
  const { request } = event;
  const loading = load(request, (response) => savedRounds.keep(request.url, response));
  event.waitUntil(loading.catch(() => {}));
  const fresh = await inTime(loading).catch(() => null);
  const copy = (!fresh || fresh.status >= 500) && (await savedRounds.find(request.url));
  pageIsACopy = Boolean(copy);
  return copy || loading;
}

async function file({ request }) {
  const cache = await caches.open(savedRounds.FILES);
  const copy = await cache.match(request, { ignoreVary: true });
  if (copy && pageIsACopy) return copy;
  const loading = load(request, (response) => cache.put(request, response));
  return copy ? inTime(loading).then((fresh) => (fresh.ok ? fresh : copy), () => copy) : loading;
}

addEventListener("install", () => skipWaiting());
addEventListener("activate", (event) => event.waitUntil(clients.claim()));

addEventListener("fetch", (event) => {
  const { method, mode, url, destination } = event.request;
  if (method !== "GET") return;
  if (mode === "navigate" && url.split(/[?#]/)[0] === registration.scope) event.respondWith(page(event));
  else if (FILE_KINDS.includes(destination)) event.respondWith(file(event));
});

// Where a browser has Background Sync, entries leave even if the page is closed. The tag is their address.
addEventListener("sync", (event) => {
  const sending = outbox.send(event.tag).then(({ obstacle }) => {
    if (["no-signal", "server-fault"].includes(obstacle)) throw new Error("Asks the browser to try again later");
  });
  event.waitUntil(sending);
});
