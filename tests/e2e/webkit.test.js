// The pass in WebKit. To look at it, set LUCARNE_SCREENSHOTS to a folder.
import assert from "node:assert/strict";
import { test } from "node:test";
import { Origin } from "selenium-webdriver";
import { TRAP } from "./formulas.js";
import { link } from "./site.js";
import { useWebKit } from "./webkit.js";

const webkit = useWebKit();
const { open, find, press, run, sees, shoot } = webkit;
const style = (selector, property) => run((s, p) => getComputedStyle(document.querySelector(s)).getPropertyValue(p), selector, property);

test("WebKit steps through a run with the real worker", async () => {
  await open(link(TRAP));
  await sees("[role=status]", "The solver's model was checked");
  await webkit.driver.actions().sendKeys("n").perform();
  await (await find(".option")).click();
  await shoot("run");
  await press("To the end");
  await sees("[role=status]", "The run's model was checked");
});

test("glossary words have their dotted line, and a figure's text cannot be selected", async () => {
  await open("");
  await find(".term");
  assert.equal(await style(".term", "text-decoration-line"), "underline");
  assert.equal(await style(".term", "text-decoration-style"), "dotted");
  await find(".canvas svg text");
  assert.equal(await style(".canvas svg text", "-webkit-user-select"), "none");
});

test("the formula box grows to show a long formula", async () => {
  await open(link(Array.from({ length: 8 }, (_, i) => `<0>(p${i} & [1]q${i})`).join(" & ")));
  const [shown, needed, line] = await run(() => {
    const box = document.querySelector("#formula");
    return [box.clientHeight, box.scrollHeight, parseFloat(getComputedStyle(box).lineHeight)];
  });
  await shoot("long-formula");
  assert(needed >= 2 * line && shown >= needed - 1, `${shown} of ${needed} pixels`);
});

test("a symbol lands in the box, although Safari gives a clicked button no focus", async () => {
  await open(link("p"));
  // WebKit on Linux does give the focus, so this does what Safari does instead.
  await run(() =>
    window.addEventListener("mousedown", (event) => {
      if (event.defaultPrevented || !event.target.closest("button")) return;
      event.preventDefault();
      document.activeElement.blur();
    }),
  );
  await (await find("#formula")).click();
  const origin = await find(".symbols [aria-label=and]");
  await webkit.driver.actions().move({ origin }).press().pause(100).release().pause(100).sendKeys("q").perform();
  await sees(".reading", "p ∧ q");
});

test("a model is drawn by mouse, and is there after a new visit", async () => {
  const exercise = link("<>~p", "&task=model");
  await open(exercise);
  const at = (x, y) => ({ origin: Origin.VIEWPORT, x: Math.round(x), y: Math.round(y) });
  const root = await webkit.centre(".surface [data-id='0']");
  await webkit.driver.actions().move(at(root.x + 200, root.y)).click().perform();
  const [to, from] = [await webkit.centre(".surface [data-id='1']"), await webkit.centre(".surface [data-id='0']")];
  await webkit.driver.actions().move(at(from.x, from.y)).press().move(at(from.x + 60, from.y)).move(at(to.x, to.y)).release().perform();
  await shoot("drawing");
  await open(exercise);
  await press("Check my model");
  await sees(".mark", "✓ Right");
});

for (const width of [1280, 450]) {
  test(`every tab and dialog opens, and none scrolls sideways, ${width} pixels wide`, async () => {
    const check = async (name) => {
      await webkit.driver.wait(() => run(() => !document.querySelector("progress, .cube .unknown")), 60_000, name);
      await shoot(`${width}-${name}`);
      const overflow = await run(() => document.documentElement.scrollWidth - document.documentElement.clientWidth);
      assert.deepEqual([overflow, await run(() => document.querySelector(".banner")?.textContent)], [0, null], name);
    };
    for (const [name, fragment] of [["model", link(TRAP, "&s=9&c=00")], ["proof", link("[0][1]p -> [0]p", "&ask=valid")]]) {
      await open(fragment, width);
      await sees("[role=status]", "checked");
      const tabs = await run(() => document.querySelectorAll(".tabs > button").length);
      assert(tabs >= 4);
      for (let tab = 1; tab <= tabs; tab++) {
        await (await find(`.tabs > button:nth-of-type(${tab})`)).click();
        await find(`.tabs > button:nth-of-type(${tab})[aria-pressed=true]`);
        await check(`${name}-${tab}`);
      }
    }
    for (const dialog of ["Exercises", "Share", "File", "Help"]) {
      await press(dialog);
      await find("dialog[open]");
      await check(dialog);
      await press("Close");
    }
  });
}
