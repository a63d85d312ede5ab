import assert from "node:assert/strict";
import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { DIST, link, press, sees, serve, useSite, verdictIs } from "./site.js";

const site = useSite();
const controlled = (page) => page.waitForFunction(() => navigator.serviceWorker.controller);

test("the whole site is at most 700 KB gzipped", async (t) => {
  const files = (await readdir(DIST, { recursive: true, withFileTypes: true })).filter((entry) => entry.isFile());
  const contents = await Promise.all(files.map((file) => readFile(join(file.parentPath, file.name))));
  const size = contents.reduce((sum, bytes) => sum + gzipSync(bytes).length, 0);
  t.diagnostic(`${size} bytes`);
  assert(size <= 700_000, `${size} bytes`);
});

test("after one visit it works with the host gone, and it asks no other origin", async () => {
  const [host, page] = [await serve(), await site.blank({ serviceWorkers: "allow" })];
  const asked = [];
  page.context().on("request", (request) => asked.push(request.url()));
  await page.goto(host.url);
  await controlled(page);
  host.close();
  await page.goto(`${host.url}index.html${link("<0>p & [0][1]~p")}`);
  await verdictIs(page, "unsatisfiable");
  await press(page, "To the end");
  await sees(page, "[role=status]", "The search is finished");
  assert(asked.length > 5);
  assert.deepEqual(asked.filter((url) => !url.startsWith(host.url)), []);
});

test("after an update a new page gets the new worker, and an open page keeps the old one", async () => {
  const [host, old] = [await serve(), await site.blank({ serviceWorkers: "allow" })];
  try {
    await old.goto(host.url + link("<0>(p | q)"));
    await controlled(old);
    const folder = (await readdir(DIST)).find((name) => /^worker-\d+$/.test(name));
    const read = host.read;
    host.read = async (file) => {
      assert(!file.startsWith(folder));
      const body = await read(file.replace("worker-next", folder));
      if (!["index.html", "service-worker.js"].includes(file)) return body;
      return String(body).replaceAll(folder, "worker-next").replace('BUILD = "', 'BUILD = "next');
    };
    const updated = await old.context().newPage();
    await updated.goto(host.url);
    await verdictIs(updated, "satisfiable");
    assert.match(updated.workers()[0].url(), /worker-next/);
    await press(old, "To the end");
    await sees(old, "[role=status]", "The run's model was checked");
    assert.deepEqual(old.workers().map((worker) => worker.url().includes(folder)), [true, true]);
  } finally {
    host.close();
  }
});

test("without WebAssembly it says so", async () => {
  const page = await site.blank();
  await page.addInitScript(() => delete window.WebAssembly);
  await page.goto(site.host.url);
  await sees(page, "[role=alert]", "needs WebAssembly");
  site.errors.length = 0;
});
