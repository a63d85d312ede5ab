import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { test } from "node:test";
import { PHONE, link, press, sees, useSite } from "./site.js";

const site = useSite();
const FOUR = link("[]p -> [][]p", "&logic=S5&ask=valid");
const BY_HAND = "&tab=proof&hand=1";
const HOMEWORK = [
  ["[]p -> <>[]p", "T"],
  ["<>[]p -> []<>[]p", "5"],
  ["<>[]p -> []p", "5"],
  ["[]<>[]p -> [][]p", "RM 3"],
  ["[]p -> [][]p", "PL 1, 2, 4"],
];

const field = (page, line, column) => page.getByLabel(`Line ${line}, ${column}`, { exact: true });
const isComplete = (page) => sees(page, ".own-lines .goal", "Derived");

/** Types from the field that has the keyboard, without waiting for the checker. */
async function write(page, lines) {
  for (const text of lines.flat()) {
    await page.keyboard.type(text);
    await page.keyboard.press("Enter");
  }
}

test("4 is derived from T and 5 by keyboard, exported, and kept as a draft", async () => {
  const page = await site.open(FOUR);
  for (const name of ["Proof", "Derivation", "By hand"]) await press(page, name);
  await field(page, 1, "formula").click();
  await write(page, HOMEWORK);
  await isComplete(page);
  assert.equal(await page.getByRole("img", { name: "accepted" }).count(), 5);
  const download = page.waitForEvent("download");
  await press(page, "Export as LaTeX");
  assert.match(await readFile(await (await download).path(), "utf8"), /\(RM~3\)/);

  const later = await page.context().newPage();
  await later.goto(site.host.url + FOUR + BY_HAND);
  await isComplete(later);
});

test("a wrong line gets its row and its countermodel, and citations follow an insertion and Undo", async () => {
  const page = await site.open(FOUR + BY_HAND);
  await field(page, 1, "formula").click();
  await write(page, [HOMEWORK[0], ["<>p -> []p", "PL 1"]]);
  await sees(page, ".line-countermodel", "Line 2 is false at");
  assert.deepEqual(await page.locator(".truth-row dt").allTextContents(), ["□p", "◇□p", "◇p", "line 1", "line 2"]);
  await field(page, 1, "formula").click();
  await page.keyboard.press("Shift+Enter");
  assert.equal(await field(page, 3, "reason").inputValue(), "PL 2");
  await page.keyboard.press("Control+z");
  assert.equal(await field(page, 2, "reason").inputValue(), "PL 1");
});

test("Lucarne's derivation can be pasted, and the link then holds it", async () => {
  const page = await site.open(link("[](p & q) -> []p", `&logic=K&ask=valid${BY_HAND}`));
  await field(page, 1, "formula").fill("1. p & q -> p    by propositional logic\n2. [0](p & q) -> [0]p    by the K rule from 1");
  await isComplete(page);
  await page.waitForURL(/&d=/);
  const other = await site.open(new URL(page.url()).hash);
  await isComplete(other);
  assert.equal(await field(other, 2, "reason").inputValue(), "by the K rule from 1");
});

test("a derivation is built by touch, with the keys on the page", async () => {
  const page = await site.open(link("[]p -> <>p", `&logic=KT&ask=valid${BY_HAND}`), PHONE);
  const tap = (name) => page.locator(".own-lines").getByRole("button", { name, exact: true }).tap();
  const enter = async (keys) => {
    for (const key of keys) await (/^[a-z0-9,]$/.test(key) ? page.keyboard.insertText(key) : tap(key));
  };
  await tap("Make it the last line");
  for (const formula of ["p→◇p", "□p→p"]) {
    await tap("Insert above");
    await enter(formula);
    await field(page, 1, "reason").tap();
    await tap("T");
  }
  await field(page, 3, "reason").tap();
  await enter(["PL", ..."1,2"]);
  await isComplete(page);
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), PHONE.viewport.width);
  await tap("Delete");
  await sees(page, ".own-lines .goal", "To derive");
  await tap("Undo");
  await isComplete(page);
});
