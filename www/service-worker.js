// Keeps the site for use offline, a cache for each build. scripts/seal_site fills in these two lines.
const BUILD = "";
const FILES = [];

// Invariant: a page gets the files of its own build, whichever build this script is of. Its code
// has a hash in each address, so any cache that holds the address holds the right file.

const SCOPE = self.registration.scope;
// Several copies of the site may share an origin.
const PREFIX = `lucarne ${SCOPE} `;
const CACHE = PREFIX + BUILD;
// The programs of any build. A page starts a worker long after it has loaded its other files.
const PROGRAM = /^(worker-[\w-]+\/worker(_loader\.js|_bg\.wasm|\.js)|app-[0-9a-f]+(_bg\.wasm|\.js))$/;
// How long a visit waits for the host before it takes the stored page, in milliseconds.
const PATIENCE = 5000;

/** The path of `url` below the site's folder. */
function pathOf(url) {
  const { origin, pathname } = new URL(url, SCOPE);
  return (origin + pathname).startsWith(SCOPE) ? (origin + pathname).slice(SCOPE.length) : undefined;
}

const isPage = (url) => ["", "index.html"].includes(pathOf(url));
const cacheNames = async () => (await caches.keys()).filter((name) => name.startsWith(PREFIX));
const lookUp = (url, cacheName) => caches.match(url, { cacheName, ignoreVary: true });

async function install() {
  const response = await fetch("./", { cache: "reload" });
  const page = await response.text();
  // A host in the middle of an update may have the page of another build. The browser tries again later.
  if (!response.ok || !page.includes(pathOf(FILES.find((file) => file.endsWith("worker_loader.js"))))) {
    throw new Error("The host's page is not of this build.");
  }
  const cache = await caches.open(CACHE);
  // Fonts have no hash in their names, so the browser's own copy may be old.
  await cache.addAll(FILES.map((file) => new Request(file, { cache: "no-cache" })));
  // A copy, because a browser refuses to show a stored response that came through a redirect.
  await cache.put("./", new Response(page, { headers: response.headers }));
  await self.skipWaiting();
}

// Deletes each older build that no open page needs. A page names its worker by holding a lock: see boot.js.
async function prune() {
  const names = await cacheNames();
  const { held } = (await navigator.locks?.query()) ?? { held: [] };
  const locks = held.filter((lock) => lock.name.startsWith(`lucarne ${SCOPE}`));
  const needed = new Set([CACHE]);
  for (const lock of locks) {
    needed.add((await find(lock.name.slice("lucarne ".length)))?.name);
  }
  // A page of the first release holds no lock. If one is open, its build is the oldest.
  const pages = (await self.clients.matchAll({ includeUncontrolled: true })).filter((client) => isPage(client.url));
  if (pages.length > locks.length) needed.add(names[0]);
  // A newer build may be filling its cache.
  if (self.registration.installing || self.registration.waiting) return;
  await Promise.all(names.filter((name) => !needed.has(name)).map((name) => caches.delete(name)));
}

/** The stored response for `url`, and the name of its cache. This build's cache comes first. */
async function find(url) {
  for (const name of [CACHE, ...(await cacheNames())]) {
    const response = await lookUp(url, name);
    if (response) return { name, response };
  }
  return undefined;
}

// The page comes from the host when that works, so an update shows at the next visit.
async function answerVisit(request) {
  const stored = await lookUp("./", CACHE);
  if (!stored) return fetch(request);
  const isDown = (response) => response.status >= 500 || [408, 429].includes(response.status);
  const fresh = fetch(request, { cache: "no-cache" }).then((response) => (isDown(response) ? stored : response));
  const late = new Promise((resolve) => setTimeout(resolve, PATIENCE, stored));
  return Promise.race([fresh.catch(() => stored), late]);
}

// A worker that is not stored is of a newer page. It is kept, in case the network goes before that build is installed.
async function answerFile(event) {
  const stored = await find(event.request.url);
  if (stored) return stored.response;
  const response = await fetch(event.request);
  if (response.ok && !response.redirected && (await caches.has(CACHE))) {
    const copy = response.clone();
    event.waitUntil(caches.open(CACHE).then((cache) => cache.put(event.request, copy)));
  }
  return response;
}

self.addEventListener("install", (event) => event.waitUntil(install()));
self.addEventListener("activate", (event) => event.waitUntil(self.clients.claim().then(prune)));
self.addEventListener("message", (event) => (event.data === "take over" ? self.skipWaiting() : event.waitUntil(prune())));
// The folder may hold other pages too. Their requests are left to the browser.
self.addEventListener("fetch", (event) => {
  const { request } = event;
  const path = pathOf(request.url);
  if (request.method !== "GET" || path === undefined) return;
  if (request.mode === "navigate" && isPage(request.url)) {
    event.respondWith(answerVisit(request));
  } else if (FILES.includes(`./${path}`) || PROGRAM.test(path)) {
    event.respondWith(answerFile(event));
  }
});
