// The site, driven as a user would.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import {
  choose,
  clipboard,
  downloaded,
  enter,
  file,
  latex,
  reload,
  startSite,
  submit,
} from "./browser.js";

const site = await startSite();
after(site.stop);

const ENDLESS = "factor(2^4001 - 1)";
const MARKUP = "<img src=nowhere onerror=alert(1)><b>bold</b>";
const open = async (t, options) => (await site.user(t, options)).open();

test("an example gives a typeset result, with digits, working and copies", async (t) => {
  const page = await open(t);
  await page.getByRole("button", { name: "Add fractions" }).click();
  assert.match(await page.locator(".entry .digits").textContent(), /^≈ 0\.8333/);
  await page.getByText("Working", { exact: true }).click();
  assert.match(await page.locator(".steps").textContent(), /common denominator/);
  for (const [name, text] of [
    ["Copy as text", "5/6"],
    ["Copy as LaTeX", "\\frac{5}{6}"],
  ]) {
    await page.getByRole("button", { name }).click();
    assert.equal(await clipboard(page), text);
  }
  const plot = (await enter(page, "plot(sin(x))")).locator("img");
  assert.ok(await plot.evaluate((image) => image.decode().then(() => image.naturalWidth > 600)));
});

test("the keyboard alone completes, previews, recalls and searches", async (t) => {
  const page = await open(t);
  await page.keyboard.type("ispri");
  await page.getByRole("option", { name: "isprime(" }).waitFor();
  await page.keyboard.press("Tab");
  await page.locator("#preview", { hasText: "isprime(n)" }).waitFor();
  await page.keyboard.type("7)");
  await page.locator("#preview", { hasText: "true" }).waitFor();
  await page.keyboard.press("Enter");
  await page.locator("#spoken", { hasText: "true" }).waitFor({ state: "attached" });
  await page.keyboard.press("ArrowUp");
  assert.equal(await page.inputValue("#line"), "isprime(7)");
  await page.getByRole("button", { name: "Help" }).press("Enter");
  await page.keyboard.type("determinant");
  await page
    .locator("article", { hasText: /^det\(/ })
    .getByRole("button")
    .first()
    .press("Enter");
  assert.match(await page.inputValue("#line"), /det\(/);
});

test("an error marks its place, and its offer can be clicked", async (t) => {
  const page = await open(t);
  const entry = await enter(page, "factr(12)");
  assert.equal(await entry.locator("mark").textContent(), "factr");
  await entry.locator(".offer").first().click();
  assert.equal(await page.inputValue("#line"), "factor(12)");
});

test("entries and definitions outlast a reload, and a clearing", async (t) => {
  const page = await open(t);
  for (const line of ["a = 2", "f(t) = a t", "a = 5", "6 * 7"]) await enter(page, line);
  await reload(page);
  assert.equal(await page.locator(".entry").count(), 4);
  assert.equal(await latex(page, "ans + f(10) + a"), "67");
  page.once("dialog", (dialog) => dialog.accept());
  await choose(page, "Clear the entries");
  await reload(page);
  assert.equal(await page.locator(".entry").count(), 0);
  assert.equal(await latex(page, "f(a)"), "10");
  page.once("dialog", (dialog) => dialog.accept());
  await choose(page, "Forget everything");
  assert.equal(await latex(page, "a"), "a");
});

test("two tabs keep each other's work", async (t) => {
  const user = await site.user(t);
  const [first, second] = [await user.open(), await user.open()];
  await enter(first, "a = 2");
  await enter(second, "b = 3");
  await first.getByText("b = 3").waitFor();
  assert.equal(await latex(first, "a b"), "6");
  await Promise.all([first.close(), second.close()]);
  assert.equal(await latex(await user.open(), "a + b"), "5");
});

test("a store of a later version is left alone", async (t) => {
  const user = await site.user(t);
  const page = await user.open();
  await page.evaluate(() =>
    new Promise((done) => (indexedDB.open("horner", 2).onsuccess = done)).then(() => {}),
  );
  await reload(page);
  assert.match(await page.textContent("#banners"), /not keeping/);
  assert.equal(await latex(page, "1 + 1"), "2");
  assert.deepEqual(await page.evaluate(() => indexedDB.databases()), [
    { name: "horner", version: 2 },
  ]);
});

test("no stop, limit or crash loses a definition", async (t) => {
  const page = await open(t);
  await enter(page, "a = 2");
  await submit(page, `b = 3; b + 700; ${ENDLESS}`);
  // A stop may otherwise come before the definition is made.
  await page.locator(".entry:last-child .value", { hasText: "703" }).waitFor();
  await page.getByRole("button", { name: "Stop" }).click();
  await page.getByText("Stopped.").first().waitFor();
  assert.equal(await latex(page, "a b"), "6");
  assert.match(await (await enter(page, "2^(2^40)")).textContent(), /limit/);
  const sabotage = () => {
    const stringify = JSON.stringify;
    JSON.stringify = (request) => stringify(request.type === "run" ? 1n : request);
  };
  // A worker that has been ended may still be listed.
  await Promise.any(page.workers().map((worker) => worker.evaluate(sabotage)));
  assert.match(await (await enter(page, "1")).textContent(), /No definition is lost/);
  assert.equal(await latex(page, "a + b"), "5");
});

test("deep nesting meets its limit before the end of the stack", async (t) => {
  const page = await open(t);
  const nested = (open, close, depth) => open.repeat(depth) + "x" + close.repeat(depth);
  const lines = [
    nested("(", ")", 5000),
    nested("[", "]", 99),
    nested("sin(", ")", 99),
    nested("1/(1 + ", ")", 32),
  ];
  for (const line of [...lines, "g(n) = if n == 0 then 0 else 1 + g(n - 1); g(100000)"]) {
    assert.doesNotMatch(
      await (await enter(page, line)).textContent(),
      /No definition is lost/,
      line,
    );
  }
});

test("entries are saved as a script, and loaded", async (t) => {
  const page = await open(t);
  for (const line of ["a = 2", "b = 3; 1/0", "a b"]) await enter(page, line);
  const script = String(await downloaded(page, () => choose(page, "Save as a script")));
  assert.equal(script, "a = 2\n# b = 3; 1/0\nb = 3\na b\n");
  const other = await open(t);
  await other.setInputFiles("#script", file("entries.horner", script));
  await other.locator(".entry:nth-child(4) .value").waitFor();
  assert.equal(await latex(other, "ans"), "6");
  const saved = (await enter(other, ":save mine.horner")).getByRole("button", { name: "Download" });
  assert.match(String(await downloaded(other, () => saved.click())), /\na = 2\nb = 3\n$/);
});

test("a link opens apart from the reader's own entries, and is never markup", async (t) => {
  const writer = await open(t);
  for (const line of ["a = 7", `"${MARKUP}"`, `["${MARKUP}"]`, `assert(false, "${MARKUP}")`])
    await enter(writer, line);
  assert.equal(await writer.locator("main img, main b").count(), 0);
  await choose(writer, "Copy a link");
  await writer.getByText("The link is copied").waitFor();
  const [link, reader] = [await clipboard(writer), await site.user(t)];
  const own = await reader.open();
  await enter(own, "a = 1");
  const shared = await reader.open(link);
  await shared.locator(".entry:nth-child(4)[data-state=finished]").waitFor();
  assert.equal(await shared.locator("main img, main b").count(), 0);
  assert.equal(await latex(shared, "a"), "7");
  await reload(own);
  assert.equal(await latex(own, "a"), "1");
  await shared.getByRole("button", { name: "Add to mine" }).click();
  await shared.getByText("a = 1").waitFor();
  assert.equal(await shared.locator(".entry").count(), 7);
  await (await reader.open(link.slice(0, -9))).getByText("damaged").waitFor();
});

test("it works offline after the first visit", async (t) => {
  const user = await site.user(t);
  const page = await user.open();
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  await user.context.setOffline(true);
  await reload(page);
  assert.equal(await latex(page, "sqrt(8)"), "2\\sqrt{2}");
});

test("a phone has keys, and nothing is wider than its screen", async (t) => {
  const page = await open(t, { viewport: { width: 340, height: 640 }, hasTouch: true });
  for (const name of ["square root", "x"])
    await page.getByRole("button", { name, exact: true }).tap();
  assert.equal(await page.inputValue("#line"), "sqrt(x)");
  for (const line of ["(x + 1)^30", "200!", "identity(16)", ":steps (x^4 - 1)/(x - 3)", "plot(x)"])
    await enter(page, line);
  const spill = (own) => own.scrollWidth - own.clientWidth;
  for (const part of ["html", "#calculator main"])
    assert.equal(await page.locator(part).evaluate(spill), 0, part);
});

async function match(page, rows, totals) {
  await page.getByRole("button", { name: "Match", exact: true }).click();
  await page.setInputFiles("#rows", file("rows.csv", rows));
  await page.locator("#rows-name", { hasText: "rows.csv" }).waitFor();
  await page.fill("#totals", totals);
  await page.getByRole("button", { name: "Find the rows" }).click();
  await page.locator("#report:not([aria-busy]) table").waitFor();
}

test("matching marks rows, for a total or a second file, and they can be downloaded", async (t) => {
  const page = await open(t);
  await match(page, `Who,Amount\n${MARKUP},10.00\nB,20.00\nC,5.50\n`, "15.50");
  assert.deepEqual(await page.locator("tr.matched th").allTextContents(), ["2", "4"]);
  assert.equal(await page.locator("#report img, #report b").count(), 0);
  const save = (name) => downloaded(page, () => page.getByRole("button", { name }).click());
  assert.match(String(await save("Download CSV")), /B,20.00,\nC,5.50,1\n$/);
  assert.match(String(await save("Download workbook")), /^PK/);
  await page.setInputFiles("#other", file("rows.csv", "Paid\n25.50\n99.00\n"));
  await page.fill("#totals", "");
  await page.getByRole("button", { name: "Find the rows" }).click();
  await page.locator("#report").getByText("Met 1 of 2 targets").waitFor();
  assert.deepEqual(await page.locator("tr.matched th").allTextContents(), ["3", "4"]);
});

test("10,000 rows are shown a batch at a time", async (t) => {
  const page = await open(t);
  const rows = Array.from(
    { length: 10_000 },
    (_, k) => `Row ${k},${100 + ((k * 7919) % 90_001)}.${10 + (k % 90)}`,
  );
  await match(page, `What,Amount\n${rows.join("\n")}`, rows[7777].split(",")[1]);
  assert.equal(await page.locator("tbody tr").count(), 1);
  await page.getByRole("button", { name: "All (10,000)" }).click();
  assert.equal(await page.locator("tbody tr").count(), 200);
});
