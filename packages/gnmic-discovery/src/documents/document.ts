// The parser's process runs this folder and text/ on Node's type stripping in tests. So but for read.ts
// and parser-process.ts, they have no parameter properties and load nothing that has decorators.
import type { Inventory } from "../inventory.ts";

export const MAX_ENTRIES = 250_000;

/** CEL expressions that find the devices in a document. They see `self` and `item`. */
export interface Mapping {
  items?: string | undefined;
  name?: string | undefined;
  address?: string | undefined;
  port?: string | undefined;
  profile?: string | undefined;
  labels?: string | undefined;
  /** `Fail` refuses the document when an expression fails for one item. Default: `Skip`. */
  onError?: string | undefined;
}

/** How to read a document. */
export interface DocumentOptions {
  /** `netbox`, `nautobot` or `consul`. Anything else is told by its shape. */
  format?: string | undefined;
  mapping?: Mapping | undefined;
  /** A CEL expression that gives the next page's URL or token. */
  nextField?: string | undefined;
  /** Of Consul's tagged addresses, the one to prefer. */
  taggedAddress?: string | undefined;
  /** The file's name or the media type, which may say that it is CSV. */
  hint?: string | undefined;
  /** Whether a skipped entry has its position even if it has a name. */
  located?: boolean | undefined;
}

/** What one document, or one page of a list, holds. */
export interface InventoryPage extends Inventory {
  /** What `nextField` gives, or else the `next` of a `{count, next, results}` page. */
  next?: string | undefined;
  /** How many rows such a page says that all pages have, and what tells its own rows apart. */
  rows?: { count: number; ids: readonly string[] } | undefined;
}

/** A document that cannot be used. The message never quotes a value of it. */
export class DocumentError extends Error {
  /** `InvalidSpec` blames the source, and all others the document. */
  readonly reason: DocumentFault;

  constructor(reason: DocumentFault, message: string) {
    super(message);
    this.reason = reason;
  }
}

export type DocumentFault = "InvalidDocument" | "DocumentTooLarge" | "MappingError" | "InvalidSpec";

/** `problem` continues "the inventory …". */
export function invalid(problem: string, line?: number): DocumentError {
  const place = line === undefined ? "" : `line ${line}: `;
  return new DocumentError("InvalidDocument", `${place}the inventory ${problem}`);
}

/** Any other error's message might quote the document. */
export function asDocumentError(error: unknown): DocumentError {
  if (error instanceof DocumentError) return error;
  return invalid(`could not be parsed (${error instanceof Error ? error.name : "Error"})`);
}

export function tooLarge(problem: string): DocumentError {
  return new DocumentError("DocumentTooLarge", `the inventory ${problem}`);
}

export function tooLong(): DocumentError {
  return tooLarge(`has more than ${MAX_ENTRIES.toLocaleString("en")} entries`);
}

export function usesCel({ mapping = {}, nextField }: DocumentOptions): boolean {
  const { items, name, address, port, profile, labels } = mapping;
  return [nextField, items, name, address, port, profile, labels].some(Boolean);
}
