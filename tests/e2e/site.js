// Serves a built site under a sub-path, and opens it in the Chromium on PATH.
import { execFileSync } from "node:child_process";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { after, afterEach, before } from "node:test";
import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

export const DIST = process.env.LUCARNE_DIST ?? fileURLToPath(new URL("../../dist", import.meta.url));
export const LAPTOP = { viewport: { width: 1280, height: 800 } };
export const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true };

const PREFIX = "/courses/logic/";
const TYPES = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".wasm": "application/wasm",
  ".svg": "image/svg+xml",
  ".txt": "text/plain",
};

export function onPath(...names) {
  const script = names.map((name) => `command -v ${name}`).join(" || ");
  return execFileSync("sh", ["-c", script], { encoding: "utf8" }).trim();
}

/**
 * `host.read` gives each file's contents, and a test may replace it. So it may `host.intercept(file, response)`,
 * which comes first, and returns true if it has answered.
 */
export async function serve() {
  const host = { read: (file) => readFile(join(DIST, file)), intercept: () => false };
  const server = createServer(async (request, response) => {
    const path = new URL(request.url, "http://localhost").pathname;
    try {
      assert(path.startsWith(PREFIX));
      const file = path.slice(PREFIX.length) || "index.html";
      if (await host.intercept(file, response)) return;
      const body = await host.read(file);
      response.writeHead(200, { "content-type": TYPES[extname(file)] ?? "application/octet-stream" }).end(body);
    } catch {
      response.writeHead(404).end();
    }
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  host.url = `http://127.0.0.1:${server.address().port}${PREFIX}`;
  host.close = () => {
    server.closeAllConnections();
    server.close();
  };
  return host;
}

export function launch() {
  return chromium.launch({ executablePath: onPath("chromium", "chromium-browser", "google-chrome") });
}

export function link(formula, rest = "") {
  return `#f=${encodeURIComponent(formula)}${rest}`;
}

/** Sets up a file of tests. Any uncaught error in a page fails the test that opened it. */
export function useSite() {
  const site = { errors: [] };
  let contexts = [];
  before(async () => {
    [site.host, site.browser] = await Promise.all([serve(), launch()]);
  });
  afterEach(async () => {
    await Promise.all(contexts.map((context) => context.close()));
    contexts = [];
    site.host.intercept = () => false;
    assert.deepEqual(site.errors.splice(0), []);
  });
  after(async () => {
    await site.browser.close();
    site.host.close();
  });
  site.blank = async (options = {}) => {
    const context = await site.browser.newContext({ ...LAPTOP, serviceWorkers: "block", ...options });
    contexts.push(context);
    context.setDefaultTimeout(20_000);
    const page = await context.newPage();
    page.on("pageerror", (error) => site.errors.push(error.message));
    return page;
  };
  site.open = async (fragment = "", options = {}) => {
    const page = await site.blank(options);
    await page.goto(site.host.url + fragment);
    await page.locator(".app").waitFor();
    return page;
  };
  return site;
}

export const press = (page, name) => page.getByRole("button", { name, exact: true }).first().click();

/** Waits until the element has the text. */
export const sees = (page, selector, text) => page.locator(selector, { hasText: text }).first().waitFor();

export const verdictIs = (page, word) => sees(page, "[role=status] strong", new RegExp(`^${word}$`));

export const stepIs = (page, step) => sees(page, ".count", new RegExp(`^Step ${step}$`));

export const step = async (page) => Number(await page.getByLabel("Timeline").inputValue());

export const example = (page, label) => page.getByLabel("Examples").selectOption({ label });
