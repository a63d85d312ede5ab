// The picture of a run, as it is painted.
import assert from "node:assert/strict";
import { test } from "node:test";
import { stepAndExamine } from "./painted.js";
import { example, link, PHONE, press, sees, step, stepIs, useSite, verdictIs } from "./site.js";

const site = useSite();
const STILL = { reducedMotion: "reduce" };
const FORMULAS = [
  link("<0>p & [0][1][2](q | r)"),
  link("<0>p & [0][1][2][3]q"),
  link("<>p & [](q | [][]~p)", "&logic=mono"),
  link("<0>(p & <1>r) & [0](p -> [1]~p) & [0]([1]p | q) & [0][1][2]s"),
  link("<>p & <>~p & [](p -> <>q) & [](r | []~q)"),
  link("<0>(p & <1>r) & [0](p -> [1]~p) & [0]([1]p | q)"),
  link("<>p & [](p -> []~p)", "&logic=mono"),
  link("<0>p & [0][1][2][3][4]q"),
];

const world = (page, name) => page.locator(`[data-id='world ${name}']`);
const centre = async (locator) => {
  const { x, y, width, height } = await locator.boundingBox();
  return [Math.round(x + width / 2), Math.round(y + height / 2)];
};

test("at every step, labels are legible, no line runs through a label or a world, and named worlds are in view", async () => {
  const page = await site.open("", STILL);
  await page.keyboard.press("s");
  const faults = [];
  const check = async (name) => {
    if (!(await page.locator(".controls").count())) return;
    await page.locator(".stage").press("Home");
    const result = await page.evaluate(stepAndExamine, 450);
    faults.push(...result.faults.map((fault) => `${name}, ${fault}`));
    assert(result.steps > 0, name);
  };
  for (const title of (await page.getByLabel("Examples").locator("option").allTextContents()).slice(1)) {
    await example(page, title);
    await check(title);
  }
  for (const fragment of FORMULAS) {
    await page.goto(site.host.url + fragment);
    await stepIs(page, 0);
    await page.getByLabel("Small steps").check();
    await check(decodeURIComponent(fragment));
  }
  assert.deepEqual(faults, []);
});

test("the examiner of pictures finds each kind of fault", async () => {
  const page = await site.open("#tour=6", STILL);
  await page.locator(".stage svg").evaluate((svg) => {
    const [third, label] = [svg.querySelector("[data-id='world 3']"), [...svg.querySelectorAll("text")].find((text) => text.textContent === "new")];
    const through = (element) => `M0 ${element.getBBox().y + element.getBBox().height / 2}h2000`;
    svg.insertAdjacentHTML("beforeend", `<path stroke="red" d="${through(third)}${through(label)}"/>`);
    document.querySelector(".sentence").append(" And world 99.");
  });
  const { faults } = await page.evaluate(stepAndExamine, 1);
  for (const kind of [/through world 3/, /through “/, /world 99 is named/]) assert.match(faults.join("\n"), kind);
});

test("a world keeps its place while the window slides, and two equal windows are shown", async () => {
  const page = await site.open("#tour=4", STILL);
  await page.evaluate(() => document.fonts.ready);
  await press(page, "Step →");
  await sees(page, ".sentence", "is filled");
  const before = await centre(world(page, 3));
  await press(page, "Step →");
  await sees(page, ".stage", "v₁ ⊑ ṽ₀");
  await sees(page, ".memory", "windows 1 and 2 of the arrow 1 → 2: worlds 5, 4, 3, 2");
  await press(page, "Step →");
  await press(page, "Step →");
  await sees(page, ".stage", "window 2, as it stood then");
  assert.equal(await page.locator(".strip .equal").count(), 2);
  assert.deepEqual(await centre(world(page, 3)), before);
  await press(page, "To the end");
  await world(page, 3).click();
  await sees(page, ".card", "intermediate world for the arrow 1 → 2");
  await press(page, "made at step 5");
  await stepIs(page, 5);
});

test("a triangle opens in the place of its parent, and the trail and the map lead back", async () => {
  const page = await site.open(link("<0>p & [0][1][2]q", "&s=5"), STILL);
  await press(page, "Step →");
  await sees(page, ".sentence", "is filled");
  await sees(page, ".count", "Steps 6–16");
  const places = [await centre(world(page, 1)), await centre(world(page, 2))];
  const [x, y] = await centre(world(page, 4));
  assert.equal(await world(page, 8).count(), 0);
  await page.mouse.click(x + 8, y + 21);
  await sees(page, ".trail [aria-pressed=true]", "subwindow of 4 → 3");
  assert.deepEqual([await centre(world(page, 4)), await centre(world(page, 3))], places);
  await world(page, 8).click();
  await sees(page, ".card", "from □₁□₂q at world 4");
  await page.locator(".trail button").first().click();
  await page.locator("[data-id=whole]").click();
  for (const name of [1, 6, 8, 11]) await world(page, name).waitFor();
  await press(page, "Whole run");
  await world(page, 8).waitFor({ state: "detached" });

  await press(page, "Zoom in");
  assert((await centre(world(page, 1)))[0] < places[0][0] - 20);
  await press(page, "Fit the figure");
  assert.deepEqual(await centre(world(page, 1)), places[0]);
});

