import assert from "node:assert/strict";
import { test } from "node:test";
import { centre, settled, swipe, typeModel } from "./pointer.js";
import { PHONE, link, press, sees, useSite } from "./site.js";

const site = useSite();

async function tap(page, ...worlds) {
  for (const world of worlds) {
    await page.locator(".surface").scrollIntoViewIfNeeded();
    await page.touchscreen.tap(...(await centre(page, world)));
    await settled(page);
  }
}

async function marked(page, text) {
  await press(page, "Check my answer");
  await sees(page, ".mark", text);
}

test("a typed model gets reasons, a valuation on its frame, and a bisimulation", async () => {
  const page = await site.open(link("[]p -> [][]p", "&logic=K&tab=model"));
  await typeModel(page, "1 -> 2, 2 -> 3; p: 2");
  await press(page, "Why?");
  await sees(page, ".reason", "□p is false at 2, since 2 sees 3");
  await press(page, "On the frame?");
  await sees(page, ".inquiry", "It is false at 1 if p is true only at 2");
  await typeModel(page, "1 -> 2, 2 -> 3, 1 -> 3");
  await sees(page, ".inquiry", "It is valid on this frame");
  await press(page, "Bisimilar?");
  await typeModel(page, "a -> b, b -> c", "Second model");
  await sees(page, ".inquiry", "They are not bisimilar");
  await press(page, "Copy the first");
  await sees(page, ".inquiry", "1 and 1′ are bisimilar");
  await page.waitForURL((url) => JSON.parse(new URLSearchParams(url.hash).get("m2"))?.edges.length === 3);
  await page.reload();
  await page.locator(".tie").nth(2).waitFor({ state: "attached" });
});

test("worlds are ticked, and a frame is refuted, on a phone", async () => {
  const page = await site.open("#exercise=wherebox", PHONE);
  await tap(page, 1);
  await marked(page, "You left out 3");
  await page.locator(".surface rect.bad").waitFor();
  await tap(page, 2);
  await marked(page, "✓ Right");

  const frame = await site.open("#exercise=framechain", PHONE);
  await press(frame, "Not valid");
  await frame.getByLabel("p at 2").check();
  await marked(frame, "✓ Right");
});

test("two models are joined by dragging and by tapping, on a phone", async () => {
  const page = await site.open("#exercise=bisimloop", PHONE);
  await page.locator(".surface").scrollIntoViewIfNeeded();
  await swipe(page, await centre(page, 0), await centre(page, 2), async () => {
    await page.locator(".connecting").waitFor({ state: "attached" });
    assert.equal(await page.locator(".surface [data-disc]:visible").count(), 5);
  });
  await tap(page, 1, 3);
  await marked(page, "Forth fails at (2, b)");
  await page.locator(".tie.bad").waitFor({ state: "attached" });
  await tap(page, 4, 1);
  await marked(page, "✓ Right");
});

test("a wrong formula gets a model, and the box keeps the keyboard", async () => {
  const page = await site.open("#exercise=writecontingent");
  await page.getByLabel("Your formula").pressSequentially("<>p\n");
  await sees(page, ".mark", "It says something else");
  await page.locator(".surface rect.bad").waitFor();
  await page.keyboard.type(" & <>~p\n");
  await sees(page, ".mark", "✓ Right");
});
