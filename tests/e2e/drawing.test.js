import assert from "node:assert/strict";
import { test } from "node:test";
import { centre, drag, settled, swipe } from "./pointer.js";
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
  await swipe(page, await centre(page, 0), await centre(page, 1));
  await page.getByRole("button", { name: "R₀", exact: true }).tap();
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
  await keys("n", "n", "Delete", "ArrowDown", "e", "ArrowDown", "Enter", "Enter");
  await sees(page, ".side", "w₀ R₀ w₁ has no intermediate world");
  await keys("Shift+ArrowDown", "l", "Tab", "Enter");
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
