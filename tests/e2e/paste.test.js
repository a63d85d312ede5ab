import assert from "node:assert/strict";
import { test } from "node:test";
import { LONG } from "./formulas.js";
import { link, useSite, verdictIs } from "./site.js";

const site = useSite();

test("a pasted formula of 100 KB is decided, and Back returns to the one before", async () => {
  const page = await site.open(link("p & ~p"));
  await verdictIs(page, "unsatisfiable");
  assert(LONG.length > 100_000);
  await page.getByLabel("Formula").selectText();
  await page.keyboard.insertText(LONG);
  await verdictIs(page, "satisfiable");
  assert.equal(await page.getByLabel("Formula").inputValue(), LONG);
  await page.waitForFunction(() => !location.hash.startsWith("#f=p"));
  await page.goBack();
  await verdictIs(page, "unsatisfiable");
});
