// Copies of the rounds that were opened on this phone. Pages and the service worker share it.
const savedRounds = (() => {
  const PAGES = "round-pages";
  const FILES = "round-files";
  const MOST_PAGES = 30;

  // The address of the list, without the part that a label adds.
  function listUrl(address) {
    const url = new URL(address);
    for (const name of ["district", "element"]) url.searchParams.delete(name);
    url.hash = "";
    return url.href;
  }

  async function keep(address, response) {
    const cache = await caches.open(PAGES);
    await cache.put(listUrl(address), response);
    for (const oldest of (await cache.keys()).slice(0, -MOST_PAGES)) await cache.delete(oldest);
  }

  async function lists(response, wanted) {
    const [, json] = (await response.clone().text()).match(/id="round-data"[^>]*>(.*?)<\/script>/s);
    const isWanted = ({ system, code }) => system === wanted.get("system") && code === wanted.get("element");
    return JSON.parse(json).elements.some(isWanted);
  }

  // For a label, the latest round that has its element. Otherwise the round asked for, or else the latest.
  async function find(address) {
    const cache = await caches.open(PAGES);
    const latestFirst = [...(await cache.matchAll())].reverse();
    const wanted = new URL(address).searchParams;
    for (const response of wanted.has("element") ? latestFirst : []) {
      if (await lists(response, wanted)) return response;
    }
    return (await cache.match(listUrl(address), { ignoreVary: true })) ?? latestFirst[0];
  }

  // The first visit comes before the service worker, so the page saves what is missing itself.
  async function keepThisPage() {
    const files = await caches.open(FILES);
    const used = document.querySelectorAll("script[src], link[href], .menu img");
    for (const url of new Set(Array.from(used, (tag) => tag.src ?? tag.href))) {
      if (!(await files.match(url, { ignoreVary: true }))) await files.add(url);
    }
    const address = listUrl(location);
    if (await caches.match(address, { cacheName: PAGES, ignoreVary: true })) return;
    const response = await fetch(address, { redirect: "error" }).catch(() => null);
    if (response?.ok) await keep(address, response);
    else if (!(await find(address))) throw new Error("No round is saved");
  }

  const forget = () => self.caches?.delete(PAGES);

  // One member's rounds are not left for the next to read.
  async function handTo(member) {
    if (localStorage.getItem("round-member") !== String(member)) await forget();
    localStorage.setItem("round-member", member);
  }

  return { FILES, listUrl, keep, find, keepThisPage, forget, handTo };
})();
