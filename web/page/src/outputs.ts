// How results, working, notes and errors look.

import { type Child, button, copy, download, element, formula } from "./dom.js";
import {
  type MathResult,
  type Message,
  type Piece,
  type Result,
  type Working,
  textOf,
} from "./protocol.js";
import type { Output } from "./store.js";

/** Takes a line that the user has chosen. */
export type Offer = (line: string) => void;

/** The rest of a longer text is left to a download. */
const LONGEST_TEXT = 20_000;

export function mathematics({ latex, text, digits, is_plain }: MathResult): Child[] {
  return [
    is_plain ? element("span", { className: "number" }, text) : formula(latex, text),
    digits !== "" && element("span", { className: "digits" }, digits),
  ];
}

function copier(label: string, text: string): HTMLElement {
  const made = button(label, () => void copy(text, `The ${label}`));
  made.ariaLabel = `Copy as ${label}`;
  return made;
}

function withActions(body: HTMLElement, ...actions: Child[]): HTMLElement {
  return element(
    "div",
    { className: "result" },
    body,
    element("div", { className: "actions" }, ...actions),
  );
}

function working({ rows }: Working, open: boolean): HTMLElement {
  const steps = element("ol", { className: "steps" });
  const fill = (): void => {
    if (steps.hasChildNodes()) return;
    for (const row of rows) {
      const reason = element("span", { className: "reason" }, row.reason);
      steps.append(element("li", {}, formula(row.formula, row.formula), reason));
    }
  };
  if (open) fill();
  const summary = element("summary", { onclick: fill }, "Working");
  return element("details", { className: "working", open, ontoggle: fill }, summary, steps);
}

function result(shown: Result): HTMLElement {
  switch (shown.kind) {
    case "math":
      return withActions(
        element("div", { className: "value" }, ...mathematics(shown)),
        element("span", { ariaHidden: "true" }, "Copy"),
        copier("text", shown.text),
        copier("LaTeX", shown.latex),
      );
    case "text": {
      const isCut = shown.text.length > LONGEST_TEXT;
      return withActions(
        element("pre", {}, shown.text.slice(0, LONGEST_TEXT), isCut && "…"),
        isCut
          ? button("Download all of it", () => download("result.txt", shown.text))
          : button("Copy", () => void copy(shown.text, "The text")),
      );
    }
    case "plot": {
      // As an image it can run no script.
      const src = `data:image/svg+xml,${encodeURIComponent(shown.svg)}`;
      return withActions(
        element("img", { className: "plot", src, alt: `A plot of ${shown.caption}` }),
        button("Save SVG", () => download("plot.svg", shown.svg)),
        button("Copy LaTeX", () => void copy(shown.latex, "The LaTeX")),
      );
    }
    case "working":
      return working(shown, true);
  }
}

export function message({ type, text, hint, place }: Message, offer?: Offer): HTMLElement {
  const piece = ({ text, is_code, offer: line }: Piece): Child => {
    if (!is_code) return text;
    const code = element("code", {}, text);
    return offer && line !== null ? button(code, () => offer(line), "offer") : code;
  };
  return element(
    "div",
    { className: type },
    element("p", {}, ...text.map(piece)),
    place !== null && element("pre", {}, place[0], element("mark", {}, place[1] || " "), place[2]),
    hint.length > 0 && element("p", { className: "hint" }, ...hint.map(piece)),
  );
}

export function render(output: Output, offer: Offer): HTMLElement {
  switch (output.type) {
    case "result":
      return result(output);
    case "working":
      return working(output, false);
    case "download":
      return button(`Download ${output.name}`, () => download(output.name, output.bytes), "plain");
    default:
      return message(output, offer);
  }
}

/** What a screen reader says of it when it arrives. */
export function spoken(output: Output): string {
  if (output.type === "download") return `${output.name} can be downloaded`;
  if ("place" in output) return `${output.type}: ${textOf(output.text)}. ${textOf(output.hint)}`;
  if (output.kind === "working") return "There is working";
  if (output.kind === "plot") return `A plot of ${output.caption}`;
  return output.kind === "math" ? `${output.text} ${output.digits}` : output.text;
}
