import assert from "node:assert/strict";
import { test } from "node:test";
import { centre, drag, settled, swipe, typeModel } from "./pointer.js";
import { PHONE, link, press, sees, useSite } from "./site.js";

const site = useSite();

/** Waits until the address holds a model with these edges and this many worlds, and returns it. */
async function drawn(page, worlds, edges) {
  const model = await page.waitForFunction(
    (wanted) => {
      const model = JSON.parse(new URLSearchParams(location.hash).get("m"));
      return model && JSON.stringify([model.worlds.length, model.edges]) === wanted && model;
    },
    JSON.stringify([worlds, edges]),
  );
  return model.jsonValue();
}

function assertNear([x, y], [wantedX, wantedY]) {
  assert(Math.hypot(x - wantedX, y - wantedY) < 3, `${[x, y]} is not at ${[wantedX, wantedY]}`);
}

/** That every world is painted, beside the line that shows what letting go would do. */
async function assertInMidGesture(page, worlds, preview) {
  await page.locator(`.surface ${preview}`).waitFor({ state: "attached" });
  await settled(page);
  assert.equal(await page.locator(".surface [data-disc]:visible").count(), worlds);
}

test("the model stays in sight during every gesture, and while the formula is typed", async () => {
  const page = await site.open(link("[a]r & [b]r", "&logic=K&tab=model"));
  await typeModel(page, "u -a-> v; r: v");
  const [u, v] = [await centre(page, 0), await centre(page, 1)];
  await page.mouse.move(...u);
  await page.mouse.down();
  for (const [place, preview] of [[[u[0], u[1] + 120], ".moving"], [u, ".connecting"], [v, ".connecting"]]) {
    await page.mouse.move(...place, { steps: 3 });
    await assertInMidGesture(page, 2, preview);
  }
  await page.keyboard.press("Escape");
  await page.mouse.up();
  await page.getByRole("textbox").first().fill("[b");
  await sees(page, ".side", "cannot be read");
  assert.equal(await page.locator(".surface [data-disc]:visible").count(), 2);
  await page.getByRole("textbox").first().fill("<b>r");
  await sees(page, ".side", "The formula is false at the root u");
  await sees(page, ".verdict", "This is not about your model");
});

test("two agents in S5 take four drags, with no question asked", async () => {
  const page = await site.open(link("[a]p & [b]p", "&logic=S5&tab=model"));
  await typeModel(page, "1, 2, 3, 4");
  const join = async (from, to) => drag(page, await centre(page, from), await centre(page, to));
  await join(0, 1);
  await join(2, 3);
  await page.locator(".pen button").last().click();
  await join(0, 2);
  await join(1, 3);
  await sees(page, ".side", "The frame meets every condition");
  assert.equal(await page.getByLabel("In one line").inputValue(), "1 =a= 2, 1 =b= 3, 2 =b= 4, 3 =a= 4");
});

test("a model is drawn by mouse, and its worlds stay where they are put", async () => {
  const page = await site.open(link("<>p", "&task=model"));
  const root = await centre(page, 0);
  const right = [root[0] + 200, root[1] - 60];
  await page.mouse.click(...right);
  await page.getByLabel("p", { exact: true }).check();
  await drag(page, root, right);
  await drag(page, right, [right[0], right[1] + 90], right);
  await drawn(page, 2, [[0, 0, 1], [1, 0, 1]]);
  assertNear(await centre(page, 0), root);
  assertNear(await centre(page, 1), right);

  const left = [root[0] - 180, root[1] + 70];
  await drag(page, right, left);
  assertNear(await centre(page, 1), left);
  await page.mouse.click((root[0] + left[0]) / 2, (root[1] + left[1]) / 2);
  await page.keyboard.press("Delete");
  await drawn(page, 2, [[1, 0, 1]]);

  await page.reload();
  await page.locator(".surface").waitFor();
  await page.keyboard.press("Control+z");
  await drawn(page, 2, [[0, 0, 1], [1, 0, 1]]);
  const [first, second] = [await centre(page, 0), await centre(page, 1)];
  assertNear([second[0] - first[0], second[1] - first[1]], [-180, 70]);
  await press(page, "Check my model");
  await sees(page, ".mark", "✓ Right");
  await page.keyboard.press("Control+Shift+z");
  await page.locator(".mark").waitFor({ state: "detached" });
});

test("a model is drawn by touch, and stays in view on a phone", async () => {
  const page = await site.open(link("<0>p", "&logic=1&task=model"), PHONE);
  const root = await centre(page, 0);
  const right = [root[0] + 120, root[1]];
  await page.touchscreen.tap(...right);
  await settled(page);
  await swipe(page, await centre(page, 0), await centre(page, 1), () => assertInMidGesture(page, 2, ".connecting"));
  await drawn(page, 2, [[0, 0, 1]]);
  await swipe(page, await centre(page, 1), await centre(page, 0).then(([x, y]) => [x - 100, y + 60]));
  assert((await centre(page, 1))[0] < (await centre(page, 0))[0]);

  await page.getByText("Table of worlds").tap();
  await page.getByRole("button", { name: "Start from one world" }).scrollIntoViewIfNeeded();
  assert((await page.evaluate(() => scrollY)) > 0);
  assert((await page.locator(".surface").boundingBox()).y >= 0);
});

test("a model is drawn by keyboard, and a broken edge is flagged and repaired", async () => {
  const page = await site.open(link("<0>p", "&logic=1&tab=model"));
  const keys = async (...keys) => {
    for (const key of keys) {
      await page.keyboard.press(key);
      await settled(page);
    }
  };
  await page.getByRole("button", { name: "Start from one world" }).press("Enter");
  await page.locator(".surface").focus();
  await keys("n", "n", "Delete", "ArrowDown", "e", "ArrowDown", "Enter");
  await sees(page, ".side", "w₀ R₀ w₁ has no intermediate world");
  await page.getByRole("button", { name: "R₁", exact: true }).press("Enter");
  await page.locator(".surface").focus();
  await keys("Shift+ArrowDown", "l");
  const model = await drawn(page, 2, [[0, 0, 1], [1, 1, 1]]);
  assert.deepEqual(model.places, [[0, 0], [120, 20]]);
  await keys("Control+z");
  await page.getByRole("button", { name: "Repair" }).press("Enter");
  await sees(page, ".side", "Every edge has density");
});

test("each relation has a switch, and so have the edges that the logic implies", async () => {
  const page = await site.open(link("<0>p & [0](p -> [1]~p)", "&tab=model"));
  await page.getByLabel("R₁", { exact: true }).uncheck();
  assert.equal(await page.locator(".surface [data-id*=' 1 ']").count(), 0);
  assert((await page.locator(".surface [data-id*=' 0 ']").count()) > 0);

  const cluster = await site.open(link("p & <>(q & ~p) & <>(~q & ~p)", "&logic=S5&tab=model"));
  await sees(cluster, ".caption", "all see each other");
  assert.equal(await cluster.locator(".surface path.area").count(), 0);
  await cluster.getByLabel("Implied edges").check();
  assert.equal(await cluster.locator(".surface path.area").count(), 9);
});
