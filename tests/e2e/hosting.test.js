import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readdir, readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { test } from "node:test";
import { setTimeout } from "node:timers/promises";
import { DIST, link, press, sees, useSite, verdictIs } from "./site.js";

const site = useSite();
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".wasm": "application/wasm", ".txt": "text/plain" };
const UNSATISFIABLE = link("<0>p & [0][1]~p");
const WORKER = (await readdir(DIST)).find((name) => /^worker-\d+$/.test(name));

/** A file of the build `name`: the built site, with a worker and a service worker of that name. */
async function fileOf(name, path) {
  assert(!path.startsWith("worker-") || path.startsWith(`worker-${name}/`));
  const body = await readFile(join(DIST, path.replace(`worker-${name}`, WORKER)));
  if (!["index.html", "service-worker.js"].includes(path)) return body;
  return String(body).replaceAll(WORKER, `worker-${name}`).replace(/BUILD = "\w*"/, `BUILD = "${name}"`);
}

/**
 * A local host that serves the build `host.build` in `folder`, until the test ends.
 * `host.intercept(path, response)` may answer first, and then returns true.
 */
async function hosted(t, folder = "/courses/logic/") {
  const host = { build: "a", intercept: () => false };
  const server = createServer(async (request, response) => {
    const path = new URL(request.url, "http://localhost").pathname.slice(folder.length);
    if (host.intercept(path, response)) return;
    const headers = { "content-type": TYPES[extname(path || "index.html")] ?? "image/svg+xml", "cache-control": "no-store" };
    await fileOf(host.build, path || "index.html").then(
      (body) => response.writeHead(200, headers).end(body),
      () => response.writeHead(404).end(),
    );
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  host.url = `http://127.0.0.1:${server.address().port}${folder}`;
  host.close = () => {
    server.close();
    server.closeAllConnections();
  };
  t.after(host.close);
  return host;
}

/** A page that has been to `host`, and has stored the site. */
async function visitor(host, fragment = UNSATISFIABLE) {
  const page = await site.blank({ serviceWorkers: "allow" });
  await page.goto(host.url + fragment);
  await page.waitForFunction(() => navigator.serviceWorker.controller?.state === "activated");
  return page;
}

/** Waits until exactly these builds are stored, and the last of them is in charge. */
async function stores(page, builds) {
  const expected = `activated ${builds}`;
  const look = () =>
    page.evaluate(async () => {
      // A build stores its page last. Asking for that first keeps the old worker's state from passing for the new one's.
      const names = await caches.keys();
      if (!(await caches.match("./", { cacheName: names.at(-1) }))) return "filling";
      const { installing, waiting, active } = await navigator.serviceWorker.getRegistration();
      const state = (installing ?? waiting ?? active).state;
      return `${state} ` + names.map((name) => name.split(" ").at(-1)).join();
    });
  for (let tries = 0; tries < 200 && (await look()) !== expected; tries++) await setTimeout(100);
  assert.equal(await look(), expected);
}

/** Finishes the run, and opens a file. The file needs a worker of its own, which the page starts only now. */
async function finishes(page) {
  await verdictIs(page, "unsatisfiable");
  await press(page, "To the end");
  await sees(page, "[role=status]", "The search is finished");
  await press(page, "File");
  await page.getByLabel("Choose a file").setInputFiles({ name: "one.txt", mimeType: "text/plain", buffer: Buffer.from("<>p") });
  await sees(page, ".entries", "satisfiable in K");
  assert(page.workers().length >= 2);
}

test("after one visit it works with the host gone, and it asks no other origin", async (t) => {
  const host = await hosted(t);
  const page = await visitor(host, "");
  const asked = [];
  page.context().on("request", (request) => asked.push(request.url()));
  await page.reload();
  host.close();
  await page.goto(`${host.url}index.html?from=mail${UNSATISFIABLE}`);
  await finishes(page);
  assert(asked.length > 5);
  assert.deepEqual(asked.filter((url) => !url.startsWith(host.url)), []);
});

test("after an update and a reload, the new build works offline", async (t) => {
  const host = await hosted(t);
  const page = await visitor(host);
  host.build = "b";
  await page.reload();
  await stores(page, ["b"]);
  host.close();
  await finishes(page);
  await page.reload();
  await verdictIs(page, "unsatisfiable");
  assert.match(await page.locator("meta[name=worker]").getAttribute("content"), /worker-b/);
});

test("a new page works offline even if its build could not be installed", async (t) => {
  const host = await hosted(t);
  const page = await visitor(host);
  host.build = "b";
  host.intercept = (path, response) => path === "service-worker.js" && response.writeHead(503).end();
  await page.reload();
  await verdictIs(page, "unsatisfiable");
  await page.waitForTimeout(500);
  host.close();
  await finishes(page);
  assert(page.workers().every((worker) => worker.url().includes("worker-b")));
});

test("an open tab keeps its own build through updates, and no other old build is kept", async (t) => {
  const host = await hosted(t);
  const old = await visitor(host);
  const updated = await old.context().newPage();
  await updated.goto(host.url);
  for (const build of ["b", "c", "d"]) {
    host.build = build;
    await updated.reload();
    await stores(updated, ["a", build]);
  }
  await finishes(old);
  assert(old.workers().every((worker) => worker.url().includes("worker-a")));
  await old.close();
  await updated.reload();
  await stores(updated, ["d"]);
});

test("it reloads offline from a host that redirects to index.html", async (t) => {
  const host = await hosted(t);
  host.intercept = (path, response) => path === "" && response.writeHead(302, { location: "index.html" }).end();
  const page = await visitor(host);
  assert.match(page.url(), /index\.html/);
  host.close();
  await page.reload();
  await finishes(page);
});

test("the stored site stands in for a host that fails or does not answer", async (t) => {
  const host = await hosted(t);
  const page = await visitor(host);
  for (const fault of [(response) => response.writeHead(503).end("Down"), () => true]) {
    host.intercept = (_, response) => fault(response);
    await page.reload();
    await verdictIs(page, "unsatisfiable");
  }
});

test("at an origin's root it does not answer for other pages", async (t) => {
  const host = await hosted(t, "/");
  host.intercept = (path, response) => path === "notes/" && response.writeHead(200, { "content-type": "text/html" }).end("<p>Notes");
  const page = await visitor(host);
  await page.goto(`${host.url}notes/`);
  await sees(page, "p", "Notes");
  host.close();
  await assert.rejects(page.reload(), /ERR_CONNECTION_REFUSED/);
  const again = await page.context().newPage();
  await again.goto(host.url + UNSATISFIABLE);
  await verdictIs(again, "unsatisfiable");
});

for (const release of ["e1b996d", "2b4f2ae"]) {
  test(`a browser with the service worker of ${release} moves on to this build, and works offline`, async (t) => {
    const script = await readFile(new URL(`../data/service-workers/${release}.js`, import.meta.url), "utf8");
    const page = `<meta name="worker" content="./worker-old/worker_loader.js">
      <script>navigator.serviceWorker.register("service-worker.js")</script>`;
    const old = {
      "": page,
      "worker-old/worker_loader.js": "// The old worker.",
      "service-worker.js": script
        .replace('BUILD = ""', 'BUILD = "old"')
        .replace("FILES = []", 'FILES = ["./worker-old/worker_loader.js"]'),
    };
    const host = await hosted(t);
    host.intercept = (path, response) =>
      path in old && response.writeHead(200, { "content-type": TYPES[extname(path) || ".html"] }).end(old[path]);
    const visit = await visitor(host);
    host.intercept = () => false;
    await visit.reload();
    await verdictIs(visit, "unsatisfiable");
    await stores(visit, ["a"]);
    host.close();
    await visit.reload();
    await finishes(visit);
  });
}

test("Help links to the licence of every crate in the site, offline too", async (t) => {
  const host = await hosted(t);
  const page = await visitor(host);
  host.close();
  await press(page, "Help");
  const [opened] = await Promise.all([page.context().waitForEvent("page"), page.getByRole("link", { name: "Licences" }).click()]);
  const notices = await opened.locator("body").innerText();
  const listCrates = "tree --features page --target wasm32-unknown-unknown -e normal,no-proc-macro --prefix none";
  const tree = execFileSync("cargo", listCrates.split(" "));
  const crates = Array.from(String(tree).matchAll(/^(\S+) v(\S+)/gm), ([, name, version]) => `${name} ${version} (`).slice(1);
  assert(crates.length > 20);
  const expected = [...crates, "The Rust standard library", "SIL OPEN FONT LICENSE", "Permission is hereby granted", "Apache License"];
  assert.deepEqual(expected.filter((text) => !notices.includes(text)), []);
});
