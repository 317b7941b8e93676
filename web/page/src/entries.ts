// The list of entries on the page.

import { announce, button, element, find } from "./dom.js";
import type { View } from "./notebook.js";
import { type Offer, render, spoken } from "./outputs.js";
import type { Entry } from "./store.js";

/** So many earlier entries are set at a time. */
const BATCH = 60;
const LONGEST_LINE = 2000;

export class EntryList implements View {
  private readonly list = find("entries", HTMLOListElement);
  private readonly earlierButton = find("earlier", HTMLButtonElement);
  private readonly items = new Map<string, { item: HTMLElement; outputs: number }>();
  private earlier: Entry[] = [];
  private isFollowing = false;

  constructor(
    private readonly offer: Offer,
    private readonly clear: (id: string) => void,
  ) {
    this.earlierButton.onclick = () => this.showEarlier();
    // Fonts and pictures change the height after an entry is shown.
    new ResizeObserver(() => this.follow()).observe(this.list);
    for (const type of ["wheel", "touchmove", "pointerdown", "focusin"]) {
      this.list
        .closest("main")
        ?.addEventListener(type, () => (this.isFollowing = false), { passive: true });
    }
  }

  open(entries: Entry[]): void {
    this.earlier = entries.filter((entry) => entry.line !== null && !this.items.has(entry.id));
    this.showEarlier();
    this.isFollowing = true;
    this.follow();
  }

  show(entry: Entry, isOwn: boolean): void {
    const isNew = !this.items.has(entry.id);
    const shown = this.items.get(entry.id) ?? this.add(entry);
    shown.item.append(...entry.outputs.slice(shown.outputs).map((own) => render(own, this.offer)));
    shown.outputs = entry.outputs.length;
    shown.item.dataset.state = entry.isFinished ? "finished" : isOwn ? "running" : "unfinished";
    if (isOwn && entry.isFinished) announce(entry.outputs.map(spoken).join(". ") || "Done");
    this.isFollowing ||= isOwn && isNew;
  }

  remove(id: string): void {
    this.items.get(id)?.item.remove();
    this.items.delete(id);
    this.earlier = this.earlier.filter((entry) => entry.id !== id);
    this.earlierButton.hidden = this.earlier.length === 0;
  }

  /** Shows the end, unless that would hide the start of the last entry. */
  private follow(): void {
    if (this.isFollowing) this.list.lastElementChild?.scrollIntoView({ block: "start" });
  }

  private showEarlier(): void {
    for (const entry of this.earlier.splice(-BATCH)) this.show(entry, false);
    this.earlierButton.hidden = this.earlier.length === 0;
  }

  private add({ id, line }: Entry): { item: HTMLElement; outputs: number } {
    const text = line ?? "";
    const start = text.length > LONGEST_LINE ? `${text.slice(0, LONGEST_LINE)}…` : text;
    const again = button(element("code", {}, start), () => this.offer(text), "line");
    again.title = "Use this line again";
    const remove = button("×", () => this.clear(id), "remove");
    remove.ariaLabel = remove.title = "Clear this entry";
    const shown = { item: element("li", { id, className: "entry" }, again, remove), outputs: 0 };
    let before = this.list.lastElementChild;
    while (before && before.id > id) before = before.previousElementSibling;
    this.list.insertBefore(shown.item, before ? before.nextSibling : this.list.firstChild);
    this.items.set(id, shown);
    return shown;
  }
}
