// Times the built page in Chromium. This is a benchmark, not a test: run `npm run measure`.
import { counter, implications, LONG, pigeons } from "./formulas.js";
import { trees } from "./measure-tree.js";
import { LAPTOP, launch, link, press, sees, serve, verdictIs } from "./site.js";

const [host, browser] = [await serve(), await launch()];

async function open(fragment) {
  const page = await browser.newPage({ ...LAPTOP, serviceWorkers: "block" });
  await page.goto(host.url + fragment);
  await page.locator(".app").waitFor();
  return page;
}

function report(name, times) {
  const sorted = times.toSorted((a, b) => a - b);
  const at = (share) => sorted[Math.floor(share * (sorted.length - 1))].toFixed(1);
  console.log(`${name}: median ${at(0.5)} ms, 95th percentile ${at(0.95)} ms, most ${at(1)} ms`);
}

/** Main-thread time from an input to the end of its frame: script, layout and paint. */
async function frames([kind, count]) {
  const timeline = document.querySelector("[aria-label=Timeline]");
  const [start, samples] = [Number(timeline.value), []];
  for (let i = 0; i < count; i++) {
    await new Promise(requestAnimationFrame);
    const began = performance.now();
    if (kind === "step") {
      window.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowRight" }));
    } else {
      timeline.value = start - ((i * 37) % 400);
      timeline.dispatchEvent(new Event("input", { bubbles: true }));
    }
    const channel = new MessageChannel();
    channel.port2.postMessage(0);
    await new Promise((resolve) => (channel.port1.onmessage = resolve));
    const time = performance.now() - began;
    // The glide is over before the next input.
    await new Promise((resolve) => setTimeout(resolve, 500));
    const worlds = Number(/with (\d+) world/.exec(document.querySelector(".stage").ariaLabel)[1]);
    samples.push({ time, worlds });
  }
  return samples;
}

async function drawing() {
  const page = await open(link(counter(9), "&logic=2&n=4"));
  await press(page, "To the end");
  await sees(page, "[role=status]", "The run's model was checked");
  for (const step of [6500, 10_000]) {
    await page.getByLabel("Timeline").fill(String(step));
    for (const kind of ["step", "scrub"]) {
      const samples = await page.evaluate(frames, [kind, 100]);
      const least = Math.min(...samples.map(({ worlds }) => worlds));
      report(`A ${kind} near step ${step}, with ${least} worlds or more`, samples.map(({ time }) => time));
    }
  }
}

/** Steps through p0 ∧ (p0 → p1) ∧ …, under a diamond and a box, which is ten times the usual size of a formula. */
async function longChain() {
  const page = await open(link("p"));
  await page.getByLabel("Formula").fill(`<0>q & [0][1](${implications(20_000)})`);
  await verdictIs(page, "satisfiable");
  await page.locator(".stage").focus();
  report("A step on a chain of 20,000 implications", (await page.evaluate(frames, ["step", 10])).map(({ time }) => time));
}

async function examples() {
  const page = await open("");
  await sees(page, ".decided", "satisfiable");
  const times = await page.evaluate(async () => {
    const [menu, times] = [document.querySelector("[aria-label=Examples]"), []];
    for (let i = menu.length - 1; i > 0; i--) {
      await new Promise((resolve) => setTimeout(resolve, 400));
      const [began, status] = [performance.now(), document.querySelector("[role=status]")];
      menu.selectedIndex = i;
      menu.dispatchEvent(new Event("change", { bubbles: true }));
      await new Promise((resolve) => {
        new MutationObserver(() => status.matches(".decided") && resolve()).observe(status, { attributes: true });
      });
      times.push(performance.now() - began);
    }
    return times;
  });
  report(`A verdict for each of the ${times.length} examples`, times);
}

/** For each example, from opening the tab with the map to the last of its verdicts. */
async function maps() {
  const page = await open("");
  await sees(page, ".decided", "satisfiable");
  const times = await page.evaluate(async () => {
    const [menu, times] = [document.querySelector("[aria-label=Examples]"), []];
    const pause = () => new Promise((resolve) => setTimeout(resolve, 400));
    for (let i = menu.length - 1; i > 0; i--) {
      menu.selectedIndex = i;
      menu.dispatchEvent(new Event("change", { bubbles: true }));
      await pause();
      const tab = [...document.querySelectorAll(".tabs button")].find((tab) => tab.textContent === "What the axioms did");
      const began = performance.now();
      await new Promise((resolve) => {
        const observer = new MutationObserver(() => {
          if (!document.querySelector(".cube:not(:has(.unknown))")) return;
          observer.disconnect();
          resolve();
        });
        observer.observe(document.body, { subtree: true, childList: true, attributes: true });
        tab.click();
      });
      times.push(performance.now() - began);
      await pause();
    }
    return times;
  });
  report(`The whole map for each of the ${times.length} examples`, times);
}

/** Runs in the page: from now on, notes each task of the main thread that takes over 50 ms. */
function watchLongTasks() {
  window.longTasks = [];
  const note = (list) => window.longTasks.push(...list.getEntries().map((task) => task.duration));
  new PerformanceObserver(note).observe({ type: "longtask" });
}

async function pasting() {
  const longest = [];
  for (let i = 0; i < 20; i++) {
    const page = await open(link("p & ~p"));
    await verdictIs(page, "unsatisfiable");
    await page.getByLabel("Formula").selectText();
    // A person pastes into a page that has come to rest.
    await page.waitForTimeout(1000);
    await page.evaluate(watchLongTasks);
    await page.keyboard.insertText(LONG);
    await page.waitForTimeout(1000);
    longest.push(Math.max(0, ...(await page.evaluate(() => window.longTasks))));
    await verdictIs(page, "satisfiable");
    await page.close();
  }
  const over = longest.filter((time) => time > 0);
  console.log(`Pastes of 100 KB with a task over 50 ms: ${over.length} of ${longest.length} (${over.join(", ")})`);
}

async function searching() {
  const page = await open(link(pigeons(13), "&play=search"));
  await press(page, "To the end");
  await sees(page, ".count", "Searching");
  await page.evaluate(watchLongTasks);
  await page.waitForTimeout(5000);
  const tasks = await page.evaluate(() => window.longTasks.length);
  console.log(`Tasks over 50 ms in 5 s, with both workers searching: ${tasks}`);
}

try {
  for (const measure of [drawing, () => trees(open, report), longChain, examples, maps, pasting, searching]) {
    await measure();
    // An earlier page would take processor time from the next.
    await Promise.all(browser.contexts().map((context) => context.close()));
  }
} finally {
  await browser.close();
  host.close();
}
