import type { Writable } from "node:stream";
import { styleText } from "node:util";
import { printable } from "@gnmic-ts/controller-runtime/internal";

/** Indented JSON that is as safe on a terminal as {@link printable} text. */
export function printableJson(value: unknown): string {
  // JSON leaves some control characters as they are; `printable` writes them as JSON's own escapes.
  return `${JSON.stringify(value, undefined, 2).replace(/[\u007f-\uffff]+/g, printable)}\n`;
}

/** Aborts at Ctrl-C, or when the process is asked to end. */
export function interruption(): AbortSignal {
  const abort = new AbortController();
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => abort.abort());
  // The reader has left, as `head` does.
  process.stdout.once("error", () => abort.abort());
  return abort.signal;
}

/** Styles text that is known to be printable. */
export type Painter = (style: "bold" | "red" | "yellow" | "green", text: string) => string;

/** Paints only for a terminal, and not under `NO_COLOR`. */
export function painterFor(stream: Writable & { isTTY?: boolean }): Painter {
  return (style, text) => (stream.isTTY ? styleText(style, text, { stream }) : text);
}

/** Aligned columns, as kubectl prints them. No rows give no table. */
export function table(headings: readonly string[], rows: readonly (readonly string[])[]): string {
  if (rows.length === 0) return "";
  const cells = [headings, ...rows].map((row) => row.map(printable));
  const widths = headings.map((_, column) =>
    cells.reduce((widest, row) => Math.max(widest, row[column]?.length ?? 0), 0),
  );
  const lines = cells.map((row) => row.map((cell, column) => cell.padEnd(widths[column] ?? 0)));
  return lines.map((line) => `${line.join("   ").trimEnd()}\n`).join("");
}

/** One line for each text, after a label that is already painted. */
export function labelled(label: string, texts: readonly string[]): string {
  return texts.map((text) => `${label}: ${printable(text)}\n`).join("");
}
