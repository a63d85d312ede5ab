// Points at the worlds of the model editor. Places are [x, y] in the window.

export async function centre(page, world) {
  const { x, y, width, height } = await page.locator(`.surface [data-id='${world}']`).boundingBox();
  return [Math.round(x + width / 2), Math.round(y + height / 2)];
}

/** With the mouse, through each place in turn. */
export async function drag(page, from, ...places) {
  await page.mouse.move(...from);
  await page.mouse.down();
  for (const place of places) await page.mouse.move(...place, { steps: 4 });
  await page.mouse.up();
}

/** With a finger. Playwright itself can only tap. */
export async function swipe(page, from, to) {
  const browser = await page.context().newCDPSession(page);
  const touch = (type, touchPoints) => browser.send("Input.dispatchTouchEvent", { type, touchPoints });
  const at = (t) => [{ x: from[0] + t * (to[0] - from[0]), y: from[1] + t * (to[1] - from[1]) }];
  await touch("touchStart", at(0));
  for (const t of [0.25, 0.5, 0.75, 1]) await touch("touchMove", at(t));
  await touch("touchEnd", []);
}
