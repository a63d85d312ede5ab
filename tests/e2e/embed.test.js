import assert from "node:assert/strict";
import { test } from "node:test";
import { link, press, sees, useSite } from "./site.js";

const site = useSite();

/** A page of course notes on the site's own origin, with `code` far down it. */
async function notes(code) {
  const page = await site.blank();
  const body = `<!doctype html><div style="height:700px"></div>${code}<div style="height:2000px"></div>`;
  await page.route("**/notes.html", (route) => route.fulfill({ contentType: "text/html", body }));
  await page.goto(`${site.host.url}notes.html`);
  const frame = page.frameLocator("iframe");
  await frame.locator(".app.embedded").waitFor();
  return [page, frame];
}

test("an embedded run has room for its figure, and leaves history, scrolling and storage alone", async () => {
  const lecturer = await site.open(link("<0>(p | q) & [0][1]r", "&s=2"));
  await press(lecturer, "Share");
  const [page, frame] = await notes(await lecturer.getByLabel("Code to embed").inputValue());
  const state = () => page.evaluate(() => [history.length, frames[0].location.hash, localStorage.length, scrollY]);
  const before = await state();
  const sentence = await frame.locator(".sentence").textContent();
  await frame.getByRole("button", { name: "Next choice" }).dispatchEvent("click");
  await frame.locator(".option").first().dispatchEvent("click");
  await frame.getByRole("button", { name: "To the end" }).dispatchEvent("click");
  await sees(frame, ".sentence", "model");
  assert.notEqual(await frame.locator(".sentence").textContent(), sentence);
  await page.waitForTimeout(500);
  assert.deepEqual(await state(), before);
  assert(await frame.locator(".legend li").first().isVisible());
  assert((await frame.locator(".stage").boundingBox()).height >= 290);

  await page.mouse.move(300, 780);
  await page.mouse.wheel(0, 200);
  await page.waitForFunction(() => scrollY > 0);
});

test("a model is embedded with no editor", async () => {
  const [, frame] = await notes(`<iframe width="700" height="450" src="./${link("<>p", "&tab=model&embed=1")}"></iframe>`);
  await sees(frame, ".sentence", "The formula is true at the root");
  assert.equal(await frame.getByRole("button", { name: "Add world" }).count(), 0);
});
