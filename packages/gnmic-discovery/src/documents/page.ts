import { hash } from "node:crypto";
import { isRecord } from "@gnmic-ts/controller-runtime/internal";
import { isCredential } from "../credentials.ts";
import { consulInventory } from "./consul.ts";
import {
  dcimEntry,
  dcimId,
  exportEntry,
  exportId,
  isDcimDevice,
  isExportHeader,
  lacksDepth,
} from "./dcim.ts";
import { invalid, MAX_ENTRIES, tooLong, usesCel } from "./document.ts";
import type { DocumentOptions, InventoryPage } from "./document.ts";
import { Entries, textOf, type Entry, type Host } from "./entries.ts";
import { hostsOf, knownHosts } from "./host-maps.ts";
import type { Mapper } from "./mapper.ts";
import { isPrometheusGroup, PrometheusGroups } from "./prometheus.ts";
import {
  addGnmicMap,
  foreignFields,
  isGnmicMap,
  nativeEntry,
  rowEntry,
  type Item,
} from "./shapes.ts";
import { parseDocument, type Parsed } from "./syntax.ts";

/** Reads a document here and now, however long that takes. The operator calls `readDocument`. */
export async function parsePage(
  bytes: Uint8Array,
  options: DocumentOptions,
): Promise<InventoryPage> {
  const mapper = usesCel(options) ? new (await import("./mapper.ts")).Mapper(options) : undefined;
  const parsed = parseDocument(bytes, options);
  const { value } = parsed;
  if (options.format === "consul") return consulInventory(value, options.taggedAddress);
  const envelope = isRecord(value) && Array.isArray(value.results) ? value : undefined;
  const page = new Page(parsed, options, mapper?.mapsItems ? mapper : undefined);
  page.addAll(mapper?.items(value) ?? envelope?.results ?? value);

  const next = options.nextField ? mapper?.next(value) : textOf(envelope?.next);
  return { ...page.entries.inventory(), next: next || undefined, rows: rowsOf(envelope) };
}

class Page {
  readonly entries: Entries;
  private readonly parsed: Parsed;
  private readonly options: DocumentOptions;
  /** Set if it maps any field of an item. */
  private readonly mapper: Mapper | undefined;

  constructor(parsed: Parsed, options: DocumentOptions, mapper: Mapper | undefined) {
    this.entries = new Entries(options.located);
    this.parsed = parsed;
    this.options = options;
    this.mapper = mapper;
  }

  addAll(items: unknown): void {
    if (Array.isArray(items)) this.addList(items);
    else this.addMap(items);
  }

  private addList(items: readonly unknown[]): void {
    const { entries, mapper } = this;
    const { table } = this.parsed;
    if (items.length > MAX_ENTRIES) throw tooLong();
    const entryOf = this.shapeOf(items);
    const isPlain = entryOf === nativeEntry;
    const groups = new PrometheusGroups(isPlain ? items : [], entries);
    const lines = items === table?.rows ? table.lines : undefined;

    this.forEach(items, (item, index) => {
      const position = lines ? `line ${lines[index]}` : `entry ${index + 1}`;
      if (!isRecord(item) && !mapper) return entries.skip({}, position, "NotAnObject");
      if (isPlain && isPrometheusGroup(item)) return groups.add(item, position);
      const fields = isRecord(item) ? item : {};
      entries.ignore(isPlain ? foreignFields(fields) : Object.keys(fields).filter(isCredential));
      const entry = entryOf(fields);
      if (table?.overlong.has(item)) entries.skip(entry, position, "TooManyCells");
      else this.add({ item, entry }, position);
    });
  }

  private addMap(map: unknown): void {
    if (!isRecord(map)) {
      throw invalid('is text, and neither a list nor CSV with "name" and "address" columns');
    }
    const hosts = this.namesFormat ? undefined : (knownHosts(map) ?? this.mappedHosts(map));
    if (hosts) {
      return this.forEach(hosts, (host, index) => {
        this.entries.ignore(Object.keys(isRecord(host.item) ? host.item : {}).filter(isCredential));
        this.add(host, `entry ${index + 1}`);
      });
    }
    if (!this.namesFormat && !this.mapper && isGnmicMap(map)) return addGnmicMap(map, this.entries);
    throw invalid(
      "is an object that is not a map of targets, such as an error reply; " +
        "if it holds a list of devices, name that in mapping.items",
    );
  }

  private get namesFormat(): boolean {
    return this.options.format === "netbox" || this.options.format === "nautobot";
  }

  /** Only a map that `items` picks is believed, as a whole reply may be an error. */
  private mappedHosts(map: Item): Host[] | undefined {
    if (!this.mapper || !this.options.mapping?.items) return undefined;
    if (!Object.values(map).every((host) => host === null || isRecord(host))) return undefined;
    return hostsOf(map, (host, key) => {
      const entry = nativeEntry(host);
      return { ...entry, name: entry.name ?? key };
    });
  }

  /** Under a mapping, a shape that is only guessed adds the ids alone, so that no label changes. */
  private shapeOf(items: readonly unknown[]): (item: Item) => Entry {
    const { mapper, parsed } = this;
    if (parsed.table) {
      if (!isExportHeader(parsed.table.header.columns)) return rowEntry;
      if (!mapper) return exportEntry;
      return (row) => {
        const [plain, { name, address }] = [rowEntry(row), exportEntry(row)];
        return { ...plain, name: plain.name ?? name, address, id: exportId(row) };
      };
    }
    if (mapper && !this.namesFormat)
      return (item) => ({
        ...nativeEntry(item),
        id: isDcimDevice(item) ? dcimId(item) : undefined,
      });
    return mapper || items.length === 0 ? dcimEntry : checkedShape(items, this.namesFormat);
  }

  private forEach<T>(items: readonly T[], visit: (item: T, index: number) => void): void {
    if (this.mapper) this.mapper.forEach(items, visit);
    else items.forEach(visit);
  }

  private add({ item, entry }: Host, position: string): void {
    const failure = this.mapper?.map(entry, { self: this.parsed.value, item }, position);
    if (failure) this.entries.skip(entry, position, failure);
    else this.entries.add(entry, position);
  }
}

/** A list of something else is an error, rather than so many devices with no name. */
function checkedShape(items: readonly unknown[], mustBeDcim: boolean): (item: Item) => Entry {
  const has = (field: keyof Entry): boolean =>
    items.some((item) => isRecord(item) && nativeEntry(item)[field] !== undefined);
  if (!mustBeDcim && (has("address") || items.some(isPrometheusGroup))) return nativeEntry;
  if (items.some(lacksDepth)) throw invalid("only refers to its IPs: add depth=1 to the URL");
  if (items.some(isDcimDevice)) return dcimEntry;
  if (mustBeDcim) throw invalid("lists no devices with a primary IP field");
  if (has("name")) return nativeEntry;
  throw invalid('has no entry with a "name" or an "address": set a mapping');
}

function rowsOf({ count, results }: Item = {}): InventoryPage["rows"] {
  if (!/^\d+$/.test(textOf(count) ?? "")) return undefined;
  const idOf = (row: unknown): string =>
    (isRecord(row) && textOf(row.id)) || hash("sha1", JSON.stringify(row), "base64");
  return { count: Number(count), ids: (results as unknown[]).map(idOf) };
}
