// Steps a run in the page, and examines each picture as the browser has painted it.

/**
 * Runs in the page. Steps to the end, taking the first open option, and returns what was wrong at any step on the way.
 */
export async function stepAndExamine(mostSteps) {
  const stage = () => document.querySelector(".stage");
  const all = (selector) => [...stage().querySelectorAll(selector)];
  const inside = (box, { x, y }) => box.left < x && x < box.right && box.top < y && y < box.bottom;
  const overlap = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
  const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);

  /** Points on the screen, 3 px apart, along each line of a stroked shape. Our paths begin each line with M. */
  function lines(shape) {
    const matrix = shape.getScreenCTM();
    const piece = (course) => {
      const path = document.createElementNS(shape.namespaceURI, "path");
      path.setAttribute("d", course);
      return path;
    };
    const pieces = shape.matches("path") ? shape.getAttribute("d").split(/(?=M)/).map(piece) : [shape];
    return pieces.filter((each) => each.getTotalLength() > 0).map((each) => {
      const [length, count] = [each.getTotalLength(), Math.ceil(each.getTotalLength() / 3) || 1];
      return Array.from({ length: count + 1 }, (_, i) => each.getPointAtLength((length * i) / count).matrixTransform(matrix));
    });
  }

  function faults() {
    const view = stage().getBoundingClientRect();
    const isInView = (box) => box.left >= view.left && box.right <= view.right && box.top >= view.top && box.bottom <= view.bottom;
    const worlds = all("circle[data-disc]").map((circle) => {
      const box = circle.getBoundingClientRect();
      const radius = circle.r.baseVal.value * circle.getScreenCTM().a;
      return { name: circle.nextElementSibling.textContent, box, radius, x: box.x + box.width / 2, y: box.y + box.height / 2 };
    });
    const labels = all("text").map((text) => ({
      text: text.textContent,
      size: parseFloat(getComputedStyle(text).fontSize) * text.getScreenCTM().a,
      box: text.getBoundingClientRect(),
      isName: text.matches("[data-disc] + text"),
    }));
    const found = [];
    for (const [i, { text, size, box }] of labels.entries()) {
      const other = labels.slice(0, i).find((each) => overlap(box, each.box));
      if (size < 11 || other || !isInView(box)) found.push(`“${text}” at ${size} px is out of view, or over “${other?.text}”`);
    }
    const stroked = all("path:not(.area), rect:not(.area)").filter((shape) => getComputedStyle(shape).stroke !== "none");
    for (const points of stroked.flatMap(lines)) {
      const label = labels.find(({ box, isName }) => !isName && points.some((point) => inside(box, point)));
      const endsAt = (world) => [points[0], points.at(-1)].some((end) => distance(end, world) < world.radius + 3);
      const world = worlds.find((each) => !endsAt(each) && points.some((point) => distance(point, each) < each.radius));
      if (label || world) found.push(`a line runs through ${label ? `“${label.text}”` : `world ${world.name}`}`);
    }
    const sentence = document.querySelector(".sentence").textContent;
    for (const [phrase] of sentence.matchAll(/[Ww]orlds? \d+(?:(?:, | and )\d+)*|\d+(?: → \d+)+|(?:through|arrow to|so) \d+/g)) {
      const hidden = phrase.match(/\d+/g).find((name) => !worlds.some((world) => world.name === name && isInView(world.box)));
      if (hidden) found.push(`world ${hidden} is named, but not in view`);
    }
    return found;
  }

  await document.fonts.ready;
  const button = (text) => [...document.querySelectorAll("button:not([aria-disabled])")].find((each) => each.textContent.startsWith(text));
  const result = { steps: 0, faults: [] };
  for (; result.steps < mostSteps; result.steps++) {
    // On a busy machine yew draws one step in several tasks, so a picture with a fault gets time to be finished.
    let found = faults();
    if (found.length > 0) found = await new Promise((resolve) => setTimeout(resolve, 200)).then(faults);
    const at = document.querySelector(".count").textContent;
    result.faults.push(...found.map((fault) => `${at}: ${fault}`));
    const next = button("Go back to") ?? button("Step →") ?? document.querySelector(".option:not(:has(.bad))");
    if (!next) break;
    next.click();
    do await new Promise((resolve) => setTimeout(resolve));
    while (document.querySelector(".count.late"));
  }
  return result;
}
