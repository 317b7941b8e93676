// The help, searched as the user types.

import { type Child, button, element, find } from "./dom.js";
import type { Offer } from "./outputs.js";
import type { Article } from "./protocol.js";

function withCode(text: string): Child[] {
  return text.split("`").map((part, at) => (at % 2 === 1 ? element("code", {}, part) : part));
}

/** Those that have every word, and first those that have one in their title. */
function search(articles: Article[], query: string): Article[] {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  const whole = ({ group, title, text }: Article): string =>
    `${group} ${title} ${text}`.toLowerCase();
  const rank = ({ title }: Article): number =>
    words.filter((word) => title.replace(":", "").toLowerCase().startsWith(word)).length;
  const found = articles.filter((article) => words.every((word) => whole(article).includes(word)));
  return found.sort((a, b) => rank(b) - rank(a));
}

export function setUpHelp(articles: Article[], offer: Offer): void {
  const dialog = find("help", HTMLDialogElement);
  const field = find("help-search", HTMLInputElement);
  const example = (line: string): HTMLElement => {
    const choose = (): void => {
      dialog.close();
      offer(line);
    };
    return button(element("code", {}, line), choose, "offer");
  };
  const article = ({ title, text, examples }: Article): HTMLElement =>
    element(
      "article",
      {},
      element("h4", {}, title),
      element("p", {}, ...withCode(text)),
      ...examples.map(example),
    );
  const group = (name: string): HTMLElement => {
    const members = articles.filter((own) => own.group === name);
    return element("details", {}, element("summary", {}, name), ...members.map(article));
  };
  const fill = (): void => {
    const isBrowsing = field.value.trim() === "";
    const found = search(articles, field.value);
    const shown = isBrowsing
      ? [...new Set(articles.map((own) => own.group))].map(group)
      : found.map(article);
    find("articles", HTMLElement).replaceChildren(...shown);
    find("help-count", HTMLElement).textContent = isBrowsing
      ? ""
      : `${found.length || "Nothing"} found`;
  };
  field.oninput = fill;
  find("close-help", HTMLButtonElement).onclick = () => dialog.close();
  find("open-help", HTMLButtonElement).onclick = () => {
    fill();
    dialog.showModal();
    field.select();
  };
  dialog.onclick = ({ target }) => {
    if (target === dialog) dialog.close();
  };
}
