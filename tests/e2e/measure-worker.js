// Times the worker in Chromium against the native program, on the LWB formulas that the latter
// solves in 2 s. This is a benchmark, not a test: node measure-worker.js LUCARNE LWB_FOLDER
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { launch, serve } from "./site.js";

const [program, folder] = process.argv.slice(2);
assert(folder, "usage: node measure-worker.js LUCARNE LWB_FOLDER");

/** The formulas of an LWB file, negated and in plain syntax. */
function formulas(file) {
  const lines = readFileSync(join(folder, file), "utf8").matchAll(/^\d+: (.*)$/gm);
  const plain = (text) => text.replaceAll("box", "[]").replaceAll("dia", "<>").replaceAll(" v ", " | ");
  return Array.from(lines, ([, text]) => `~(${plain(text)})`);
}

/** The program's own clock leaves out its start and the parser, which the worker's time includes. */
function native(formula) {
  const input = JSON.stringify({ id: 0, logic: 0, formula });
  try {
    const { verdict, seconds } = JSON.parse(execFileSync(program, ["batch", "-"], { input, timeout: 2000 }));
    return { verdict, seconds };
  } catch (error) {
    if (error.code === "ETIMEDOUT") return null;
    throw error;
  }
}

/** Runs in the page: from the request to the reply. One worker serves all, as it does for a user. */
async function inWorker(text) {
  const reply = () => new Promise((resolve) => (window.measured.onmessage = ({ data }) => resolve(data)));
  if (!window.measured) {
    window.measured = new Worker(document.querySelector("meta[name=worker]").content);
    await reply();
  }
  const began = performance.now();
  window.measured.postMessage({ question: { text, logic: 0, ask: "sat", length: 0 }, job: { Decide: 60 } });
  const { Done } = await reply();
  const seconds = (performance.now() - began) / 1000;
  if (!Done.Ok) throw new Error(Done.Err);
  return { verdict: Done.Ok.Finding.has_model ? "sat" : "unsat", seconds };
}

function report(name, pairs) {
  const [outside, inside] = [0, 1].map((side) => pairs.reduce((sum, pair) => sum + pair[side], 0));
  const figures = [pairs.length, outside.toFixed(3), inside.toFixed(3), (inside / outside).toFixed(2)];
  console.log(`| ${name} | ${figures.join(" | ")} |`);
}

const [host, browser] = [await serve(), await launch()];
try {
  const page = await browser.newPage({ serviceWorkers: "block" });
  await page.goto(host.url);
  await page.locator(".app").waitFor();
  console.log("| Family | Formulas | Native (s) | Chromium (s) | Ratio |\n| --- | --: | --: | --: | --: |");
  const all = [];
  for (const file of readdirSync(folder).sort()) {
    const pairs = [];
    for (const formula of formulas(file)) {
      const expected = native(formula);
      // The formulas of a file get harder.
      if (!expected) break;
      const found = await page.evaluate(inWorker, formula);
      assert.equal(found.verdict, expected.verdict);
      pairs.push([expected.seconds, found.seconds]);
    }
    report(file.replace(".txt", ""), pairs);
    all.push(...pairs);
  }
  report("All", all);
} finally {
  await browser.close();
  host.close();
}
