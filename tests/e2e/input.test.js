import assert from "node:assert/strict";
import { test } from "node:test";
import { TRAP } from "./formulas.js";
import { example, link, press, sees, step, stepIs, useSite, verdictIs } from "./site.js";

const site = useSite();

test("an error is underlined at its character, and its mend is offered", async () => {
  const page = await site.open(link("𝑝 ∧ □₂𝑞", "&logic=1"));
  assert.match(await page.locator("[role=alert] mark").textContent(), /₂/);
  await verdictIs(page, "No verdict");
  await press(page, "Raise π to 2");
  await sees(page, "[role=status]", "π = 2");
});

test("a likely misreading gets a warning, and one click gives the other reading", async () => {
  const page = await site.open(link("LLp ⊃ Lp", "&ask=valid&logic=mono"));
  await verdictIs(page, "not valid");
  await sees(page, ".warning", "L for □");
  await press(page, "Write □ and ◇ for the letters");
  await verdictIs(page, "valid");
  assert.equal(await page.getByLabel("Formula").inputValue(), "□□p ⊃ □p");
  assert.equal(await page.locator(".warning").count(), 0);
});

test("a logic under the turnstile replaces the chosen one, unless a link insists on both", async () => {
  const page = await site.open(link("S4 ⊢ □p → □□p", "&logic=mono"));
  await press(page, "Decide it in S4");
  await sees(page, "[role=status]", /^valid in S4/);
  const torn = await site.open(link("⊢_{S4} □p → □□p", "&logic=KT"));
  await sees(torn, "[role=alert]", "conflicts with the chosen logic");
  await press(torn, "Keep KT");
  await sees(torn, "[role=status]", /^not valid in KT/);
});

test("tense operators and tense indices are mended into tense logic", async () => {
  const letters = await site.open(link("p → GPp", "&ask=valid"));
  await press(letters, "Read the letters as tense operators");
  await sees(letters, "[role=status]", /^valid in tense/);
  assert.equal(await letters.getByLabel("Formula").inputValue(), "p → [F]<P>p");
  const indices = await site.open(link("p → [F]<P>p", "&ask=valid"));
  await verdictIs(indices, "not valid");
  await press(indices, "Decide it in tense logic");
  await sees(indices, "[role=status]", /^valid in tense/);
  assert.equal(await indices.locator(".warning").count(), 0);
});

test("a quiet note says where the default density changes the verdict", async () => {
  const page = await site.open(link("[0][1]p -> [0]p", "&ask=valid"));
  await sees(page, ".without-density", "in multimodal K: not valid");
  await press(page, "See why");
  await sees(page, ".side", "changes the verdict");
  await page.getByLabel("Hide the verdict").check();
  assert.equal(await page.locator(".without-density").count(), 0);
});

test("a sheet is listed under its labels, with its warnings and what was skipped", async () => {
  const page = await site.open(link("p", "&ask=valid"));
  await press(page, "File");
  const choose = (name, text) =>
    page.getByLabel("Choose a file").setInputFiles({ name, mimeType: "text/plain", buffer: Buffer.from(text) });
  await choose("sheet.md", "Which are <b>valid</b>?\n(a) □p → p\n(b) p &\n(c) Lp ⊃ Lp\n");
  await sees(page, ".entries tr:nth-child(3) .warning", "L for □");
  assert.deepEqual(await page.locator(".entries tbody th").allTextContents(), ["a", "b", "c"]);
  await sees(page, ".entries tr:nth-child(2)", "operand is missing");
  await page.getByText("The text of 1 line was skipped").click();
  await sees(page, ".skipped li", "Line 1: Which are <b>valid</b>?");
  await choose("k.p", "tff(s,logic,$modal == [$modalities == $modal_system_M]).\ntff(t,conjecture,[.] p => p).");
  await sees(page, ".entries", /valid in KT/);
  await press(page, "|= [0]p -> p");
  await sees(page, "[role=status]", /^valid in KT/);
});

test("symbol buttons write at the caret", async () => {
  const page = await site.open(link("p q"));
  const box = page.getByLabel("Formula");
  await box.focus();
  await box.evaluate((area) => area.setSelectionRange(1, 2));
  await press(page, "and");
  await press(page, "diamond 1");
  assert.equal(await box.inputValue(), "p ∧ ◇₁q");
  await verdictIs(page, "satisfiable");
});

test("a chosen or dropped file is listed with its verdicts", async () => {
  const page = await site.open();
  await press(page, "File");
  const buffer = Buffer.from("\ufeff◇p\r\n\r\np ∧ ¬p\r\n", "utf16le");
  await page.getByLabel("Choose a file").setInputFiles({ name: "sheet.txt", mimeType: "text/plain", buffer });
  await sees(page, ".entries tr:nth-child(2)", "unsatisfiable");
  await press(page, "p ∧ ¬p");
  await verdictIs(page, "unsatisfiable");
  const dataTransfer = await page.evaluateHandle(() => {
    const data = new DataTransfer();
    data.items.add(new File(["[0][1]p |= [0]p"], "dropped.txt"));
    return data;
  });
  await page.dispatchEvent(".app", "drop", { dataTransfer });
  await sees(page, ".entries", "valid in KDe(Π)");
});

test("reload keeps the step, and Back returns to the last problem as it was left", async () => {
  const page = await site.open(link(TRAP));
  await press(page, "Next choice");
  await page.locator(".option").last().click();
  await press(page, "Step →");
  await page.waitForURL(/s=6&c=1$/);
  await page.reload();
  await stepIs(page, 6);
  await example(page, "The density axiom");
  await page.getByLabel("Formula").pressSequentially(" & q");
  await page.waitForURL(/%26%20q/);
  await page.goBack();
  await sees(page, ".reading", /^□₀□₁p → □₀p$/);
  await page.goBack();
  await stepIs(page, 6);
  assert.equal(await page.getByLabel("Formula").inputValue(), TRAP);
});

test("a shared link opens at the same step, and a cut one says what was lost", async () => {
  const page = await site.open(link(TRAP, "&s=6&c=1"));
  await stepIs(page, 6);
  await press(page, "Share");
  const address = await page.getByLabel("Link to this step").inputValue();
  const fragment = address.slice(address.indexOf("#"));
  await stepIs(await site.open(fragment), await step(page));
  await sees(await site.open(fragment.replace(/&c=.*/, "")), "[role=alert]", "The rest was lost");
});
