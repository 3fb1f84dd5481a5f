// Keeps the page, its scripts and the whole module for use with no network, and the help once it
// has been opened. The build fills in the version and the names of the scripts that have a hash.
//
// The page comes from the network whenever that answers, and names its scripts by version. So an
// update shows on the next visit, and a page never meets the script of another version.

const VERSION = "{{version}}";
const beside = (name) => new URL(name, self.location).href;
const SCRIPTS = [`start.js?${VERSION}`, `app.js?${VERSION}`, ..."{{pieces}}".split(" ")].map(
  beside,
);
const HELP = beside(`help.js?${VERSION}`);
const PAGE = beside("./");
// Other sites, and other copies of Porism, may share this origin's caches.
const FAMILY = `porism ${PAGE} `;
const CACHE = FAMILY + VERSION;
/** A network that has not answered by now is taken to be down. */
const PATIENCE_MS = 3000;

async function install() {
  const cache = await caches.open(CACHE);
  await cache.addAll([
    new Request(PAGE, { cache: "no-cache" }),
    ...SCRIPTS.map((url) => new Request(url, { cache: "force-cache" })),
  ]);
  await self.skipWaiting();
}

async function activate() {
  for (const name of await caches.keys()) {
    if (name.startsWith(FAMILY) && name !== CACHE) await caches.delete(name);
  }
  await self.clients.claim();
}

const kept = (url) => caches.match(url, { cacheName: CACHE });

async function page(request) {
  const copy = await kept(PAGE);
  if (!copy) return fetch(request);
  const fresh = fetch(request, { cache: "no-cache" }).then(
    (response) => (response.status < 500 ? response : copy),
    () => copy,
  );
  const patience = new Promise((resolve) => setTimeout(resolve, PATIENCE_MS, copy));
  return Promise.race([fresh, patience]);
}

async function script(request, url) {
  const copy = await kept(url);
  if (copy && request.url === url) return copy;
  return fetch(request).catch(() => copy ?? Response.error());
}

async function help() {
  const cache = await caches.open(CACHE);
  if (!(await cache.match(HELP))) await cache.add(HELP);
  return cache.match(HELP);
}

self.addEventListener("install", (event) => event.waitUntil(install()));
self.addEventListener("activate", (event) => event.waitUntil(activate()));
self.addEventListener("fetch", (event) => {
  const { origin, pathname } = new URL(event.request.url);
  const address = origin + pathname;
  if (address === PAGE || address === `${PAGE}index.html`) event.respondWith(page(event.request));
  const own = SCRIPTS.find((url) => url.split("?")[0] === address);
  if (own) event.respondWith(script(event.request, own));
  if (event.request.url === HELP) event.respondWith(help());
});
