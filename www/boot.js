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
window.addEventListener("load", () => {
  // Without a service worker the site still works, though not offline.
  navigator.serviceWorker?.register("./service-worker.js").catch(() => {});
});
