// What matching found: its sentences, and the rows in a table.

import { button, element, inBatches } from "./dom.js";
import type { Finding, Table } from "./protocol.js";

type Row = Table["rows"][number];

/** With more rows than this, the table starts with the matched ones. */
const SHORT_TABLE = 200;
const MOST_COLUMNS = 60;
const LONGEST_CELL = 300;

function finding({ headline, rows }: Finding): HTMLElement {
  if (rows.length === 0) return element("li", {}, headline);
  const lines = element("pre");
  const details = element("details", {}, element("summary", {}, headline), lines);
  const fill = (): void => details.append(inBatches(lines, rows, (row) => new Text(`${row}\n`)));
  details.addEventListener("toggle", fill, { once: true });
  return element("li", {}, details);
}

/** The verdict on all the targets comes first, and that on each is folded away. */
export function findings(all: Finding[]): HTMLElement {
  const list = (members: Finding[]): HTMLElement[] => {
    const holder = element("ul", { className: "findings" });
    return [holder, inBatches(holder, members, finding, 50)];
  };
  const hasSummary = all.some((own) => own.kind === "summary");
  const isOfOne = ({ kind }: Finding): boolean => hasSummary && ["match", "unmet"].includes(kind);
  const general = all.filter((own) => !isOfOne(own));
  general.sort((a, b) => Number(b.kind === "summary") - Number(a.kind === "summary"));
  const each = all.filter(isOfOne);
  const folded = element(
    "details",
    { open: each.length <= 8 },
    element("summary", {}, "Each target"),
    ...list(each),
  );
  return element("div", {}, ...list(general), hasSummary && folded);
}

export function table({ columns, numeric, rows }: Table): HTMLElement {
  const names = columns.slice(0, MOST_COLUMNS);
  const style = (column: number): string => (numeric[column] ? "amount" : "");
  const render = ({ line, cells, targets, forced }: Row): HTMLElement =>
    element(
      "tr",
      { className: targets === "" ? "" : "matched" },
      element("th", { scope: "row" }, String(line)),
      element("td", {}, targets && `✓ ${targets}${forced === "yes" ? ", forced" : ""}`),
      ...names.map((_, at) =>
        element("td", { className: style(at) }, cells[at]?.slice(0, LONGEST_CELL) ?? ""),
      ),
    );
  const heading = (name: string, at: number): HTMLElement =>
    element("th", { scope: "col", className: style(at - 2) }, name);
  const head = element(
    "thead",
    {},
    element("tr", {}, ...["Line", "Target", ...names].map(heading)),
  );
  const holder = element("div");
  const matched = rows.filter((row) => row.targets !== "");
  const selections: [string, Row[]][] = [
    ["All", rows],
    ["Matched", matched],
    ["Left over", rows.filter((row) => row.targets === "")],
  ];
  const filters = selections.map(([name, members]) => {
    const choose = (): void => {
      const body = element("tbody");
      const frame = element("div", {
        className: "frame",
        tabIndex: 0,
        role: "region",
        ariaLabel: `${name} rows`,
      });
      frame.append(element("table", {}, head, body));
      holder.replaceChildren(frame, inBatches(body, members, render));
      for (const own of filters) own.ariaPressed = String(own === filter);
    };
    const filter = button(`${name} (${members.length.toLocaleString("en")})`, choose);
    return filter;
  });
  filters[rows.length > SHORT_TABLE && matched.length > 0 ? 1 : 0]?.click();
  return element("div", {}, element("div", { className: "tabs" }, ...filters), holder);
}
