import assert from "node:assert/strict";
import { test } from "node:test";
import axe from "axe-core";
import puppeteer from "puppeteer-core";
import { TRAP } from "./formulas.js";
import { LAPTOP, link, onPath, PHONE, press, sees, useSite, verdictIs } from "./site.js";

const site = useSite();
const PROVED = link("[0][1]p -> [0]p", "&ask=valid");
const opens = (name) => (page) => press(page, name);

/** Each view: its link, something that shows that it has loaded, and what to do there. */
const VIEWS = [
  ["", ".welcome"],
  [link(TRAP, "&s=9&c=00"), ".option", (page) => page.locator("circle.area").nth(1).dispatchEvent("click")],
  [link(TRAP, "&s=9&c=00"), ".option", opens("As text")],
  [link(TRAP, "&s=4"), ".option", async (page) => {
    await press(page, "Choose for me");
    await page.locator(".guide").waitFor();
  }],
  [link("<0>(~p & ~q) & [0]([1]p | [1]q)", "&s=11&c=001&dead=000"), ".dead", opens("See the proof")],
  ["#tour=13", ".sets"],
  ["#tour=18", ".lesson", opens("the paper, and its repairs")],
  [link(TRAP, "&s=11&c=000"), ".dead", (page) => page.getByText("Choices tried").click()],
  [link("(p &"), "[role=alert]"],
  [link(TRAP, "&s=99"), ".notice"],
  [link(TRAP, "&tab=model"), ".subformulas", async (page) => {
    await press(page, "Add world");
    await page.getByText("Table of worlds").click();
  }],
  [`${PROVED}&tab=model`, ".message button"],
  [`${PROVED}&tab=proof`, ".derivation"],
  [`${PROVED}&tab=density`, ".evidence .canvas"],
  [`${PROVED}&tab=frame`, ".legend"],
  [`${PROVED}&tab=proof&hand=1&d=${encodeURIComponent("1. p -> p  Taut\n2. [0]p -> p  PL 1")}`, ".line-countermodel"],
  ["#tour=6", ".lesson"],
  ["#tour=5", ".lesson", opens("Step →")],
  ["#exercise=wherebox", ".surface", opens("Check my answer")],
  ["#exercise=lost", ".lesson", opens("Yes")],
  ["#exercise=twoworlds", ".lesson", opens("Check my model")],
  ...["Help", "Share", "Exercises", "File", "satisfiable"].map((name) => ["", ".welcome", opens(name)]),
];

for (const [name, options] of [["a laptop", LAPTOP], ["a phone in the dark", { ...PHONE, colorScheme: "dark", reducedMotion: "reduce" }]]) {
  test(`on ${name}, no view scrolls sideways or has a serious violation`, async () => {
    for (const [fragment, loaded, act] of VIEWS) {
      const page = await site.open(fragment, options);
      await page.locator(loaded).first().waitFor();
      await act?.(page);
      await page.evaluate(axe.source);
      const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ["violations"] }));
      const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
      assert.deepEqual(serious.map(({ id, nodes }) => `${fragment} ${id}: ${nodes[0].html}`), []);
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), options.viewport.width, fragment);
      await page.close();
    }
  });
}

/** Runs in the page. Waits until nothing has changed for a while, since a worker's late answer replaces nodes. */
function atRest() {
  return new Promise((resolve) => {
    let timer = setTimeout(resolve, 400);
    const wait = () => {
      clearTimeout(timer);
      timer = setTimeout(resolve, 400);
    };
    new MutationObserver(wait).observe(document.body, { childList: true, subtree: true });
  });
}

