// Keeps the page and its script for use with no network, and the help once it has been opened.
// The build fills in the version.
//
// The page comes from the network whenever that answers, and names its script by version. So an
// update shows on the next visit, and a page never meets the script of another version.

const VERSION = "{{version}}";
const SCRIPT = new URL(`porism.js?${VERSION}`, self.location).href;
const HELP = new URL(`help.js?${VERSION}`, self.location).href;
const PAGE = new URL("./", self.location).href;
// Other sites, and other copies of Porism, may share this origin's caches.
const FAMILY = `porism ${PAGE} `;
const CACHE = FAMILY + VERSION;
/** A network that has not answered by now is taken to be down. */
const PATIENCE_MS = 3000;

async function install() {
  const cache = await caches.open(CACHE);
  await cache.addAll([
    new Request(PAGE, { cache: "no-cache" }),
    new Request(SCRIPT, { cache: "force-cache" }),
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

async function script(request) {
  const copy = await kept(SCRIPT);
  if (copy && request.url === SCRIPT) return copy;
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
  if (address === `${PAGE}porism.js`) event.respondWith(script(event.request));
  if (event.request.url === HELP) event.respondWith(help());
});
