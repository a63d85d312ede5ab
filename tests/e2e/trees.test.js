// Trees: Lucarne's own, and by hand with the mouse, the keyboard and a finger.
import assert from "node:assert/strict";
import { test } from "node:test";
import axe from "axe-core";
import { link, PHONE, press, sees, useSite } from "./site.js";

const site = useSite();
const open = (logic, formula, rest = "", options = {}) =>
  site.open(link(formula, `&logic=${logic}&ask=valid&tab=proof&proof=tree${rest}`), options);
const line = (page, number) => page.locator(`.tree [data-line="${number - 1}"]`);
const isClosed = (page) => sees(page, ".sentence", "Every branch is closed");
const tap = (page, name) => page.getByRole("button", { name, exact: true }).first().tap();

/** Chooses a line, unless its number is 0, and fills in the form. */
async function typeStep(page, number, fields) {
  if (number > 0) await line(page, number).click();
  for (const [label, text] of Object.entries(fields)) await page.getByLabel(label, { exact: true }).fill(text);
  await press(page, "Add");
}

async function assertAccessible(page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ["violations"] }));
  assert.deepEqual(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`), []);
}

test("Lucarne's tree is stepped through, and its lines stay where they are", async () => {
  const page = await open("1", "[0]([1]p | [1]q) -> [0](p | q)");
  await isClosed(page);
  await assertAccessible(page);
  const place = await line(page, 2).boundingBox();
  await page.keyboard.press("Home");
  await line(page, 2).waitFor({ state: "hidden" });
  await page.keyboard.press("ArrowRight");
  await sees(page, ".tree .new", "¬→: 1");
  assert.deepEqual(await line(page, 2).boundingBox(), place);
});

test("under density the plain tree fails to end, and leads to the window", async () => {
  const page = await open("1", "~(<0>q & [0]p)");
  await press(page, "Follow the rules instead");
  await press(page, "To the end");
  await sees(page, ".side", "The plain tree never ends");
  await press(page, "See the window that stops it");
  await sees(page, ".tabs [aria-pressed=true]", "Windows");
});

test("a tree is built by keyboard alone, with undo, and survives a reload", async () => {
  const page = await open("K", "[](p & q) -> []p", "&hand=1");
  await line(page, 1).focus();
  // Each step leaves the keyboard on the line that was chosen.
  for (const keys of [[], ["ArrowDown", "ArrowDown"], ["ArrowUp"], Array(4).fill("ArrowDown")]) {
    const lines = await page.locator(".tree [data-line]").count();
    for (const key of [...keys, "Enter"]) await page.keyboard.press(key);
    await line(page, lines + 1).waitFor();
  }
  await isClosed(page);
  await page.keyboard.press("Control+z");
  await sees(page, ".foot", "open");
  await press(page, "Redo");
  await page.waitForURL(/%3A%20x/);
  await page.reload();
  await isClosed(page);
});

test("typed steps are refused with their causes, and a tree in S5 is closed", async () => {
  const page = await open("S5", "<>[]p -> []p", "&hand=1&practise=1");
  await typeStep(page, 1, { Formulas: "<>[]p, ~[]p" });
  await typeStep(page, 2, { Formulas: "[]p", World: "1", "New edges": "0R1" });
  await typeStep(page, 3, { Formulas: "~p", World: "1", "New edges": "0R1" });
  await sees(page, ".tree-remark", "is not new");
  await assertAccessible(page);
  await typeStep(page, 0, { World: "2", "New edges": "0R2" });
  await typeStep(page, 5, { Formulas: "p", World: "2" });
  await sees(page, ".tree-remark", "is not on this branch");
  await page.keyboard.press("Escape");
  await typeStep(page, 0, { "New edges": "1R2" });
  await typeStep(page, 5, { Formulas: "p", World: "2" });
  await press(page, "Close the branch");
  await line(page, 7).click();
  await line(page, 9).click();
  await isClosed(page);
});

test("a tree that splits is built by touch, with no formula typed", async () => {
  const page = await open("K", "p | q -> q | p", "&hand=1&practise=1", PHONE);
  const step = async (number, pieces) => {
    await line(page, number).tap();
    for (const piece of pieces) {
      await (piece === "/" ? page.getByLabel("Second branch", { exact: true }).tap() : tap(page, piece));
    }
    await tap(page, "Add");
  };
  await step(1, ["p ∨ q", "¬", "q ∨ p"]);
  await step(3, ["¬", "q", "¬", "p"]);
  await step(2, ["p", "/", "q"]);
  for (const number of [6, 5, 4, 7]) await line(page, number).tap();
  await isClosed(page);
  assert(await page.evaluate(() => document.documentElement.scrollWidth <= window.innerWidth));
});

test("hints lead to an open branch in S4, which is finished in the model editor", async () => {
  const page = await open("S4", "p -> []p", "&hand=1");
  await line(page, 1).click();
  await press(page, "Read off a model");
  await sees(page, ".tree-remark", "line 3 has more to give");
  await press(page, "Hint");
  await sees(page, ".tree-remark", "Use the rule T");
  await page.locator(".tree-offers button").click();
  await line(page, 3).click();
  await press(page, "Read off a model");
  await sees(page, ".tree-mark", "breaks the T axiom");
  await press(page, "Back to the tree");
  await page.locator(".tree-offers button").click();
  await press(page, "Read off a model");
  await sees(page, ".tree-mark", "so the formula is not valid");
});
