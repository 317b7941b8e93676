// The form that finds which rows of a file add up to a total.

import { announce, button, download, element, find } from "./dom.js";
import type { Engine } from "./engine.js";
import { contents, onChoice, onDrop } from "./files.js";
import { message } from "./outputs.js";
import {
  type Bytes,
  type Finding,
  type Message,
  type Table,
  plainMessage,
  textOf,
} from "./protocol.js";
import { findings, table } from "./report.js";

const ENDINGS = {
  stopped: "Stopped. Fewer rows make a shorter search: see the options.",
  crashed: "The file is damaged, or the search needs more memory than the browser gives.",
};

interface Found {
  messages: Message[];
  findings: Finding[];
  table?: Table;
  files: Map<string, Bytes>;
}

/** A place to choose or drop a file. */
class Slot {
  file: { name: string; bytes: Bytes } | undefined;

  constructor(private readonly id: string) {
    onChoice(find(id, HTMLInputElement), (file) => this.take(file));
    onDrop(find(`${id}-zone`, HTMLElement), (file) => this.take(file));
    find(`${id}-remove`, HTMLButtonElement).onclick = () => this.hold(undefined);
  }

  async take(file: File): Promise<void> {
    const bytes = await contents(file);
    if (bytes) this.hold({ name: file.name, bytes });
  }

  private hold(file: typeof this.file): void {
    this.file = file;
    find(`${this.id}-name`, HTMLElement).textContent = file?.name ?? "";
    find(`${this.id}-remove`, HTMLButtonElement).hidden = !file;
  }
}

function show(found: Found): void {
  const saver = ([name, bytes]: [string, Bytes]): HTMLElement =>
    button(
      name.endsWith(".csv") ? "Download CSV" : "Download workbook",
      () => download(name, bytes),
      "plain",
    );
  const parts = [
    findings(found.findings),
    ...found.messages.map((own) => message(own)),
    element("div", { className: "downloads" }, ...[...found.files].map(saver)),
    found.table ? table(found.table) : "",
  ];
  find("report", HTMLElement).replaceChildren(...parts);
}

export function describeOptions(options: [string, string][]): void {
  const row = ([flag, effect]: [string, string]): HTMLElement[] => [
    element("dt", {}, element("code", {}, flag)),
    element("dd", {}, effect),
  ];
  find("flags", HTMLElement).replaceChildren(...options.flatMap(row));
}

export function setUpMatching(engine: Engine): void {
  const [rows, other] = [new Slot("rows"), new Slot("other")];
  const submit = find("find", HTMLButtonElement);
  const search = async (found: Found): Promise<string | undefined> => {
    const totals = find("totals", HTMLInputElement).value.trim();
    if (!rows.file) return "Choose a file of rows first.";
    if ((totals === "") === !other.file) return "Give either a total or a second file.";
    const file = rows.file.name;
    const against = other.file
      ? other.file.name === file
        ? `second/${file}`
        : other.file.name
      : null;
    engine.tell({ type: "file", name: file }, rows.file.bytes);
    if (against !== null) engine.tell({ type: "file", name: against }, other.file?.bytes);
    const options = find("options", HTMLInputElement).value;
    // A first match is shown while the search for a second goes on.
    let timer = 0;
    const outcome = await engine.ask(
      { type: "match", file, against, totals, options },
      (reply, bytes) => {
        if (reply.type === "finding") found.findings.push(reply);
        else if (reply.type === "table") found.table = reply;
        else if (reply.type === "download") found.files.set(reply.name, bytes);
        else if (reply.type === "note" || reply.type === "error") found.messages.push(reply);
        clearTimeout(timer);
        timer = setTimeout(() => show(found), 300);
      },
    );
    clearTimeout(timer);
    return outcome === "done" ? undefined : ENDINGS[outcome];
  };
  const run = async (): Promise<void> => {
    const found: Found = { messages: [], findings: [], files: new Map() };
    const report = find("report", HTMLElement);
    submit.ariaDisabled = report.ariaBusy = "true";
    report.replaceChildren();
    const fault = await search(found);
    if (fault) found.messages.push(plainMessage("error", fault));
    show(found);
    submit.ariaDisabled = report.ariaBusy = null;
    submit.scrollIntoView({ block: "start" });
    const verdict = found.findings.find((own) => own.kind === "summary") ?? found.findings[0];
    announce([verdict?.headline ?? "", ...found.messages.map((own) => textOf(own.text))].join(" "));
  };
  onDrop(find("matching", HTMLElement), (file) => rows.take(file));
  find("match", HTMLFormElement).onsubmit = (event) => {
    event.preventDefault();
    if (!submit.ariaDisabled) void run();
  };
}
