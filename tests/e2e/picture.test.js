// The picture of a run, as it is painted.
import assert from "node:assert/strict";
import { test } from "node:test";
import { example, link, press, sees, step, stepIs, useSite, verdictIs } from "./site.js";

const site = useSite();
const STILL = { reducedMotion: "reduce" };
const FORMULAS = [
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

/** Steps to the end, taking the first open option, and returns what was wrong with any label on the way. */
async function stepAndMeasure() {
  await document.fonts.ready;
  const faults = [];
  const button = (text) => [...document.querySelectorAll("button:not([aria-disabled])")].find((each) => each.textContent.startsWith(text));
  let steps = 0;
  for (; steps < 150; steps++) {
    const labels = [...document.querySelectorAll(".stage text")].map((text) => {
      const size = parseFloat(getComputedStyle(text).fontSize) * text.getScreenCTM().a;
      return { text: text.textContent, size, box: text.getBoundingClientRect() };
    });
    const at = document.querySelector(".count").textContent;
    const overlap = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
    for (const [i, { text, size, box }] of labels.entries()) {
      const other = labels.slice(0, i).find((each) => overlap(box, each.box));
      if (size < 11 || other) faults.push(`${at}: “${text}” at ${size} px, over “${other?.text}”`);
    }
    const next = button("Go back to") ?? button("Step →") ?? document.querySelector(".option:not(:has(.bad))");
    if (!next) break;
    next.click();
    do await new Promise((resolve) => setTimeout(resolve));
    while (document.querySelector(".count.late"));
  }
  return { steps, faults };
}

test("at every step of every example, no label is under 11 px and none overlaps another", async () => {
  const page = await site.open("", STILL);
  const check = async (name) => {
    if (!(await page.locator(".controls").count())) return;
    await page.locator(".stage").press("Home");
    const { steps, faults } = await page.evaluate(stepAndMeasure);
    assert.deepEqual(faults, [], name);
    assert(steps > 0, name);
  };
  for (const title of (await page.getByLabel("Examples").locator("option").allTextContents()).slice(1)) {
    await example(page, title);
    await check(title);
  }
  for (const fragment of FORMULAS) {
    await page.goto(site.host.url + fragment);
    await stepIs(page, 0);
    await check(fragment);
  }
});

test("a world keeps its place while the window slides, and two equal windows are shown", async () => {
  const page = await site.open("#tour=4", STILL);
  await page.evaluate(() => document.fonts.ready);
  await press(page, "Step →");
  await sees(page, ".sentence", "is filled");
  const before = await centre(world(page, 3));
  await press(page, "Step →");
  await sees(page, ".stage", "v₁ ⊑ ṽ₀");
  await sees(page, ".legend", "merged (Lemma 1)");
  await press(page, "Step →");
  await press(page, "Step →");
  await sees(page, ".sets", "The two equal windows");
  assert.equal(await page.locator(".strip .equal").count(), 2);
  assert.deepEqual(await centre(world(page, 3)), before);
  await press(page, "To the end");
  await world(page, 3).click();
  await sees(page, ".card", "intermediate world for the arrow 1 → 2");
  await press(page, "made at step 5");
  await stepIs(page, 5);
});

test("a triangle opens, the trail leads back, and zoom keeps the step's world where it is", async () => {
  const page = await site.open(link("<0>p & [0][1][2][3][4]q", "&s=5"), STILL);
  await press(page, "Step →");
  await sees(page, ".sentence", "is filled");
  const [home, near] = [await centre(world(page, 2)), await centre(world(page, 3))];
  await press(page, "Zoom in");
  assert.deepEqual(await centre(world(page, 2)), home);
  assert((await centre(world(page, 3)))[0] < near[0] - 20);
  await press(page, "Fit the figure");
  assert.deepEqual(await centre(world(page, 3)), near);

  assert.equal(await world(page, 168).count(), 0);
  await page.mouse.click(near[0] + 12, near[1] + 22);
  await world(page, 168).click();
  await sees(page, ".card", "from □₁□₂□₃□₄q at world 3");
  await sees(page, ".trail [aria-pressed=true]", "below 3 → 2");
  await page.locator(".trail button").first().click();
  await world(page, 1).waitFor();
});

test("a move of the camera is animated, holds up no key, and is off under reduced motion", async () => {
  const places = async (options) => {
    const page = await site.blank(options);
    await page.clock.install();
    await page.goto(`${site.host.url}#tour=5`);
    await verdictIs(page, "satisfiable");
    await page.evaluate(() => document.fonts.ready);
    await page.clock.pauseAt(Date.now() + 600_000);
    const seen = new Set();
    await page.keyboard.press("ArrowRight");
    await sees(page, ".trail", "below 3 → 2");
    for (const milliseconds of [30, 60, 600]) {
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

test("play shows the model that it follows, and the small model is behind a switch", async () => {
  const page = await site.open(link("<0>~p & [0]([1]p | [1]q)", "&s=4"), STILL);
  await press(page, "Choose for me");
  await sees(page, ".guide", /World 2 follows w\S+: all that it holds is true there/);
  await press(page, "To the end");
  await sees(page, ".trail", "The run's model");
  await press(page, "Small model");
  await sees(page, ".tabs [aria-pressed=true]", "Model");
});

test("a finished search is drawn as a closed tree, whose clashes lead back to the run", async () => {
  const page = await site.open(link("<0>(~p & ~q) & [0]([1]p | [1]q)", "&hide=1"), STILL);
  await press(page, "To the end");
  await verdictIs(page, "unsatisfiable");
  await sees(page, ".trail", "every branch is closed");
  assert.deepEqual((await page.locator(".stage text", { hasText: "×" }).allTextContents()), ["× p, ¬p", "× q, ¬q"]);
  await page.locator("circle.area").last().click();
  await sees(page, ".sentence", /Dead end.*both q/);
});
