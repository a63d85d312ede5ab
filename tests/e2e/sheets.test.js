import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { test } from "node:test";
import axe from "axe-core";
import { centre, drag } from "./pointer.js";
import { press, sees, useSite } from "./site.js";

const site = useSite();
const data = (name) => readFile(new URL(`../data/${name}`, import.meta.url), "utf8");
const file = (name, text) => ({ name, mimeType: "text/plain", buffer: Buffer.from(text) });
const fragment = (address) => address.slice(address.indexOf("#"));

async function assertAccessible(page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run());
  assert.deepEqual(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`), []);
}

async function saved(page, button) {
  const download = page.waitForEvent("download");
  await press(page, button);
  return readFile(await (await download).path(), "utf8");
}

test("a sheet is written, worked through, handed in and marked", async () => {
  const lecturer = await site.open();
  await press(lecturer, "Exercises");
  await press(lecturer, "Write a sheet");
  await lecturer.getByLabel("Title").fill("Week 3");
  for (const [task, formula] of [["Predict the verdict", "<0>p & [0][1]~p"], ["Build a model", "<>p"]]) {
    await press(lecturer, "Add an exercise");
    await lecturer.getByLabel("Task").last().selectOption(task);
    await lecturer.locator("fieldset").last().getByLabel("Formula").fill(formula);
  }
  await lecturer.getByLabel("Note").first().fill("Use $[0][1]p -> [0]p$, <b>twice</b>.");
  await sees(lecturer, ".verdict-line", "is unsatisfiable");
  await assertAccessible(lecturer);
  const sheet = fragment(await lecturer.getByLabel("Link to the sheet").inputValue());

  const careful = await site.open(sheet);
  await press(careful, "Go to exercise 1");
  await sees(careful, ".note", "Use □₀□₁p → □₀p, <b>twice</b>.");
  await press(careful, "No, unsatisfiable");
  assert.equal(await careful.locator(".mark, [role=status]").count(), 0);
  await press(careful, "Next");
  await press(careful, "Add world");
  await careful.getByLabel("p", { exact: true }).check();
  await careful.reload();
  await drag(careful, await centre(careful, 0), await centre(careful, 1));
  await press(careful, "The sheet");
  await careful.getByLabel("Your name").fill("Student A");
  await assertAccessible(careful);
  const asFile = await saved(careful, "Save the hand-in");

  const hasty = await site.open(sheet);
  await press(hasty, "Go to exercise 1");
  await press(hasty, "Yes, satisfiable");
  await press(hasty, "The sheet");
  await hasty.getByLabel("Your name").fill("=B1");
  const asLink = await hasty.getByLabel("Link to your hand-in").inputValue();

  await lecturer.goto(asLink);
  await lecturer.getByLabel("Choose files").setInputFiles([file("a.txt", asFile), file("cut.txt", asFile.slice(0, 90))]);
  await sees(lecturer, ".refusals", "cut.txt, since it was cut short");
  await assertAccessible(lecturer);
  await press(lecturer, "Student A, exercise 2: right");
  await sees(lecturer, ".lesson", /Student A, Exercise 2.*✓ Right/s);
  await lecturer.locator(".surface [data-id='0 0 1']").waitFor({ state: "attached" });
  await assertAccessible(lecturer);
  await press(lecturer, "Back to the marks");
  assert.deepEqual((await saved(lecturer, "Save as CSV")).replace(/\d{4}-\d\d-\d\dT[\d:]{8}Z/g, "TIME").split("\r\n"), [
    '\ufeff"name","Exercise 1","Exercise 2","total","out of","source","remarks","student number","email","time","latest"',
    `"'=B1",0,,0,2,"a link","","","","TIME","yes"`,
    '"Student A",1,1,2,2,"a.txt","","","","TIME","yes"',
    ',,,,,"cut.txt","Not marked: it was cut short.",,,,',
    "",
  ]);
});

test("200 hand-ins are marked at once, and are still there after a reload", async () => {
  const [sheet, handIn] = await Promise.all([data("sheet-v1.txt"), data("hand-in-v1.txt")]);
  const student = (i) => handIn.replace("Student Å", `Student ${i}`).replace("yes", i % 4 ? "yes" : "no");
  const files = Array.from({ length: 200 }, (_, i) => file(`${i}.txt`, student(i)));
  const page = await site.open();
  await press(page, "File");
  await page.getByLabel("Choose a file").setInputFiles([file("sheet.txt", sheet), ...files]);
  await sees(page, "tfoot", "Right, of 200150200200200200");
  await page.reload();
  await press(page, "Exercises");
  await press(page, "Mark hand-ins");
  await sees(page, "tfoot", "Right, of 200150200200200200");
});
