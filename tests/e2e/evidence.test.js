import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { test } from "node:test";
import { counter } from "./formulas.js";
import { centre } from "./pointer.js";
import { link, press, sees, useSite } from "./site.js";

const site = useSite();
const ALTERNATION = "<0>p & [0](p -> [1]~p) & [0](~p -> [1]p)";

async function exported(page, format) {
  const menu = page.locator(".menu:not([open]) > summary", { hasText: "Export" });
  if (await menu.count()) await menu.click();
  const download = page.waitForEvent("download");
  await press(page, format);
  return readFile(await (await download).path());
}

test("an edge shows its intermediate world and unfolds; a subformula shows where it is true", async () => {
  const page = await site.open(link(ALTERNATION, "&tab=model"));
  const [from, to] = [await centre(page, 0), await centre(page, 1)];
  await page.mouse.click((from[0] + to[0]) / 2, (from[1] + to[1]) / 2);
  await sees(page, ".tools", "has the intermediate world w₂");
  assert.equal(await page.locator(".stage rect.lit").count(), 1);
  await press(page, "p");
  assert.equal(await page.locator(".stage text", { hasText: "✓" }).count(), 1);
  await page.getByLabel("Any formula").fill("<1>true");
  await sees(page, ".sentence", "The formula to evaluate is false");
  assert.equal(await page.locator(".stage text", { hasText: "✓" }).count(), 2);
  await press(page, "Unfold");
  await sees(page, ".caption", "unfolded");
});

test("a large model is shown around one world, with a table", async () => {
  const page = await site.open(link(counter(6), "&tab=model"));
  await sees(page, ".caption", /The worlds around w₀, in a model with \d\d/);
  await page.locator(".worlds").getByRole("button", { name: "w₂₀", exact: true }).click();
  await sees(page, ".caption", "The worlds around w₂₀");
});

test("a valid formula has a derivation, and density's part in it is shown", async () => {
  const page = await site.open(link("[0][1][2]p -> [0]p", "&logic=3&ask=valid&tab=proof"));
  await sees(page, ".derivation tbody tr:last-child", "□₀□₁□₂p → □₀p");
  assert.equal(await page.locator("tr.density").count(), 2);
  assert.match(String(await exported(page, "Export as LaTeX")), /\\begin\{enumerate\}/);
  await press(page, "What the axioms did");
  await sees(page, ".verdicts tr:first-child", "not valid");
  assert.deepEqual(await page.locator(".conditions .math").allTextContents(), ["□₀□₁p → □₀p", "□₁□₂p → □₁p"]);
  await press(page, "As text");
  assert.equal(await page.locator(".words li", { hasText: "with no intermediate world" }).count(), 1);
});

test("the frame is there with no formula, for any π", async () => {
  const page = await site.open("#f=&tab=frame");
  await page.getByLabel("Logic of the frame").selectOption("KDe(Π) with π = 5");
  await page.getByLabel("Depth of unfolding").selectOption("5");
  await sees(page, ".legend", "R₅");
});

test("figures export as SVG, PNG and TikZ, and a model's JSON loads again", async () => {
  let page;
  for (const tab of ["Windows", "Frame", "Model"]) {
    // A page for each, since Chromium drops a page's eleventh download in quick succession.
    page = await site.open(link(ALTERNATION, "&s=4"));
    await press(page, tab);
    const svg = String(await exported(page, "SVG"));
    const root = await page.evaluate((text) => {
      const parsed = new DOMParser().parseFromString(text, "image/svg+xml");
      return parsed.querySelector("parsererror") ? "broken" : parsed.documentElement.localName;
    }, svg);
    assert.equal(root, "svg");
    assert.equal(String((await exported(page, "PNG")).subarray(1, 4)), "PNG");
    assert.match(String(await exported(page, "TikZ")), /\\begin\{tikzpicture\}/);
  }
  await page.getByLabel("Monochrome").check();
  await page.getByLabel("Names, with the sets in a table").check();
  const printed = String(await exported(page, "SVG"));
  assert.deepEqual(new Set(printed.match(/#[0-9a-f]{6}/g)), new Set(["#000000", "#666666"]));
  assert.match(printed, />\{p\}</);
  assert.match(String(await exported(page, "DOT")), /^digraph/);
  const model = JSON.parse(await exported(page, "JSON"));
  model.worlds[0].atoms = ["<img src=x>"];
  await page.getByLabel("Load JSON").setInputFiles({ name: "m.json", mimeType: "application/json", buffer: Buffer.from(JSON.stringify(model)) });
  await sees(page, ".stage text", "<img src=x>");
  await sees(page, ".sentence", "Your own model. The formula is true");
});
