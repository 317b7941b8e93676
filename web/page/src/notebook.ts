// The entries of a page: running them, storing them, and following other tabs.

import type { Engine } from "./engine.js";
import { type Bytes, type Outcome, type Reply, plainMessage } from "./protocol.js";
import type { Entry, News, Store } from "./store.js";

export interface View {
  /** Shows a new entry, or what has been added to one. */
  show(entry: Entry, isOwn: boolean): void;
  remove(id: string): void;
}

const ENDINGS = {
  stopped: plainMessage(
    "error",
    "Stopped. The definitions are as they were before this statement.",
  ),
  crashed: plainMessage(
    "error",
    "This needs more memory or depth than the browser gives. No definition is lost.",
  ),
};

export class Notebook {
  private readonly entries = new Map<string, Entry>();
  private latest = 0;

  /** Without a store, nothing outlasts the page. */
  constructor(
    private readonly engine: Engine,
    private readonly view: View,
    private readonly store: Store | undefined,
  ) {}

  async open(): Promise<void> {
    const early: News[] = [];
    this.store?.listen((news) => early.push(news));
    const stored = (await this.store?.all()) ?? [];
    for (const entry of stored) this.adopt(entry);
    const script = stored.findLast((entry) => entry.answer !== null)?.answer;
    if (script) this.engine.tell({ type: "restore_answer", script });
    for (const news of early) this.hear(news);
    this.store?.listen((news) => this.hear(news));
  }

  inOrder(): Entry[] {
    return [...this.entries.values()].sort((a, b) => (a.id < b.id ? -1 : 1));
  }

  async run(line: string): Promise<Outcome> {
    const id = this.newId();
    const entry: Entry = { id, line, outputs: [], changes: [], answer: null, isFinished: false };
    this.entries.set(id, entry);
    const ran = this.engine.ask({ type: "run", line }, (reply, bytes) =>
      this.take(entry, reply, bytes),
    );
    this.view.show(entry, true);
    this.store?.publish({ entry });
    const outcome = await ran;
    this.finish(entry, outcome);
    return outcome;
  }

  /** Adds these entries to the end of a store's. */
  async copyTo(store: Store): Promise<void> {
    for (const { id } of await store.all()) this.latest = Math.max(this.latest, parseInt(id));
    for (const entry of this.inOrder()) store.publish({ entry: { ...entry, id: this.newId() } });
    // A reading waits for the writing before it.
    await store.all();
  }

  /** Takes an entry off the page. What it defined stays. */
  clear(id: string): void {
    const entry = this.entries.get(id);
    if (!entry) return;
    Object.assign(entry, { line: null, outputs: [] });
    this.view.remove(entry.id);
    const isSpent = entry.isFinished && entry.changes.length === 0;
    if (isSpent) this.entries.delete(entry.id);
    this.store?.publish(isSpent ? { removed: entry.id } : { entry });
  }

  clearAll(): void {
    for (const entry of this.inOrder()) if (entry.line !== null) this.clear(entry.id);
  }

  /** Forgets the definitions too. */
  reset(): void {
    this.engine.stop();
    this.store?.publish({ isReset: true });
    this.hear({ isReset: true });
  }

  /** A line that failed becomes a comment, so that the script runs to its end. */
  script(): string {
    const lines = ({ line, outputs, changes, isFinished }: Entry): string => {
      if (line === null) return changes.join("");
      const isSound = isFinished && outputs.every((output) => output.type !== "error");
      return isSound ? `${line}\n` : `${line.replace(/^/gm, "# ")}\n${changes.join("")}`;
    };
    return this.inOrder().map(lines).join("");
  }

  /** The clock may be set back, and two tabs may read the same time. */
  private newId(): string {
    this.latest = Math.max(Date.now(), this.latest + 1);
    return `${String(this.latest).padStart(15, "0")}-${Math.random().toString(36).slice(2)}`;
  }

  private take(entry: Entry, reply: Reply, bytes: Bytes): void {
    if (!this.entries.has(entry.id)) return;
    if (reply.type === "changes") {
      entry.changes.push(reply.script);
      this.store?.publish({ entry });
    } else if (reply.type === "answer") {
      entry.answer = reply.script;
    } else if (reply.type === "clear") {
      for (const own of this.inOrder())
        if (own.line !== null && own.id <= entry.id) this.clear(own.id);
    } else if (reply.type === "download") {
      entry.outputs.push({ ...reply, bytes });
    } else if (
      reply.type === "result" ||
      reply.type === "working" ||
      reply.type === "note" ||
      reply.type === "error"
    ) {
      entry.outputs.push(reply);
    }
    if (entry.line !== null) this.view.show(entry, true);
  }

  private finish(entry: Entry, outcome: Outcome): void {
    if (!this.entries.has(entry.id)) return;
    entry.isFinished = true;
    if (outcome !== "done") entry.outputs.push(ENDINGS[outcome]);
    if (entry.line === null) return this.clear(entry.id);
    this.view.show(entry, true);
    this.store?.publish({ entry });
  }

  private hear(news: News): void {
    if ("entry" in news) {
      this.adopt(news.entry);
      if (news.entry.line === null) this.view.remove(news.entry.id);
      else this.view.show(news.entry, false);
    } else if ("removed" in news) {
      this.entries.delete(news.removed);
      this.view.remove(news.removed);
    } else {
      for (const id of this.entries.keys()) this.view.remove(id);
      this.entries.clear();
      this.engine.tell({ type: "restore", script: ":reset" });
    }
  }

  /** Makes those changes of a stored entry that have not been made here yet. */
  private adopt(entry: Entry): void {
    const known = this.entries.get(entry.id);
    for (const script of entry.changes.slice(known?.changes.length)) {
      this.engine.tell({ type: "restore", script });
    }
    const changes =
      known && known.changes.length > entry.changes.length ? known.changes : entry.changes;
    this.entries.set(entry.id, Object.assign(known ?? entry, entry, { changes }));
    this.latest = Math.max(this.latest, parseInt(entry.id));
  }
}
