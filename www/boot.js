// What has to happen outside WebAssembly: loading it, saying why it cannot run or has stopped, and working offline.

const BROWSERS = "Lucarne needs Safari 16.4, Firefox 121, Chrome 111 or later.";
const ADVICE = "Reload the page. If that does not help, tell whoever runs the site.";
// How long a download may stand still before the page says so, in milliseconds.
const PATIENCE = 15000;
const EMPTY_MODULE = Uint8Array.of(0, 97, 115, 109, 1, 0, 0, 0);

// The build fills this in: see Trunk.toml.
const program = document.querySelector("meta[name=program]");
const loading = document.getElementById("loading");

function element(name, properties, ...children) {
  const made = Object.assign(document.createElement(name), properties);
  made.append(...children);
  return made;
}

const button = (label, onclick) => element("button", { type: "button", onclick }, label);
const nameOf = (url) => url.split("/").pop();

function showBanner(sentences, buttons) {
  const lines = sentences.map((sentence) => element("p", {}, sentence));
  const banner = element("div", { className: "banner" }, ...lines, element("p", { className: "row" }, ...buttons));
  banner.setAttribute("role", "alert");
  document.body.prepend(banner);
}

// Loading. Each function throws an error whose message is the cause, in words for the user.

function checkWebAssembly() {
  if (typeof WebAssembly !== "object") throw new Error("It needs WebAssembly, which this browser lacks or has turned off.");
  try {
    new WebAssembly.Module(EMPTY_MODULE);
  } catch {
    throw new Error("The host's Content-Security-Policy forbids WebAssembly. Its script-src must allow 'wasm-unsafe-eval'.");
  }
}

async function request(url) {
  const response = await fetch(url).catch(() => {
    throw new Error(`${nameOf(url)} could not be fetched: the network is down, or the host forbids it. ${ADVICE}`);
  });
  if (!response.ok) throw new Error(`The host answered ${response.status} for ${nameOf(url)}. ${ADVICE}`);
  return response;
}

/** The error for a file that did not arrive whole. No stored copy may outlast the host's repair. */
async function damaged(url, detail) {
  try {
    for (const name of await caches.keys()) await (await caches.open(name)).delete(url);
  } catch {
    // This browser stores nothing.
  }
  return new Error(`${nameOf(url)} was cut off or changed on its way: ${detail}. ${ADVICE}`);
}

async function importScript(url) {
  const script = await import(url).catch((error) => error);
  if (typeof script.default === "function") return script;
  // A failed import does not say why, and a second request does.
  const response = await request(url);
  const type = response.headers.get("content-type");
  if (!/script/.test(type)) throw new Error(`The host sends ${nameOf(url)} as ${type}, not as JavaScript. ${ADVICE}`);
  const text = await response.text().catch(() => "");
  if (!/as default\s*};?\s*$/.test(text)) throw await damaged(url, "its end is missing");
  if (script instanceof SyntaxError) throw new Error(`This browser cannot read its script (${script.message}). ${BROWSERS}`);
  throw new Error(`${nameOf(url)} could not be run (${script.message}). ${ADVICE}`);
}

/** Compiles the program while it arrives, and tells `onProgress` what share of it has. */
async function compile(url, bytes, onProgress) {
  const response = await request(url);
  const reader = response.clone().body.getReader();
  const compiling =
    response.headers.get("content-type") === "application/wasm"
      ? WebAssembly.compileStreaming(response)
      : response.arrayBuffer().then((buffer) => WebAssembly.compile(buffer));
  const compiled = compiling.catch((error) => error);
  const read = () => reader.read().catch(() => ({ done: true }));
  let arrived = 0;
  for (let chunk = await read(); !chunk.done; chunk = await read()) {
    arrived += chunk.value.length;
    onProgress(Math.min(arrived / bytes, 1));
  }
  if (arrived !== bytes) throw await damaged(url, `${arrived} bytes came, in place of ${bytes}`);
  const module = await compiled;
  if (module instanceof WebAssembly.Module) return module;
  throw new Error(`This browser cannot run its program (${module.message}). ${BROWSERS}`);
}

async function load() {
  const bar = element("progress", { value: 0 });
  bar.setAttribute("aria-labelledby", loading.id);
  loading.className = "";
  loading.after(bar);
  let stall;
  const show = (share) => {
    if (!bar.isConnected) return;
    bar.value = share;
    loading.textContent = `Loading… ${Math.floor(100 * share)}%`;
    clearTimeout(stall);
    stall = setTimeout(() => loading.append(". Nothing more has come for a while: check the network, or reload."), PATIENCE);
  };
  try {
    show(0);
    checkWebAssembly();
    const { wasm, bytes } = program.dataset;
    const [script, module] = await Promise.all([importScript(program.content), compile(wasm, Number(bytes), show)]);
    return () => script.default({ module_or_path: module });
  } finally {
    clearTimeout(stall);
    bar.remove();
  }
}

function sayNotLoaded(error) {
  loading.setAttribute("role", "alert");
  loading.textContent = `Lucarne could not start. ${error.message}`;
  loading.after(button("Reload", () => location.reload()));
}

// Crashes. The program cannot go on after one, but it has stored each draft as it was made.

let hasCrashed = false;

/** src/app/crash.rs calls this on a panic. */
window.lucarneCrashed = (cause) => {
  if (hasCrashed) return;
  hasCrashed = true;
  // An open dialog would lie over the banner.
  document.querySelectorAll("dialog").forEach((dialog) => dialog.remove());
  const afresh = () => {
    history.pushState(null, "", location.pathname + location.search);
    location.reload();
  };
  const sentence =
    "Lucarne has stopped, through a fault of its own or for lack of memory. Your link and your stored answers are kept. " +
    "If it stops again after a reload, start afresh: Back then returns to this link.";
  showBanner([sentence, element("code", {}, cause)], [button("Reload", () => location.reload()), button("Start afresh", afresh)]);
};

/** Running out of memory or stack is no panic, nor is an exception that passes through the program. They end it too. */
function watchForCrashes() {
  const report = (error) => {
    const stack = String(error?.stack);
    const isOurs = error instanceof WebAssembly.RuntimeError || stack.includes("wasm") || stack.includes(nameOf(program.content));
    if (isOurs) window.lucarneCrashed(String(error));
  };
  window.addEventListener("error", (event) => report(event.error));
  window.addEventListener("unhandledrejection", (event) => report(event.reason));
}

// Working offline.

/** While the page is open it holds this lock, and the service worker keeps the worker that it names. */
function keepOwnBuild() {
  const worker = new URL(document.querySelector("meta[name=worker]").content, location.href);
  return new Promise((held) => {
    const forEver = () => new Promise(() => held());
    const lock = navigator.locks?.request(`lucarne ${worker}`, { mode: "shared" }, forEver);
    Promise.resolve(lock).then(held, held);
  });
}

async function workOffline() {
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

async function boot() {
  const kept = keepOwnBuild();
  const start = await load().catch(sayNotLoaded);
  if (!start) return;
  watchForCrashes();
  await start().catch((error) => window.lucarneCrashed(String(error)));
  if (!CSS.supports("selector(:has(a))") || !CSS.supports("container-type: size")) {
    const dismiss = button("Dismiss", () => dismiss.closest(".banner").remove());
    showBanner([`This browser is too old to lay the page out well. ${BROWSERS}`], [dismiss]);
  }
  // Only now, so that nothing competes with the first figure. Without a service worker the site works, though not offline.
  await kept.then(workOffline).catch(() => {});
}

boot();
