// When the page cannot load, or cannot go on, it says why.
import assert from "node:assert/strict";
import { test } from "node:test";
import { link, press, sees, stepIs, useSite, verdictIs } from "./site.js";

const site = useSite();
const PROGRAM = /^app.*\.wasm$/;
const SCRIPT = /^app.*\.js$/;
const WASM = { "content-type": "application/wasm" };
const JS = { "content-type": "text/javascript" };

/** Has `answer(response, body)` stand in for the host, for the files that match. */
function spoil(pattern, answer) {
  site.host.intercept = async (file, response) => {
    if (pattern.test(file)) answer(response, await site.host.read(file));
    return pattern.test(file);
  };
}

async function visit(prepare = () => {}) {
  const page = await site.blank();
  await page.addInitScript(prepare);
  await page.goto(site.host.url + link("<>p"), { waitUntil: "commit" });
  return page;
}

const half = (body) => body.subarray(0, body.length >> 1);
const missing = (response) => response.writeHead(404).end();
const frontPage = (response) => response.writeHead(200, { "content-type": "text/html" }).end("<p>Welcome");
const newSyntax = (response, body) => response.writeHead(200, JS).end(`a |> b;${body}`);
const policy = (rules) => (response, body) =>
  response.writeHead(200, { "content-type": "text/html", "content-security-policy": rules }).end(body);

function dropped(response, body) {
  response.writeHead(200, { ...WASM, "content-length": body.length }).write(half(body), () => response.destroy());
}

/** The program, with a kind of section that no browser knows. */
function tooNew(response, body) {
  response.writeHead(200, WASM).end(Buffer.from(body).fill(99, 8, 9));
}

const FAULTS = [
  ["a missing program", PROGRAM, missing, /The host answered 404 for app.*wasm/],
  ["a program that is cut off", PROGRAM, (response, body) => response.writeHead(200, WASM).end(half(body)), /wasm was cut off/],
  ["a connection that breaks", PROGRAM, dropped, /wasm was cut off/],
  ["a host that hangs up", PROGRAM, (response) => response.destroy(), /wasm could not be fetched/],
  ["another page in place of the program", PROGRAM, frontPage, /wasm was cut off or changed.*10 bytes came/],
  ["a program that is too new", PROGRAM, tooNew, /cannot run its program.*Safari 16.4/],
  ["a missing script", SCRIPT, missing, /The host answered 404 for app.*js/],
  ["a script that is cut off", SCRIPT, (response, body) => response.writeHead(200, JS).end(half(body)), /js was cut off/],
  ["an empty script", SCRIPT, (response) => response.writeHead(200, JS).end(), /js was cut off/],
  ["a script of the wrong type", SCRIPT, frontPage, /as text\/html, not as JavaScript/],
  ["a script that is too new", SCRIPT, newSyntax, /cannot read its script.*Safari/],
  ["a policy against WebAssembly", /^index/, policy("script-src 'self'"), /must allow 'wasm-unsafe-eval'/],
];

for (const [fault, pattern, answer, cause] of FAULTS) {
  test(`it names the cause: ${fault}`, async () => {
    spoil(pattern, answer);
    const page = await visit();
    await sees(page, "[role=alert]", cause);
    assert.equal(await page.locator("progress").count(), 0);
    site.host.intercept = () => false;
    await press(page, "Reload");
    await verdictIs(page, "satisfiable");
  });
}

test("without WebAssembly it says so", async () => {
  await sees(await visit(() => delete window.WebAssembly), "[role=alert]", "needs WebAssembly");
});

test("if not even the first script runs, the page says so", async () => {
  for (const [pattern, answer] of [[/^boot/, missing], [/^index/, policy("script-src 'none'")]]) {
    spoil(pattern, answer);
    await sees(await visit(), "#loading", "first script has not run");
  }
});

