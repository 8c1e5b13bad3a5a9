import { decodeText, lineAt } from "../text/decode.ts";
import { parseJson, refuseSlashComments } from "../text/json.ts";
import { parseYaml } from "../text/plain-yaml.ts";
import { TooLarge, Unreadable } from "../text/unreadable.ts";
import { findHeader, parseCsv, withWrittenNames, type Table } from "./csv.ts";
import { invalid, tooLarge, usesCel, type DocumentOptions } from "./document.ts";

/** What a document is, by a first character that no inventory has. */
const NO_INVENTORY: Readonly<Record<string, string>> = {
  "<": "is an HTML or XML page, such as a login or an error page",
  "`": "is in a Markdown fence: remove that",
};
const CSV_HINT = /[./](csv|tsv|tab-separated-values)\s*(;|$)/i;

/** A document as data. */
export type Parsed = { value: unknown; table?: undefined } | { value: unknown[]; table: Table };

/** Parses JSON, CSV or YAML, whichever the content is. */
export function parseDocument(bytes: Uint8Array, options: DocumentOptions): Parsed {
  try {
    return parseText(textOf(bytes), options);
  } catch (error) {
    if (error instanceof TooLarge) throw tooLarge(error.message);
    throw error instanceof Unreadable ? invalid(error.message, error.line) : error;
  }
}

function parseText(text: string, options: DocumentOptions): Parsed {
  const first = /\S/.exec(text)?.[0];
  if (first === undefined) return { value: [] };
  const stranger = NO_INVENTORY[first];
  if (stranger) throw invalid(stranger);

  const likeJson = first === "[" || first === "{";
  const json = likeJson ? parseJson(text) : undefined;
  if (json) return json;

  const saysCsv = CSV_HINT.test(options.hint ?? "");
  const header = findHeader(text, saysCsv && usesCel(options));
  if (header) return asTable(parseCsv(text, header), options);
  if (saysCsv && !likeJson) throw invalid('has no header row with "name" and "address" columns');
  if (likeJson || first === "/") refuseSlashComments(text);
  // What is nearly JSON, with single quotes or a trailing comma, is YAML.
  return { value: parseYaml(text, likeJson ? "JSON" : "YAML", usesCel(options)) };
}

function asTable(table: Table, options: DocumentOptions): Parsed {
  if (usesCel(options)) withWrittenNames(table);
  return { value: table.rows, table };
}

function textOf(bytes: Uint8Array): string {
  if (bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3) {
    throw invalid("is a workbook or an archive: save it as CSV");
  }
  // Some Windows programs end a file with Ctrl-Z.
  const text = decodeText("", bytes.at(-1) === 0x1a ? bytes.subarray(0, -1) : bytes);
  const zero = text.indexOf("\0");
  if (zero >= 0) throw invalid("is not text: save it as UTF-8", lineAt(text, zero));
  return text;
}
