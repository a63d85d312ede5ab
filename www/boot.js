// What has to happen outside WebAssembly: saying that it cannot run, and working offline.
function fail(text) {
  const loading = document.getElementById("loading");
  if (loading && loading.getAttribute("role") !== "alert") {
    loading.setAttribute("role", "alert");
    loading.textContent = text;
  }
}

if (typeof WebAssembly !== "object") {
  fail("Lucarne needs WebAssembly, which this browser lacks or has turned off.");
}
window.addEventListener("unhandledrejection", () => {
  fail("Lucarne could not be loaded. Reload the page; if that fails, the browser may be too old.");
});

async function workOffline() {
  // While the page is open it holds this lock, and the service worker keeps the worker that it names.
  const worker = new URL(document.querySelector("meta[name=worker]").content, location.href);
  await new Promise((held) => {
    const forEver = () => new Promise(() => held());
    const request = navigator.locks?.request(`lucarne ${worker}`, { mode: "shared" }, forEver);
    Promise.resolve(request).then(held, held);
  });
  const registration = await navigator.serviceWorker.register("./service-worker.js");
  // This asks for the builds of closed tabs to be deleted.
  registration.active?.postMessage("opened");
  await registration.update();
  // Chromium can leave a new service worker waiting, if the old one was busy when it asked to take over.
  while (registration.installing || registration.waiting) {
    await new Promise((later) => setTimeout(later, 1000));
    registration.waiting?.postMessage("take over");
  }
}

// Without a service worker the site still works, though not offline.
window.addEventListener("load", () => workOffline().catch(() => {}));
