// Keeps one build of the site for use offline. scripts/seal-site fills in these two lines.
const BUILD = "";
const FILES = [];

// Several copies of the site may share an origin.
const PREFIX = `lucarne ${self.registration.scope} `;
const CACHE = PREFIX + BUILD;

async function install() {
  const cache = await caches.open(CACHE);
  await cache.addAll([new Request("./", { cache: "reload" }), ...FILES]);
}

// This runs only once no tab uses an older build, so those tabs keep their own workers.
async function activate() {
  const old = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CACHE);
  await Promise.all(old.map((name) => caches.delete(name)));
  await self.clients.claim();
}

// The page comes from the network when it can, so an update shows at the next visit. The files
// that it names have hashes, so they cannot be those of another build.
async function respond(request) {
  const cache = await caches.open(CACHE);
  if (request.mode === "navigate") {
    return fetch(request, { cache: "no-cache" }).catch(() => cache.match("./", { ignoreVary: true }));
  }
  return (await cache.match(request, { ignoreVary: true })) ?? fetch(request);
}

self.addEventListener("install", (event) => event.waitUntil(install()));
self.addEventListener("activate", (event) => event.waitUntil(activate()));
self.addEventListener("fetch", (event) => event.respondWith(respond(event.request)));
