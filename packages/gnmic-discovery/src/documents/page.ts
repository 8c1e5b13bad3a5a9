import { hash } from "node:crypto";
import { isRecord } from "@gnmic-ts/controller-runtime/internal";
import { isCredential } from "../credentials.ts";
import { consulInventory } from "./consul.ts";
import { invalid, MAX_ENTRIES, tooLong, usesCel } from "./document.ts";
import type { DocumentOptions, InventoryPage } from "./document.ts";
import { Entries, textOf, type Entry } from "./entries.ts";
import type { Mapper } from "./mapper.ts";
import {
  addGnmicMap,
  addPrometheusGroup,
  dcimEntry,
  foreignFields,
  isDcimDevice,
  isGnmicMap,
  isPrometheusGroup,
  lacksDepth,
  nativeEntry,
  rowEntry,
} from "./shapes.ts";
import { parseDocument, type Parsed } from "./syntax.ts";

type Item = Record<string, unknown>;

/** Reads a document here and now, however long that takes. The operator calls `readDocument`. */
export async function parsePage(
  bytes: Uint8Array,
  options: DocumentOptions,
): Promise<InventoryPage> {
  const mapper = usesCel(options) ? new (await import("./mapper.ts")).Mapper(options) : undefined;
  const parsed = parseDocument(bytes, options);
  const { value } = parsed;
  if (options.format === "consul") return consulInventory(value);
  const envelope = isRecord(value) && Array.isArray(value.results) ? value : undefined;
  const items = mapper?.items(value) ?? envelope?.results ?? value;
  const entries = new Entries(options.located);
  if (Array.isArray(items)) addItems(items, parsed, options, mapper, entries);
  else addGnmicMap(asGnmicMap(items, options, mapper), entries);

  const next = options.nextField ? mapper?.next(value) : textOf(envelope?.next);
  return { ...entries.inventory(), next: next || undefined, rows: envelope && rowsOf(envelope) };
}

function addItems(
  items: readonly unknown[],
  { value, table }: Parsed,
  options: DocumentOptions,
  mapper: Mapper | undefined,
  entries: Entries,
): void {
  if (items.length > MAX_ENTRIES) throw tooLong();
  const entryOf = table ? rowEntry : isDcim(options) ? dcimEntry : nativeEntry;
  const mapped = mapper?.mapsItems ? mapper : undefined;
  if (!mapped && !table) checkShape(items, entryOf);
  const isPlain = entryOf === nativeEntry && !mapped;
  const lines = items === table?.rows ? table.lines : undefined;

  const add = (item: unknown, index: number): void => {
    const position = lines ? `line ${lines[index]}` : `entry ${index + 1}`;
    if (!isRecord(item) && !mapped) return entries.skip(undefined, position, "NotAnObject");
    const fields = isRecord(item) ? item : {};
    if (isPlain && isPrometheusGroup(item)) return addPrometheusGroup(fields, position, entries);

    entries.ignore(isPlain ? foreignFields(fields) : Object.keys(fields).filter(isCredential));
    const entry = entryOf(fields);
    const failure = table?.overlong.has(item)
      ? "TooManyCells"
      : mapped?.map(entry, { self: value, item }, position);
    if (failure) entries.skip(entry.name, position, failure);
    else entries.add(entry, position);
  };
  if (mapped) mapped.forEach(items, add);
  else items.forEach(add);
}

/** A list of something else is an error, rather than so many devices with no name. */
function checkShape(items: readonly unknown[], entryOf: (item: Item) => Entry): void {
  if (items.length === 0) return;
  if (entryOf === dcimEntry) {
    if (!items.some(isDcimDevice)) throw invalid("lists no devices with a primary IP field");
    if (items.some(lacksDepth)) throw invalid("only refers to its IPs: add depth=1 to the URL");
    return;
  }
  const has = (field: keyof Entry): boolean =>
    items.some((item) => isRecord(item) && entryOf(item)[field] !== undefined);
  if (has("address") || items.some(isPrometheusGroup)) return;
  if (items.some(isDcimDevice)) throw invalid("is from NetBox or Nautobot: set format");
  if (!has("name")) throw invalid('has no entry with a "name" or an "address": set a mapping');
}

function isDcim({ format }: DocumentOptions): boolean {
  return format === "netbox" || format === "nautobot";
}

function asGnmicMap(value: unknown, options: DocumentOptions, mapper: Mapper | undefined): Item {
  if (!isRecord(value)) {
    throw invalid('is text, and neither a list nor CSV with "name" and "address" columns');
  }
  if (!isDcim(options) && !mapper?.mapsItems && isGnmicMap(value)) return value;
  throw invalid(
    "is an object that is not a map of targets, such as an error reply; " +
      "if it holds a list of devices, name that in mapping.items",
  );
}

function rowsOf({ count, results }: Item): InventoryPage["rows"] {
  if (!/^\d+$/.test(textOf(count) ?? "")) return undefined;
  const idOf = (row: unknown): string =>
    (isRecord(row) && textOf(row.id)) || hash("sha1", JSON.stringify(row), "base64");
  return { count: Number(count), ids: (results as unknown[]).map(idOf) };
}
