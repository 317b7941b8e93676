// Times the site as it is built, and redraws its picture in the manual.

import { fileURLToPath } from "node:url";
import { enter, startSite } from "./browser.js";

const PICTURED = ["solve(2x^2 - 3x = 4)", "sin(75°)", "integrate(x sin(x))"];
const TEXTBOOK = [
  "3/4 + 5/6",
  "factor(6x^2 - x - 12)",
  "solve(2^x = 40)",
  "simplify(sin(x)^2/(1 - cos(x)))",
  "deriv(x^2 ln(x))",
  "integrate(x^2 e^x)",
  "limit(sin(3x)/x, x = 0)",
  "inverse([[2, 1], [7, 4]])",
  "eigenvalues([[2, 1], [1, 3]])",
  "1200 * (1 + 4.5%)^10",
];

/** The milliseconds from Enter until a line's result is on the page. */
function answered(line) {
  const field = document.querySelector("#line");
  const [count, start] = [document.querySelectorAll(".entry").length, performance.now()];
  field.value = line;
  field.form.requestSubmit();
  return new Promise((done) => {
    const result = `.entry:nth-child(${count + 1}) :is(.result, .error)`;
    new MutationObserver((_, observer) => {
      if (!document.querySelector(result)) return;
      observer.disconnect();
      done(Math.round(performance.now() - start));
    }).observe(document.body, { childList: true, subtree: true });
  });
}

const site = await startSite();
const timed = await (await site.user()).open();
await timed.evaluate(answered, "1 + 1");
console.log(`first answer: ${await timed.evaluate(() => Math.round(performance.now()))} ms`);
for (const line of TEXTBOOK) {
  await timed.waitForTimeout(500);
  console.log(`${await timed.evaluate(answered, line)} ms  ${line}`);
}

const page = await (await site.user(null, { viewport: { width: 860, height: 760 } })).open();
for (const line of PICTURED) await enter(page, line);
await page.getByText("Working", { exact: true }).last().click();
await page.locator("#line").fill("limit((1 + 1/n)^n, n = inf)");
await page.locator("#preview .value").waitFor();
await page.screenshot({ path: fileURLToPath(new URL("../../docs/page.png", import.meta.url)) });
await site.stop();
