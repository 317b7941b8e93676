// Making elements. Text only ever goes in as text.

import type Katex from "katex";
import type { Bytes } from "./protocol.js";

declare const katex: typeof Katex;

type Tags = HTMLElementTagNameMap;
export type Child = Node | string | false;

export function element<Tag extends keyof Tags>(
  tag: Tag,
  properties: Partial<Tags[Tag]> = {},
  ...children: Child[]
): Tags[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children.filter((child) => child !== false));
  return made;
}

export function find<Kind extends HTMLElement>(id: string, kind: new () => Kind): Kind {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`the page has no #${id}`);
  return found;
}

export function button(label: Child, onclick: () => void, className = ""): HTMLButtonElement {
  return element("button", { type: "button", className, onclick }, label);
}

/** Sets LaTeX, or else shows the plain text. */
export function formula(latex: string, text: string): HTMLElement {
  const holder = element("span", { className: "formula" });
  try {
    katex.render(`\\displaystyle ${latex}`, holder, {
      strict: false,
      maxExpand: 100_000,
      macros: { "\\arraystretch": "1.4" },
    });
  } catch {
    holder.replaceChildren(element("code", {}, text));
  }
  return holder;
}

export function download(name: string, contents: Bytes | string): void {
  const href = URL.createObjectURL(new Blob([contents], { type: "application/octet-stream" }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Says something to a screen reader alone. */
export function announce(text: string): void {
  find("spoken", HTMLElement).textContent = text.slice(0, 1000);
}

let toastTimer = 0;

export function toast(text: string): void {
  const holder = find("toast", HTMLElement);
  holder.textContent = text;
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => holder.replaceChildren(), 3500);
}

export async function copy(text: string, what: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    toast(`${what} is copied.`);
  } catch {
    // Only a secure site has a clipboard.
    prompt("Copy this:", text);
  }
}

/** Fills a holder a batch at a time, so that no list is too long for the page. */
export function inBatches<Item>(
  holder: HTMLElement,
  items: Item[],
  render: (item: Item) => Node,
  batch = 200,
): HTMLButtonElement {
  let shown = 0;
  const grow = (): void => {
    holder.append(...items.slice(shown, (shown += batch)).map(render));
    more.textContent = `Show more (${(items.length - shown).toLocaleString("en")} left)`;
    more.hidden = shown >= items.length;
  };
  const more = button("", grow, "more");
  grow();
  return more;
}
