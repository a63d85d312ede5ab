import assert from "node:assert/strict";
import { test } from "node:test";
import axe from "axe-core";
import { LAPTOP, link, PHONE, press, sees, useSite, verdictIs } from "./site.js";

const site = useSite();
const LANDSCAPE = { ...PHONE, viewport: { width: 844, height: 390 } };

const valid = (formula, logic, rest = "") => link(formula, `&logic=${encodeURIComponent(logic)}&ask=valid${rest}`);
const pressFirst = (page, start) => page.getByRole("button", { name: new RegExp(`^${start}`) }).first().click();
const openChooser = (page) => pressFirst(page, "Logic");
const mapIsFull = (page) => page.locator(".cube:not(:has(.unknown))").waitFor();

test("a logic is chosen by its name, and kept by the address", async () => {
  const page = await site.open(link("[]p -> [][]p", "&ask=valid"));
  await verdictIs(page, "not valid");
  await openChooser(page);
  await pressFirst(page, "S4 reflexive, transitive");
  await verdictIs(page, "valid");
  await page.waitForURL(/logic=S4/);
  await page.reload();
  await sees(page, "[role=status]", "in S4");
});

test("typed axioms are explained or refused, and a refusal changes nothing", async () => {
  const page = await site.open(link("[][][]p -> []p", "&ask=valid"));
  await openChooser(page);
  const box = page.getByLabel("Your own axioms");
  await box.fill("<><>p -> <><><>p");
  await sees(page, "dialog [role=alert]", "does not take");
  await box.press("Enter");
  await box.fill("B");
  await press(page, "KTB");
  await sees(page, ".understood", "R is symmetric");
  await verdictIs(page, "not valid");
  await box.fill("K4, <>p -> <><><>p");
  await sees(page, ".understood", "3-density");
  await box.press("Enter");
  await verdictIs(page, "valid");
});

test("a link in a logic that is not decided asks for another", async () => {
  const page = await site.open(valid("[]([]p -> p) -> []p", "GL"));
  await sees(page, "dialog [role=alert]", "does not decide the logic “GL”");
  assert.doesNotMatch(await page.locator("[role=status]").textContent(), /valid/);
  await pressFirst(page, "K4 transitive");
  await verdictIs(page, "not valid");
});

test("the map shows where a formula is valid, with the evidence in each logic", async () => {
  const page = await site.open(valid("<>[]p -> []<>p", "S4", "&tab=density"));
  await mapIsFull(page);
  const names = await page.locator(".cube .yes").allTextContents();
  assert.deepEqual(names, ["KB", "KDB", "KTB", "K5", "KD5", "K45", "KD45", "KB5", "S5"]);
  await sees(page, ".evidence h2", "In S4: not valid");
  await page.locator(".evidence .canvas").waitFor();
  await pressFirst(page, "KB \\(symmetric\\): valid");
  await sees(page, ".evidence .derivation", "the axiom B");
  await press(page, "Use this logic");
  await verdictIs(page, "valid");
  await sees(page, ".conditions", "R is symmetric");
});

test("a wrongly named axiom is answered with a countermodel", async () => {
  const page = await site.open("#exercise=lookback");
  await pressFirst(page, "4:");
  await sees(page, ".mark.bad", "only B is enough");
  await sees(page, ".evidence h2", "In K4: not valid");
  await press(page, "Start again");
  await pressFirst(page, "B:");
  await sees(page, ".mark.good", "Right");
});

test("with no run the page opens on the evidence, and says why", async () => {
  const page = await site.open(valid("<>[]p -> p", "S5"));
  await sees(page, ".no-run", "S5 has no run to step through");
  await sees(page, ".tree-pane", "5");
  await press(page, "Derivation");
  await sees(page, ".derivation", "the axiom 5");
  await page.getByLabel("Formula", { exact: true }).fill("<>p -> p");
  await verdictIs(page, "not valid");
  await page.getByRole("button", { name: "Model", exact: true, pressed: true }).waitFor();
});

