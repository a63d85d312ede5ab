import assert from "node:assert/strict";
import { test } from "node:test";
import { counter, pigeons, TOWER, TRAP } from "./formulas.js";
import { example, LAPTOP, link, PHONE, press, sees, step, stepIs, useSite, verdictIs } from "./site.js";

const site = useSite();

test("a link opens its problem under a sub-path, and the real worker decides it", async () => {
  for (const [formula, rest, word] of [
    ["[0][1]p -> [0]p", "&logic=1&ask=valid", "valid"],
    ["[]p -> [][]p", "&logic=mono&ask=valid", "not valid"],
    ["<>p & [][]~p", "&logic=mono", "unsatisfiable"],
    ["<>p & [][]~p", "", "satisfiable"],
  ]) {
    const page = await site.open(link(formula, rest));
    await verdictIs(page, word);
    assert.equal(page.workers().length, 1);
  }
});

test("a formula with no index is read in K, until a dense logic is chosen", async () => {
  const page = await site.open(link("[][]p -> []p", "&ask=valid"));
  await verdictIs(page, "not valid");
  await page.getByRole("button", { name: /^Logic/ }).click();
  await page.getByRole("button", { name: /^Monomodal KDe/ }).click();
  await verdictIs(page, "valid");
});

test("the first screen is calm, and its one obvious button works, on a phone too", async () => {
  for (const options of [LAPTOP, PHONE]) {
    const page = await site.open("", options);
    await verdictIs(page, "satisfiable");
    const controls = await page.locator("button, select, input, textarea, summary, a[href], [tabindex]").evaluateAll(
      (all) => all.filter((control) => control.checkVisibility({ visibilityProperty: true })).length,
    );
    assert(controls <= 30, `${controls} controls`);
    const box = await page.locator(".primary").boundingBox();
    assert(box.y + box.height <= options.viewport.height);
    await page.locator(".primary").click();
    await sees(page, ".lesson h2", "What you know from K");
    const other = await site.open("", options);
    await press(other, "Start the run");
    await stepIs(other, 1);
  }
});

test("at 1280×800 the figure, the choices and the controls are in view", async () => {
  const page = await site.open();
  await example(page, "Choices in subwindows");
  for (const selector of [".where", ".stage", ".options", ".controls", ".counts", ".code"]) {
    const box = await page.locator(selector).boundingBox();
    assert(box.y >= 0 && box.y + box.height <= 800 && box.x + box.width <= 1280, selector);
  }
});

test("a run can be made by keyboard alone", async () => {
  const page = await site.open(link("p", "&hide=1"));
  await page.getByLabel("Formula").fill(TRAP);
  await page.keyboard.press("Enter");
  for (const node of ["world 2 (v₀)", "World 4 (v₂) gets", "World 3 (v₁) gets"]) {
    await page.keyboard.press("n");
    await sees(page, ".sentence", node);
    await page.keyboard.press("1");
  }
  await page.keyboard.press("ArrowRight");
  await sees(page, ".sentence", "Dead end");
  await sees(page, ".causes", "{□₁p} at world 3");
  await verdictIs(page, "Verdict hidden");
  for (const key of ["ArrowDown", "ArrowDown", "Enter"]) await page.keyboard.press(key);
  await sees(page, ".card", "from □₁p at world 3");
  assert.equal(await page.locator(".card em.bad").count(), 2);
  for (const key of ["b", "2", "End"]) await page.keyboard.press(key);
  await verdictIs(page, "satisfiable");
  await page.keyboard.press("Home");
  await stepIs(page, 0);
});

test("a clicker's arrows step while the menu of examples has the focus", async () => {
  const page = await site.open();
  await example(page, "The density axiom");
  await page.getByLabel("Examples").press("ArrowRight");
  await stepIs(page, 1);
  await verdictIs(page, "valid");
});

test("hints mark the options, and the tree jumps back to a choice", async () => {
  const page = await site.open(link(TRAP, "&s=9&c=00"));
  await page.getByLabel("Hints").check();
  await sees(page, ".option:first-child", "dead end");
  await sees(page, ".option:last-child", "can succeed");
  await page.getByText("Choices tried").click();
  await page.locator(".tree li button").first().click();
  await stepIs(page, 7);
});

test("play moves by itself, pauses, and the timeline scrubs", async () => {
  const page = await site.open(link(counter(4)));
  await page.getByText("Play settings").click();
  await page.getByLabel("Steps in play").selectOption("30 a second");
  await press(page, "Play");
  await sees(page, ".count", /Step [2-9]\d/);
  await press(page, "Pause");
  const paused = await step(page);
  await page.waitForTimeout(200);
  assert.equal(await step(page), paused);
  await page.getByLabel("Timeline").fill("3");
  await stepIs(page, 3);
});

test("guided play finishes a run of thousands of steps in little space", async () => {
  const page = await site.open(link(counter(8)));
  await press(page, "To the end");
  await sees(page, "[role=status]", "The run's model was checked");
  await page.getByLabel("Timeline").fill("1500");
  await stepIs(page, 1500);
  const [held, visited] = (await page.locator(".counts strong").allTextContents()).map(Number);
  assert(held < 10 && visited > 20 * held, `${held} of ${visited}`);
});

test("Stop ends the solver and the search, and the next formula is answered", async () => {
  const page = await site.open(link(pigeons(13), "&play=search"));
  await press(page, "To the end");
  await sees(page, ".count", /Searching: \d+ steps/);
  const closed = page.workers().map((worker) => worker.waitForEvent("close"));
  await page.locator(".count").getByRole("button", { name: "Stop" }).click();
  await page.locator(".verdict").getByRole("button", { name: "Stop" }).click();
  await sees(page, "[role=status]", "you stopped it");
  assert.equal((await Promise.all(closed)).length, 2);
  await page.getByLabel("Formula").fill("p & ~p");
  await verdictIs(page, "unsatisfiable");
});

test("a formula typed over a hard one gets its own verdict", async () => {
  const page = await site.open(link(pigeons(13)));
  await verdictIs(page, "Working…");
  await page.getByLabel("Formula").fill("<0>p");
  await verdictIs(page, "satisfiable");
});

test("when the worker dies the page says so, keeps the run, and starts another", async () => {
  const page = await site.open(link(pigeons(13), "&s=1"));
  await verdictIs(page, "Working…");
  await page.getByLabel("Formula").fill("p | q");
  await verdictIs(page, "satisfiable");
  await page.workers().at(-1).evaluate(() => {
    self.onmessage = () => {
      throw new RangeError("out of memory");
    };
  });
  await page.getByLabel("Formula").fill(TRAP);
  await sees(page, "[role=status]", "the worker crashed");
  await press(page, "Next choice");
  await press(page, "Try again");
  await verdictIs(page, "satisfiable");
  await stepIs(page, 4);
  site.errors.length = 0;
});

test("very deep input neither traps nor hangs", async () => {
  const page = await site.open();
  const chain = Array.from({ length: 200 }, (_, i) => `p${i}`).join(" <-> ");
  for (const formula of [`${"(".repeat(1e5)}p${")".repeat(1e5)}`, `${"~".repeat(1e5)}p`, `${"[]".repeat(1e5)}p`, chain]) {
    await page.getByLabel("Formula").fill(formula);
    await verdictIs(page, "satisfiable");
    await press(page, "To the end");
    await sees(page, "[role=status]", "The run's model was checked");
  }
  await page.getByLabel("Formula").fill(TOWER);
  await verdictIs(page, "satisfiable");
  await press(page, "To the end");
  await sees(page, ".sentence", "more than 10000 nodes");
});
