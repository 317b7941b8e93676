// What the calculator is asked, and what it replies. src/app/page/protocol.rs has the same types.

export type Request =
  | { type: "run"; line: string }
  | { type: "restore" | "restore_answer"; script: string }
  | { type: "suggest"; before: string; after: string }
  | { type: "split" | "file"; name: string }
  | { type: "help" }
  | { type: "match"; file: string; against: string | null; totals: string; options: string };

export interface MathResult {
  kind: "math";
  text: string;
  latex: string;
  digits: string;
  is_plain: boolean;
}

export interface Working {
  kind: "working";
  rows: { formula: string; reason: string }[];
}

export type Result =
  | MathResult
  | Working
  | { kind: "text"; text: string }
  | { kind: "plot"; svg: string; latex: string; caption: string };

export interface Piece {
  text: string;
  is_code: boolean;
  offer: string | null;
}

export interface Message {
  type: "note" | "error";
  text: Piece[];
  hint: Piece[];
  place: [before: string, fault: string, after: string] | null;
}

export interface Suggestion {
  stem: string;
  completions: string[];
  signature: string | null;
  preview: MathResult | null;
}

export interface Article {
  group: string;
  title: string;
  text: string;
  examples: string[];
}

export interface Finding {
  kind: string;
  headline: string;
  rows: string[];
}

export interface Table {
  columns: string[];
  numeric: boolean[];
  rows: { line: number; cells: string[]; targets: string; forced: string }[];
}

export type Reply =
  | ({ type: "result" } & Result)
  | ({ type: "working" } & Working)
  | Message
  | { type: "changes"; script: string }
  | { type: "answer"; script: string }
  | { type: "clear" }
  | { type: "download"; name: string }
  | ({ type: "suggestion" } & Suggestion)
  | { type: "lines"; lines: string[] }
  | { type: "help"; articles: Article[]; options: [flag: string, effect: string][] }
  | ({ type: "finding" } & Finding)
  | ({ type: "table" } & Table);

export type Bytes = Uint8Array<ArrayBuffer>;
export type Outcome = "done" | "stopped" | "crashed";
export type ToWorker = { module: WebAssembly.Module } | { request: Request; bytes: Bytes };
export type FromWorker = { reply: Reply; bytes: Bytes } | { outcome: Outcome };

export function plainMessage(type: Message["type"], text: string): Message {
  return { type, text: [{ text, is_code: false, offer: null }], hint: [], place: null };
}

export function textOf(pieces: Piece[]): string {
  return pieces.map((piece) => piece.text).join("");
}
