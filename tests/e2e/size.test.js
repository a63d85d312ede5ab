// The two size budgets. They hold for a release build alone.
import assert from "node:assert/strict";
import { readdir, readFile } from "node:fs/promises";
import { join, relative } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { DIST, press, stepIs, useSite } from "./site.js";

const site = useSite();

async function fits(t, files, budget) {
  const contents = await Promise.all(Array.from(files, (file) => readFile(join(DIST, file))));
  const size = contents.reduce((sum, bytes) => sum + gzipSync(bytes).length, 0);
  t.diagnostic(`${size} bytes`);
  assert(size <= budget, `${size} bytes`);
}

test("the first figure needs at most 950 KB gzipped, and no worker", async (t) => {
  const sent = new Set();
  site.host.intercept = (file) => {
    // The worker's files never arrive.
    if (file.startsWith("worker-")) return true;
    sent.add(file);
    return false;
  };
  const page = await site.open();
  await page.locator("[data-id='world 1']").first().waitFor();
  await page.evaluate(() => document.fonts.ready);
  const needed = [...sent];
  assert(needed.some((file) => file.endsWith(".wasm")));
  await press(page, "Step →");
  await stepIs(page, "[1-9]\\d*");
  await fits(t, needed, 950_000);
});

test("the whole site is at most 1.6 MB gzipped", async (t) => {
  const files = (await readdir(DIST, { recursive: true, withFileTypes: true })).filter((entry) => entry.isFile());
  await fits(t, files.map((file) => relative(DIST, join(file.parentPath, file.name))), 1_600_000);
});