test("it runs under a policy against inline scripts, and with a program of the wrong type", async () => {
  spoil(/^index/, policy("default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; style-src 'self' 'unsafe-inline'"));
  await verdictIs(await visit(), "satisfiable");
  spoil(/\.wasm$/, (response, body) => response.writeHead(200).end(body));
  await verdictIs(await visit(), "satisfiable");
});

test("it shows how much has arrived, and says when nothing more does", async () => {
  let finish;
  spoil(PROGRAM, (response, body) => {
    response.writeHead(200, WASM).write(body.subarray(0, (body.length >> 1) + 1));
    finish = () => response.end(body.subarray((body.length >> 1) + 1));
  });
  const page = await site.blank();
  await page.clock.install();
  await page.goto(site.host.url + link("<>p"), { waitUntil: "commit" });
  await sees(page, "#loading", "Loading… 50%");
  await page.clock.fastForward(16_000);
  await sees(page, "#loading", "Nothing more has come");
  finish();
  await verdictIs(page, "satisfiable");
});

test("without the worker's program the run still steps, and Try again brings the verdict", async () => {
  spoil(/worker_bg/, missing);
  const page = await visit();
  await sees(page, ".verdict", "the worker could not be started");
  await press(page, "Step →");
  await stepIs(page, "[1-9]");
  site.host.intercept = () => false;
  await press(page, "Try again");
  await verdictIs(page, "satisfiable");
  site.errors.length = 0;
});

test("a browser that is too old for the style sheets is told so", async () => {
  const page = await visit(() => (CSS.supports = () => false));
  await sees(page, ".banner", "too old");
  await press(page, "Dismiss");
  await verdictIs(page, "satisfiable");
  assert.equal(await page.locator(".banner").count(), 0);
});

/** Opens Help while the browser refuses to make its dialog, at which yew panics. */
function panic() {
  const make = Document.prototype.createElement;
  Document.prototype.createElement = function (name) {
    return make.call(this, name === "dialog" ? "" : name);
  };
  window.dispatchEvent(new KeyboardEvent("keydown", { key: "?" }));
}

test("a panic is announced, and a reload brings back the very last step", async () => {
  const page = await site.open(link("<0>p & <0>q"));
  await verdictIs(page, "satisfiable");
  // With the timers stopped, the address is behind the page when the panic comes.
  await page.evaluate(() => {
    const later = window.setTimeout;
    window.setTimeout = (task, delay) => (delay > 0 ? 0 : later(task));
  });
  await page.keyboard.press("ArrowRight");
  await stepIs(page, "[1-9]");
  const count = await page.locator(".count").innerText();
  await page.evaluate(panic);
  await sees(page, ".banner[role=alert]", /Lucarne has stopped.*panicked at/s);
  await Promise.all([page.waitForEvent("load"), press(page, "Reload")]);
  await sees(page, ".count", count);
  assert.equal(await page.locator("#formula").inputValue(), "<0>p & <0>q");
  site.errors.length = 0;
});

test("a panic keeps the drafts, and Start afresh leaves the link one Back away", async () => {
  const page = await site.open(link("<0>p", "&task=predict"));
  await page.locator(".lesson").getByRole("button", { name: /^(Yes|Satisfiable)/ }).click();
  const stored = () => page.evaluate(() => JSON.stringify(Object.entries(localStorage).sort()));
  const before = await stored();
  assert.match(before, /lucarne-draft/);
  await page.evaluate(panic);
  await Promise.all([page.waitForEvent("load"), press(page, "Start afresh")]);
  await page.locator("#formula").waitFor();
  assert.equal(await stored(), before);
  await page.goBack();
  await page.locator(".lesson").waitFor();
  site.errors.length = 0;
});

test("an exception that passes through the program is announced too", async () => {
  const page = await site.open(link("<0>p"));
  await page.evaluate(() => {
    Object.defineProperty(Document.prototype, "activeElement", { get: () => new Array(-1) });
    window.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowRight" }));
  });
  await page.waitForFunction(() => /has stopped.*RangeError/s.test(document.querySelector(".banner")?.textContent));
  site.errors.length = 0;
});
