// The WebAssembly build, with no browser.

import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import katex from "katex";
import { Page, initSync } from "../page/generated/horner.js";

const read = (path, encoding = "utf8") =>
  readFileSync(new URL(`../../${path}`, import.meta.url), encoding);
initSync({ module: read("web/page/generated/horner_bg.wasm", null) });

function ask(page, request) {
  const replies = [];
  page.answer(JSON.stringify(request), new Uint8Array(), {
    send: (reply) => replies.push(JSON.parse(reply)),
  });
  return replies;
}

const isStatement = (line) => line !== "" && !line.startsWith("#");
/** What depends on the machine: its disk, its stack and the size of its words. */
const portable = (text) =>
  text
    .replace(/(cannot read [^:]*): .*/g, "$1")
    .replace(/limit of \d+ levels/g, "limit")
    .replace(/needs [\d.]+ .iB/g, "needs");

for (const file of readdirSync(new URL("../../tests/transcripts", import.meta.url))) {
  const name = file.replace(".horner", "");
  const lines = read(`tests/transcripts/${file}`).trimEnd().split("\n");

  test(`the transcript of ${name} is that of the terminal`, () => {
    const page = new Page();
    const shown = (line) =>
      isStatement(line)
        ? `> ${line}\n${ask(page, { type: "transcribe", line })[0].text}`
        : `${line}\n`;
    const expected = read(`snapshots/${name}.snap`).replace(/^---\n.*?\n---\n/s, "");
    assert.equal(portable(lines.map(shown).join("").trim()), portable(expected.trim()));
  });

  test(`each result of ${name} can be typeset, and each definition restored`, () => {
    const [page, restored] = [new Page(), new Page()];
    for (const line of lines.filter((own) => isStatement(own) && !own.startsWith(":format"))) {
      for (const reply of ask(page, { type: "run", line })) {
        const formulas =
          reply.kind === "math" ? [reply.latex] : (reply.rows ?? []).map((row) => row.formula);
        for (const formula of formulas)
          assert.doesNotThrow(() => katex.renderToString(formula, { strict: false }), line);
        if (reply.type === "changes")
          assert.deepEqual(ask(restored, { type: "restore", script: reply.script }), [], line);
      }
    }
    const listed = (own) => ask(own, { type: "transcribe", line: ":format text\n:list" });
    assert.deepEqual(listed(restored), listed(page));
  });
}

test("sizes beyond 32 bits are refused or right", () => {
  const text = (line) => ask(new Page(), { type: "transcribe", line })[0].text;
  assert.equal(text("degree(x^(2^32 + 1) * (x + 1))"), "4294967298\n");
  assert.equal(text("[1..2^40][2^32 + 5]"), "4294967301\n");
  assert.equal(
    text("(3^200000 * 7^100000) % 1000003 == lift(3^200000 * 7^100000 mod 1000003)"),
    "true\n",
  );
  for (const line of [
    "2^(2^35)",
    "identity(2^32 + 2)",
    "approx(pi, 2^32 + 5)",
    "[1, 2, 3][2^32 + 1]",
  ]) {
    assert.match(text(line), /^error/, line);
  }
});

test("the download is at most 3 MB compressed", () => {
  const files = readdirSync(new URL("../../target/site", import.meta.url), { recursive: true });
  const sizes = files
    .filter((file) => file.includes("."))
    .map((file) => gzipSync(read(`target/site/${file}`, null)).length);
  assert.ok(sizes.reduce((sum, size) => sum + size) <= 3e6);
});
