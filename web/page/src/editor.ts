// The line that is being typed: its preview, completions, history and row of keys.

import { button, element, find } from "./dom.js";
import type { Engine } from "./engine.js";
import { mathematics } from "./outputs.js";
import type { Suggestion } from "./protocol.js";

/** What each key shows, is called, and types. The cursor goes to the `‸`, or else to the end. */
const KEYS: [label: string, name: string, text: string][] = [
  ["x", "x", "x"],
  ["^", "power", "^"],
  ["(", "open bracket", "("],
  [")", "close bracket", ")"],
  ["+", "plus", " + "],
  ["−", "minus", " - "],
  ["×", "times", "*"],
  ["/", "divided by", "/"],
  ["=", "equals", " = "],
  ["√", "square root", "sqrt(‸)"],
  ["π", "pi", "pi"],
  ["°", "degrees", "°"],
  ["%", "percent", "%"],
  ["[ ]", "list", "[‸]"],
  [",", "comma", ", "],
  ["<", "less than", " < "],
  [">", "greater than", " > "],
  ["∫", "integrate", "integrate(‸)"],
  ["d/dx", "derivative", "deriv(‸)"],
];
const SHORTEST_STEM = 2;
const MOST_COMPLETIONS = 8;
const NOTHING: Suggestion = { stem: "", completions: [], signature: null, preview: null };

export class Editor {
  private readonly field = find("line", HTMLTextAreaElement);
  private readonly options = find("completions", HTMLUListElement);
  private suggestion = NOTHING;
  private chosen = -1;
  private isAsking = false;
  private isDismissed = false;
  /** How many lines back in the history the field is, and what it held before that. */
  private recalled = 0;
  private draft = "";

  constructor(
    private readonly engine: Engine,
    private readonly history: () => string[],
    private readonly run: (line: string) => void,
  ) {
    this.field.oninput = () => this.changed(false);
    this.field.onkeydown = (event) => {
      if (!event.isComposing && this.press(event)) event.preventDefault();
    };
    this.field.onblur = () => this.dismiss();
    this.field.onclick = () => this.changed(true);
    find("editor", HTMLFormElement).onsubmit = (event) => {
      event.preventDefault();
      this.submit();
    };
    const keys = find("keys", HTMLElement);
    for (const [label, ariaLabel, text] of KEYS) {
      keys.append(
        Object.assign(
          button(label, () => this.insert(text)),
          { ariaLabel },
        ),
      );
    }
    // A phone closes its keyboard if the field loses the focus.
    for (const holder of [keys, this.options, find("run", HTMLButtonElement)]) {
      holder.onmousedown = (event) => event.preventDefault();
    }
    this.changed(true);
  }

  set(line: string): void {
    this.field.value = line;
    this.field.focus();
    this.changed(true);
  }

  private submit(): void {
    const line = this.field.value.trim();
    if (line === "") return;
    this.run(line);
    this.recalled = 0;
    this.set("");
  }

  private insert(text: string, replaced = 0): void {
    const { selectionStart, selectionEnd } = this.field;
    const [before = "", after = ""] = text.split("‸");
    this.field.setRangeText(before + after, selectionStart - replaced, selectionEnd);
    const cursor = selectionStart - replaced + before.length;
    this.field.setSelectionRange(cursor, cursor);
    this.field.focus();
    this.changed(true);
  }

  /** Returns whether the key was taken. */
  private press({ key, shiftKey }: KeyboardEvent): boolean {
    const count = this.options.childElementCount;
    const step = { ArrowUp: -1, ArrowDown: 1 }[key];
    if (shiftKey) return false;
    if (count > 0 && (key === "Tab" || (key === "Enter" && this.chosen >= 0))) {
      this.complete(Math.max(this.chosen, 0));
    } else if (key === "Enter") {
      this.submit();
    } else if (count > 0 && key === "Escape") {
      this.dismiss();
    } else if (count > 0 && step) {
      this.chosen = (Math.max(this.chosen, step < 0 ? 0 : -1) + step + count) % count;
      this.showCompletions();
    } else if (step) {
      return this.recall(-step);
    } else {
      if (key.startsWith("Arrow")) this.dismiss();
      return false;
    }
    return true;
  }

  private recall(step: number): boolean {
    const { value, selectionStart } = this.field;
    const passed = step > 0 ? value.slice(0, selectionStart) : value.slice(selectionStart);
    if (this.recalled === 0) this.draft = value;
    const line = [this.draft, ...this.history().reverse()][this.recalled + step];
    if (passed.includes("\n") || line === undefined) return false;
    this.recalled += step;
    this.set(line);
    return true;
  }

  private complete(index: number): void {
    this.insert(this.suggestion.completions[index] ?? "", this.suggestion.stem.length);
  }

  private dismiss(): void {
    this.isDismissed = true;
    this.showCompletions();
  }

  private changed(isDismissed: boolean): void {
    this.isDismissed = isDismissed;
    this.field.style.height = "auto";
    this.field.style.height = `${this.field.scrollHeight}px`;
    this.suggestion = NOTHING;
    this.chosen = -1;
    this.showCompletions();
    if (!this.isAsking) void this.suggest();
  }

  /** There is one question at a time, and only an answer about the present text is shown. */
  private async suggest(): Promise<void> {
    const { value, selectionStart } = this.field;
    let answer = NOTHING;
    if (value.trim() !== "") {
      const [before, after] = [value.slice(0, selectionStart), value.slice(selectionStart)];
      if (!this.engine.isIdle) this.showPreview();
      this.isAsking = true;
      await this.engine.ask({ type: "suggest", before, after }, (reply) => {
        if (reply.type === "suggestion")
          answer = { ...reply, completions: reply.completions.sort((a, b) => a.length - b.length) };
      });
      this.isAsking = false;
    }
    if (value !== this.field.value || selectionStart !== this.field.selectionStart)
      return this.suggest();
    this.suggestion = answer;
    this.showPreview();
    this.showCompletions();
  }

  private showPreview(): void {
    const { signature, preview } = this.suggestion;
    const holder = find("preview", HTMLElement);
    if (signature !== null) holder.replaceChildren(element("code", {}, signature));
    else if (preview === null) holder.replaceChildren();
    else holder.replaceChildren(element("span", { className: "value" }, ...mathematics(preview)));
  }

  private showCompletions(): void {
    const { stem, completions } = this.suggestion;
    const isWanted =
      !this.isDismissed && stem.length >= SHORTEST_STEM && completions.some((own) => own !== stem);
    const option = (text: string, index: number): HTMLElement => {
      const ariaSelected = String(index === this.chosen);
      const onclick = (): void => this.complete(index);
      return element(
        "li",
        { id: `completion-${index}`, role: "option", ariaSelected, onclick },
        text,
      );
    };
    this.options.replaceChildren(
      ...completions.slice(0, isWanted ? MOST_COMPLETIONS : 0).map(option),
    );
    this.options.hidden = !isWanted;
    this.field.setAttribute(
      "aria-activedescendant",
      isWanted && this.chosen >= 0 ? `completion-${this.chosen}` : "",
    );
  }
}