test("the bundled fonts have every character of every view and lesson", async () => {
  const lessons = Array.from({ length: 19 }, (_, i) => [`#tour=${i + 1}`, ".lesson"]);
  const glossary = ["", ".welcome", async (page) => {
    await press(page, "Help");
    await press(page, "Glossary");
  }];
  for (const [fragment, loaded, act] of [...VIEWS, ...lessons, glossary]) {
    const page = await site.open(fragment);
    await page.locator(loaded).first().waitFor();
    await act?.(page);
    await page.locator(".late").first().waitFor({ state: "detached" });
    await page.evaluate(() => Promise.all([...document.fonts].map((font) => font.load())));
    await page.evaluate(atRest);
    const tools = await page.context().newCDPSession(page);
    await Promise.all([tools.send("DOM.enable"), tools.send("CSS.enable")]);
    const { root } = await tools.send("DOM.getDocument");
    const { nodeIds } = await tools.send("DOM.querySelectorAll", { nodeId: root.nodeId, selector: ".app :not(:empty, :has(code), code)" });
    const fontsOf = (nodeId) => tools.send("CSS.getPlatformFontsForNode", { nodeId }).catch((error) => {
      // A node that has gone since shows no character.
      if (!/Could not find node/.test(error.message)) throw error;
      return { fonts: [] };
    });
    const used = await Promise.all(nodeIds.map(fontsOf));
    const fonts = used.flatMap(({ fonts }) => fonts);
    assert(fonts.length > 0);
    assert.deepEqual(fonts.filter(({ isCustomFont }) => !isCustomFont), [], fragment);
    await page.close();
  }
});

test("the dark preference is followed", async () => {
  const paper = async (colorScheme) => {
    const page = await site.open("", { colorScheme });
    return page.locator(".sheet").evaluate((sheet) => Number(getComputedStyle(sheet).backgroundColor.match(/\d+/)[0]));
  };
  assert((await paper("light")) > 240 && (await paper("dark")) < 50);
});

test("a run can be made by touch", async () => {
  const page = await site.open("#f=%3C0%3E(p%7Cq)&logic=1&hide=1", PHONE);
  await page.getByRole("button", { name: "Next choice" }).tap();
  await page.waitForFunction(() => {
    const box = (selector) => document.querySelector(selector)?.getBoundingClientRect();
    return box(".options")?.bottom <= box(".buttons").top && box(".buttons").bottom <= window.innerHeight + 1;
  });
  await page.locator(".option").last().tap();
  await page.locator("[data-id='world 2']").tap();
  await sees(page, ".card", "a choice in p ∨ q");
  await page.waitForFunction(() => {
    const box = (selector) => document.querySelector(selector).getBoundingClientRect();
    return box(".card").top >= 0 && box(".card").bottom <= box(".buttons").top + 1;
  });
  await page.getByRole("button", { name: "To the end" }).tap();
  await verdictIs(page, "satisfiable");
});

test("the keyboard's focus goes on to the next control when an option is taken", async () => {
  const page = await site.open(link(TRAP, "&s=4"));
  await page.keyboard.press("Tab");
  await page.locator(".option").first().press("Enter");
  await sees(page, ":focus", "Step →");
});

test("the focus goes on even when another action follows a slow render", async () => {
  const page = await site.open(link(TRAP, "&s=4"));
  await page.keyboard.press("Tab");
  const option = page.locator(".option").first();
  await option.focus();
  await option.evaluate((taken) => {
    // With this clock yew yields wherever it may. A second action then comes as soon as the option has gone.
    let now = Date.now();
    Date.now = () => (now += 20);
    const observer = new MutationObserver(() => {
      if (taken.isConnected) return;
      observer.disconnect();
      window.dispatchEvent(new KeyboardEvent("keydown", { key: "Escape" }));
    });
    observer.observe(document.body, { childList: true, subtree: true });
  });
  await option.press("Enter");
  await sees(page, ":focus", "Step →");
});

test("Firefox steps through a run with the real worker", async () => {
  const firefox = await puppeteer.launch({ browser: "firefox", executablePath: onPath("firefox-esr", "firefox") });
  try {
    const page = await firefox.newPage();
    const shows = (selector, text) =>
      page.waitForFunction((...[selector, text]) => document.querySelector(selector)?.textContent.includes(text), {}, selector, text);
    await page.goto(site.host.url + link(TRAP));
    await shows("[role=status]", "The solver's model was checked");
    await page.keyboard.press("n");
    await page.locator(".option").click();
    await page.locator("[data-id='world 2']").click();
    await shows(".card", "from ◇₀¬p at world 1");
    await page.keyboard.press("End");
    await shows("[role=status]", "The run's model was checked");
  } finally {
    await firefox.close();
  }
});
