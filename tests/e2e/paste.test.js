import assert from "node:assert/strict";
import { test } from "node:test";
import { link, useSite, verdictIs } from "./site.js";

const site = useSite();

test("a pasted formula of 100 KB is decided, and the page's longest task is reported", async (t) => {
  const page = await site.open(link("p & ~p"));
  await verdictIs(page, "unsatisfiable");
  const text = Array.from({ length: 5000 }, (_, n) => `([1]p${n} | <0>~q)`).join(" & ");
  assert(text.length > 100_000);
  await page.evaluate(() => {
    window.tasks = [];
    const note = (list) => window.tasks.push(...list.getEntries().map((task) => task.duration));
    new PerformanceObserver(note).observe({ type: "longtask" });
  });
  await page.getByLabel("Formula").selectText();
  await page.keyboard.insertText(text);
  await verdictIs(page, "satisfiable");
  assert.equal(await page.getByLabel("Formula").inputValue(), text);
  t.diagnostic(`tasks over 50 ms: ${await page.evaluate(() => window.tasks.join(", ") || "none")}`);
});
