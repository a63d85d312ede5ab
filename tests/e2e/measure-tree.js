// The part of the page's benchmark that times steps in trees of 200 lines and more.
import { link, sees } from "./site.js";

const list = (count, part) => Array.from({ length: count }, (_, i) => part(i)).join(" & ");
/** Its closed tree has a split for each link of the chain. */
const CHAIN = `${list(40, (i) => `[](p${i} -> p${i + 1})`)} & []p0 -> []p40`;
/** Satisfiable, with 14 worlds to which many boxes speak. */
const WIDE = `${list(14, (i) => `<>p${i}`)} & ${list(5, (i) => `[](q${i} & r${i})`)} & [](s | t) & [](u -> v)`;

/** Runs in the page: the main thread's time from a press to the end of its frame, for steps from 200 lines on. */
async function frames(isByHand) {
  const all = (selector) => [...document.querySelectorAll(selector)];
  const button = (text) => all(".tree-panel button").find((button) => button.textContent === text);
  const times = [];
  for (let i = 0; times.length < 60; i++) {
    if (i > 1500) throw new Error("the tree has stopped growing");
    const lines = all(".tree [data-line]").length;
    const due = all(".tree [data-line]:not(.done, .elsewhere)").filter((line) => /[□◇∧∨→]/.test(line.children[1].textContent));
    const byHand = all(".tree-offers.asked button")[0] ?? due[(i * 7919) % due.length];
    const target = isByHand ? byHand : button(i < 30 ? "← Back" : "Step →");
    await new Promise(requestAnimationFrame);
    const began = performance.now();
    target.click();
    const channel = new MessageChannel();
    channel.port2.postMessage(0);
    await new Promise((resolve) => (channel.port1.onmessage = resolve));
    const time = performance.now() - began;
    if (lines < 200 && isByHand) continue;
    if (!isByHand || all(".tree [data-line]").length > lines) times.push(time);
    await new Promise((resolve) => setTimeout(resolve, 100));
  }
  return times;
}

export async function trees(open, report) {
  const own = await open(link(CHAIN, "&logic=K&ask=valid&tab=proof&proof=tree"));
  await sees(own, ".sentence", "Every branch is closed");
  const lines = await own.locator(".tree [data-line]").count();
  report(`A step through Lucarne's tree of ${lines} lines`, await own.evaluate(frames, false));
  await own.close();
  const byHand = await open(link(WIDE, "&logic=K&ask=sat&tab=proof&proof=tree&hand=1"));
  report("A step by hand in a tree of 200 lines or more", await byHand.evaluate(frames, true));
}