test("a derivation states its rules, and can be expanded", async () => {
  const page = await site.open(valid("[0][1][2]p -> [0]p", "2", "&tab=proof"));
  await sees(page, ".rules", "The density rule for □₀");
  await page.getByLabel("Expand into").check();
  await sees(page, ".rules", "Necessitation");
  assert.doesNotMatch(await page.locator(".derivation").textContent(), / rule/);
});

test("each depth changes the frame, and a reload keeps its settings", async () => {
  const page = await site.open(link("<0>p", "&logic=1&tab=frame&depth=1"));
  const drawing = () => page.locator(".stage svg").innerHTML();
  await press(page, "As text");
  for (let depth = 1; depth <= 6; depth++) {
    await page.getByLabel("Depth of unfolding").selectOption(String(depth));
    await sees(page, ".words", `It goes on beside u R₀ x${"₀₁₂₃₄₅₆₇"[depth + 1]}.`);
  }
  await page.getByLabel("Logic of the frame").selectOption("K + ◇p → ◇◇◇p");
  await page.waitForURL(/frame=K/);
  await sees(page, ".caption", "◇◇◇p");
  const before = await drawing();
  await page.reload();
  await sees(page, ".caption", "◇◇◇p");
  assert.equal(await drawing(), before);
});

/** Each view: its link, what to do there, and what shows that it is ready. */
const VIEWS = [
  [valid("[0][1]p -> [0]p", "1"), openChooser, ".understood .conditions"],
  [valid("p", "B"), null, "dialog [role=alert]"],
  [valid("[]p -> [][]p", "S5", "&tab=density"), mapIsFull, ".evidence .canvas"],
  [valid("[0][1][2]p -> [0]p", "2", "&tab=density&map=S4"), mapIsFull, ".evidence .derivation"],
  [valid("[k]p -> [b][k]p", "K45, [k]p -> [b]p", "&expanded=1"), null, ".rules dd"],
  ["#exercise=between", (page) => pressFirst(page, "density:"), ".evidence .derivation"],
  [valid("p", "KD45", "&tab=frame"), null, ".frame-conditions"],
  [valid("p", "<a>p -> <b><a><b>p", "&tab=frame"), null, ".stage text"],
  [valid("p", "mono", "&tab=frame&depth=6"), null, ".stage text"],
];

/** The height on the screen of the smallest text in a figure, and the names of the map that touch. */
function legibility() {
  const texts = [...document.querySelectorAll("svg text")].filter((text) => text.checkVisibility());
  const size = (text) => parseFloat(window.getComputedStyle(text).fontSize) * text.getScreenCTM().a;
  const names = [...document.querySelectorAll(".cube button")].map((name) => [name.textContent, name.getBoundingClientRect()]);
  const meet = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
  const touching = names.filter(([, box], i) => names.slice(0, i).some(([, other]) => meet(box, other)));
  return { smallest: Math.min(99, ...texts.map(size)), touching: touching.map(([name]) => name) };
}

const SCREENS = { "a laptop": LAPTOP, "a phone in the dark": { ...PHONE, colorScheme: "dark" }, "a phone on its side": LANDSCAPE };
for (const [name, options] of Object.entries(SCREENS)) {
  test(`on ${name}, the views of logics are legible and have no violation`, async () => {
    for (const [fragment, act, ready] of VIEWS) {
      const page = await site.open(fragment, options);
      await act?.(page);
      await page.locator(ready).first().waitFor();
      await page.evaluate(axe.source);
      const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ["violations"] }));
      assert.deepEqual(violations.map(({ id, nodes }) => `${fragment} ${id}: ${nodes[0].html}`), []);
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), options.viewport.width, fragment);
      const { smallest, touching } = await page.evaluate(legibility);
      assert(smallest >= 11, `${fragment}: text of ${smallest} px`);
      assert.deepEqual(touching, [], fragment);
      await page.close();
    }
  });
}