test("entering a subwindow is animated, holds up no key, and is off under reduced motion", async () => {
  const places = async (options) => {
    const page = await site.blank(options);
    await page.clock.install();
    await page.goto(`${site.host.url}#tour=5`);
    await verdictIs(page, "satisfiable");
    await page.evaluate(() => document.fonts.ready);
    await page.clock.pauseAt(Date.now() + 600_000);
    const seen = new Set();
    await page.keyboard.press("ArrowRight");
    await sees(page, ".trail", "subwindow of 3 → 2");
    for (const milliseconds of [90, 90, 600]) {
      await page.clock.runFor(milliseconds);
      seen.add(await world(page, 3).getAttribute("cx"));
    }
    // With the clock stopped, a glide never ends.
    const entered = await step(page);
    for (const key of ["ArrowLeft", "ArrowRight", "ArrowLeft", "ArrowRight"]) await page.keyboard.press(key);
    assert.equal(await step(page), entered);
    return seen.size;
  };
  assert.equal(await places({ reducedMotion: "no-preference" }), 3);
  assert.equal(await places(STILL), 1);
});

test("play shows the model that it follows only on request, and the small model is behind a switch", async () => {
  const page = await site.open(link("<0>~p & [0]([1]p | [1]q)", "&s=4"), STILL);
  await press(page, "Choose for me");
  await page.locator(".guide").waitFor();
  assert.doesNotMatch(await page.locator(".workspace").textContent(), /w[₀-₉]/);
  await page.getByText("How the page chooses").click();
  await sees(page, ".guide", /World 2 follows w\S+: all that it holds is true there/);
  await press(page, "To the end");
  await sees(page, ".trail", "The run's model");
  await press(page, "Small model");
  await sees(page, ".tabs [aria-pressed=true]", "Model");
});

test("a finished search leads to the proof", async () => {
  const page = await site.open(link("<0>(~p & ~q) & [0]([1]p | [1]q)"), STILL);
  await press(page, "To the end");
  await sees(page, ".next", "the search is finished");
  await press(page, "See the proof");
  await sees(page, ".tabs [aria-pressed=true]", "Proof");
});

test("→ at a choice says why it does nothing", async () => {
  const page = await site.open(link("<0>(p | q)", "&s=4"), STILL);
  await page.keyboard.press("ArrowRight");
  await sees(page, ".refusal", "waiting for you to choose");
  await page.keyboard.press("1");
  await page.locator(".refusal:empty").waitFor({ state: "attached" });
});

test("in K neither π nor ChooseCCS is met", async () => {
  const page = await site.open(link("<>(p | q) & []r"), STILL);
  await verdictIs(page, "satisfiable");
  await page.keyboard.press("s");
  for (const key of ["ArrowRight", "ArrowRight", "ArrowRight", "ArrowRight", "1", "ArrowRight"]) {
    await page.keyboard.press(key);
    assert.doesNotMatch(await page.locator("main").innerText(), /π|ChooseCCS/);
  }
});

test("on a phone an exercise's two windows are in view, and the first steps take little room", async () => {
  const page = await site.open("#exercise=slide", { ...PHONE, ...STILL });
  const stage = await page.locator(".stage").boundingBox();
  const figure = await page.locator(".stage svg").boundingBox();
  assert(figure.x >= stage.x && figure.x + figure.width <= stage.x + stage.width && figure.height <= stage.height);
  await page.goto(site.host.url + link("<0>p & [0][1]q", "&s=1"));
  await stepIs(page, 1);
  assert((await page.locator(".stage").boundingBox()).height < 200);
});

test("the tour shows a live figure on each page, and terms open their definitions", async () => {
  const page = await site.open();
  await press(page, "Take the tour");
  // Something that each page's words point to, in its figure or beside it.
  const marks = ["{¬p, q, p ∨ q}", "window 1 of the arrow 1 → 2", "down to line 5", "R₁", "□₁□₁p", "window 1", "new", "never gets p", "clash",
    "window 1, as it stood then", "3 worlds", "world 10", "6 more worlds", "Sets held", "only a counter", "subwindow, +n", "Go back to",
    "Go back to", "×"];
  for (const [i, mark] of marks.entries()) {
    await sees(page, ".lesson h2", `Tour, ${i + 1} of ${marks.length}`);
    await sees(page, ".workspace", mark);
    if (i + 1 < marks.length) await press(page, "Next");
  }
  await press(page, "the paper, and its repairs");
  assert.equal(await page.locator("dialog a").getAttribute("href"), "https://arxiv.org/abs/2507.14956");
  await sees(page, "dialog", "⊑ leaves out the last node");
  await page.keyboard.press("Escape");
  await page.goto(`${site.host.url}#tour=9`);
  await press(page, "dead end");
  await sees(page, "dialog", "has no open branch");
  await page.keyboard.press("Escape");
  await page.locator("dialog").waitFor({ state: "detached" });
});
