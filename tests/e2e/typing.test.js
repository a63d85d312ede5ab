// Yew matches children from the last, so one that comes or goes can replace a field before it, in mid-word.
import assert from "node:assert/strict";
import { test } from "node:test";
import { link, press, useSite } from "./site.js";

const site = useSite();
/** Its beginnings are read, refused, warned of and previewed in turn. */
const TEXTS = ["Kp -> (q $p$", "1 -> 2; p: 1", "S4"];

const hasModel = (page) => page.locator(".surface").first().waitFor();

/** Each view: its link, where its fields are, and how to get there. */
const VIEWS = [
  ["", ".app"],
  ["", "dialog", (page) => page.getByRole("button", { name: /^Logic/ }).click()],
  [link("[]p", "&logic=K&tab=model"), ".workspace", hasModel],
  [link("[]p", "&logic=K&tab=model&about=bisimulation"), ".workspace", hasModel],
  [link("[]p -> p", "&logic=KT&ask=valid&tab=proof&hand=1"), ".workspace"],
  ["#exercise=treesplit", ".workspace", (page) => page.locator(".lines button").first().click()],
  ["#exercise=writecontingent", ".workspace"],
  ["#exercise=apartchoice", ".workspace"],
  ["#exercise=buildtwo", ".workspace"],
];

async function typeInEach(page, place, name) {
  const fields = page.locator(place).locator("textarea:not([readonly]), input:is(:not([type]), [type=text]):not([readonly])").filter({ visible: true });
  await fields.first().waitFor();
  for (let i = 0, count = await fields.count(); i < count; i++) {
    const field = await fields.nth(i).elementHandle();
    const before = await field.inputValue();
    for (const text of TEXTS) {
      await field.selectText();
      await page.keyboard.type(text);
      const state = await field.evaluate((each) => [each.value, each === document.activeElement]);
      assert.deepEqual(state, [text, true], `${name}, field ${i + 1}`);
    }
    await page.keyboard.press("Control+a");
    await (before ? page.keyboard.insertText(before) : page.keyboard.press("Backspace"));
  }
}

test("no field loses the keyboard while it is typed in", async () => {
  for (const [fragment, place, act] of VIEWS) {
    const page = await site.open(fragment);
    await act?.(page);
    await typeInEach(page, place, decodeURIComponent(fragment));
    await page.close();
  }
});

test("nor does one of the sheet editor", async () => {
  const page = await site.open();
  for (const name of ["Exercises", "Write a sheet", "Add an exercise"]) await press(page, name);
  const titles = await page.getByLabel("Task").locator("option").allTextContents();
  for (const task of [/derivation/i, /write the formula/i, /bisimulation/i]) {
    await page.getByLabel("Task").selectOption({ label: titles.find((title) => task.test(title)) });
    await typeInEach(page, "dialog", task.source);
  }
});
