// Serves the site under a path of its own, and opens it in Chromium.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";
import sirv from "sirv";

const PATH = "/some/path";

export async function startSite() {
  const files = sirv(fileURLToPath(new URL("../../target/site", import.meta.url)), { dev: true });
  const server = createServer((request, response) => {
    request.url = request.url.startsWith(PATH) ? request.url.slice(PATH.length) : "/outside";
    files(request, response);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const browser = await chromium.launch({
    executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium",
  });
  const url = `http://127.0.0.1:${server.address().port}${PATH}/`;

  /** A new user, for whom any fault of a script, or request to elsewhere, fails the test. */
  async function user(test, options = {}) {
    const context = await browser.newContext({
      permissions: ["clipboard-read", "clipboard-write"],
      ...options,
    });
    const faults = [];
    context.on("weberror", (fault) => faults.push(fault.error().message));
    context.on("console", (line) => line.type() === "error" && faults.push(line.text()));
    context.on("request", (request) => {
      const isOwn = request.url().startsWith(url) || /^(data|blob):/.test(request.url());
      if (!isOwn || request.method() !== "GET") faults.push(request.url());
    });
    test?.after(async () => {
      await context.close();
      assert.deepEqual(faults, []);
    });
    const open = async (address = url) => {
      const page = await context.newPage();
      await page.goto(address);
      return ready(page);
    };
    return { context, open };
  }

  return {
    url,
    user,
    stop: () => browser.close().then(() => server.close().closeAllConnections()),
  };
}

async function ready(page) {
  await page.locator("body[data-state=ready]").waitFor();
  return page;
}

export async function reload(page) {
  await page.reload();
  await ready(page);
}

export async function submit(page, line) {
  await page.locator("#line").fill(line);
  await page.keyboard.press("Enter");
}

/** Gives the entry, once it has finished. */
export async function enter(page, line) {
  await submit(page, line);
  await page.locator(".entry:last-child[data-state=finished]").waitFor();
  return page.locator(".entry").last();
}

export async function latex(page, line) {
  return (
    await (await enter(page, line)).locator(".value annotation").last().textContent()
  ).replace("\\displaystyle ", "");
}

export async function choose(page, item) {
  await page.getByRole("button", { name: "Entries", exact: true }).click();
  await page.getByRole("button", { name: item }).click();
}

export async function downloaded(page, click) {
  const [download] = await Promise.all([page.waitForEvent("download"), click()]);
  return readFileSync(await download.path());
}

export const clipboard = (page) => page.evaluate(() => navigator.clipboard.readText());
export const file = (name, text) => ({ name, mimeType: "text/plain", buffer: Buffer.from(text) });
