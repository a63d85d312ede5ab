import assert from "node:assert/strict";
import { test } from "node:test";
import { centre, drag } from "./pointer.js";
import { link, press, sees, useSite, verdictIs } from "./site.js";

const site = useSite();

test("a wrong answer gets its reason, and a right one is remembered", async () => {
  const page = await site.open("#exercise=lost");
  await press(page, "Yes");
  await sees(page, ".mark", /Not right.*ṽ₁ has lost □₁p.*the answer would be yes/);
  await page.reload();
  await sees(page, ".mark", "Not right");
  await press(page, "All exercises");
  await press(page, "The detour");
  await press(page, "Yes, valid");
  await sees(page, ".mark", "Right");
  await page.reload();
  await press(page, "Exercises");
  await sees(page, "dialog", /1 of \d+ solved/);
  assert.equal(await page.evaluate(() => localStorage["lucarne-progress"]), '{"version":1,"solved":["detour"]}');
});

test("choosing windows closes a loop", async () => {
  const page = await site.open("#exercise=alternate");
  for (const option of [1, 0, 1]) {
    await press(page, "Next choice");
    await page.locator(".option").nth(option).click();
  }
  await press(page, "Next choice");
  await sees(page, ".mark", /Right.*loop of length 2/);
});

test("a countermodel is built and checked", async () => {
  const page = await site.open("#exercise=twoworlds");
  const edge = async (from, relation, to) => {
    await press(page, relation);
    await drag(page, await centre(page, from), await centre(page, to));
  };
  await press(page, "Add world");
  await page.getByLabel("p", { exact: true }).check();
  await edge(0, "R₀", 1);
  await edge(1, "R₁", 0);
  await press(page, "Check my model");
  await sees(page, ".mark", /Not right.*w₀ R₀ w₁ has no intermediate world/);
  await page.mouse.click(...(await centre(page, 1)));
  await press(page, "Loop");
  assert.equal(await page.locator(".mark").count(), 0);
  await press(page, "Check my model");
  await sees(page, ".mark", "✓ Right");
});

test("a lecturer hands out an exercise as a link", async () => {
  const lecturer = await site.open(link("<0>p & [0][1]~p"));
  await press(lecturer, "Share");
  await lecturer.getByLabel("A note for the students").fill("<b>Week 3</b> & more");
  const address = await lecturer.getByLabel("Link to the exercise").inputValue();
  const student = await site.open(address.slice(address.indexOf("#")));
  await sees(student, ".note", "<b>Week 3</b> & more");
  assert.equal(await student.getByRole("status").count(), 0);
  await press(student, "No, unsatisfiable");
  await sees(student, ".mark", "✓ Right");
  await verdictIs(student, "unsatisfiable");
});
