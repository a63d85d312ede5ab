import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { test } from "node:test";
import { press, sees, useSite } from "./site.js";

const site = useSite();

async function openDialog(page) {
  await press(page, "Exercises");
  await sees(page, "dialog", "Safari does after seven days");
  await press(page, "Save or open your work");
}

async function saved(page) {
  await openDialog(page);
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, "Save my work")]);
  return readFile(await download.path());
}

const give = (page, buffer) => page.getByLabel("Open saved work").setInputFiles({ name: "mine.txt", mimeType: "text/plain", buffer });
const stored = (page) => page.evaluate(() => Object.entries(localStorage).sort());

async function answered(answer) {
  const page = await site.open("#exercise=lost");
  await press(page, answer);
  await page.locator(".mark").waitFor();
  return page;
}

test("work that was saved in one browser opens whole in another", async () => {
  const [home, library] = [await answered("Yes"), await site.open()];
  const file = await saved(home);
  await openDialog(library);
  await give(library, file);
  await sees(library, ".report", /Items added: [1-9]/);
  assert.deepEqual(await stored(library), await stored(home));
  await press(library, "Go to where it was saved");
  await library.locator(".lesson .mark").waitFor();
});

test("of two answers to one exercise both are kept, and the student picks", async () => {
  const file = await saved(await answered("Yes"));
  const page = await answered("No");
  await openDialog(page);
  await give(page, file.subarray(0, -6));
  await sees(page, ".report", "it was cut short");
  await give(page, file);
  await sees(page, ".spares", /Your answer to.*In use: no.*Spare: yes/s);
  await press(page, "Swap them");
  await page.reload();
  await openDialog(page);
  await sees(page, ".spares", /In use: yes.*Spare: no/s);
  await press(page, "Discard the spare");
  await page.locator(".spares").waitFor({ state: "detached" });
  assert.deepEqual((await stored(page)).filter(([key]) => key.includes("draft")), [["lucarne-draft-1 lost", "yes"]]);
});

test("it asks for persistent storage once there is work to keep, and bears a refusal", async () => {
  const page = await site.blank();
  await page.addInitScript(() => {
    window.asked = 0;
    navigator.storage.persist = () => Promise.reject(new Error(`Refusal ${++window.asked}`));
  });
  await page.goto(`${site.host.url}#exercise=lost`);
  await page.locator(".lesson").waitFor();
  assert.equal(await page.evaluate(() => window.asked), 0);
  await press(page, "Yes");
  await page.locator(".mark").waitFor();
  assert.equal(await page.evaluate(() => window.asked), 1);
});
