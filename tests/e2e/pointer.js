// Points at the worlds of the model editor. Places are [x, y] in the window.

export async function centre(page, world) {
  // In one step inside the page, since every edit replaces the figure's elements.
  const found = await page.waitForFunction((id) => {
    const box = document.querySelector(`.surface [data-id='${id}']`)?.getBoundingClientRect();
    return box?.width && [box.x + box.width / 2, box.y + box.height / 2].map(Math.round);
  }, world);
  return found.jsonValue();
}

/** Waits until the page has drawn the result of the last input, as a person would. */
export const settled = (page) =>
  page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve, 50))));

/** With the mouse, through each place in turn. */
export async function drag(page, from, ...places) {
  await page.mouse.move(...from);
  await page.mouse.down();
  for (const place of places) await page.mouse.move(...place, { steps: 4 });
  await page.mouse.up();
  await settled(page);
}

/** With a finger. Playwright itself can only tap. `beforeLifting` looks at the page while the finger is still down. */
export async function swipe(page, from, to, beforeLifting) {
  const browser = await page.context().newCDPSession(page);
  const touch = (type, touchPoints) => browser.send("Input.dispatchTouchEvent", { type, touchPoints });
  const at = (t) => [{ x: from[0] + t * (to[0] - from[0]), y: from[1] + t * (to[1] - from[1]) }];
  await touch("touchStart", at(0));
  for (const t of [0.25, 0.5, 0.75, 1]) await touch("touchMove", at(t));
  await beforeLifting?.();
  await touch("touchEnd", []);
  await settled(page);
}

/** Types a model in one line, into the box with this label. */
export async function typeModel(page, line, label = "In one line") {
  await page.getByLabel(label).fill(line);
  await page.getByLabel(label).press("Enter");
  await page.locator(".own-model").waitFor();
  await settled(page);
}
