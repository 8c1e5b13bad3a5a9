import { isRecord } from "@gnmic-ts/controller-runtime/internal";
import { parseAddress } from "../address.ts";
import { holdsCredential, isCredential } from "../credentials.ts";
import type { DiscoveredDevice, Inventory, SkippedDevice } from "../inventory.ts";
import { MAX_DOCUMENT_MIB } from "../text/limits.ts";
import { MAX_ENTRIES, tooLarge, tooLong } from "./document.ts";

const MAX_IGNORED_FIELDS = 20;
const MAX_MEMBERSHIPS = 100;
/** About what a label takes, beside its own text. */
const LABEL_COST = 32;
const FIELD_NAME = /^[\w ./-]{1,63}$/;

/** What a document says of one device, not yet checked. */
export interface Entry {
  name?: unknown;
  id?: string | undefined;
  aliases?: readonly string[] | undefined;
  address?: unknown;
  port?: unknown;
  profile?: unknown;
  labels?: unknown;
}

/** Gathers a document's entries into an inventory. */
export class Entries {
  private readonly devices: DiscoveredDevice[] = [];
  private readonly skipped: SkippedDevice[] = [];
  private readonly ignored = new Set<string>();
  private size = 0;
  /** The devices of a group share their labels, and go on sharing them. */
  private last: { given: unknown; labels: Record<string, string> } | undefined;

  private readonly located: boolean;

  constructor(located = false) {
    this.located = located;
  }

  add(entry: Entry, position: string): void {
    const device = this.deviceOf(entry);
    if (typeof device === "string") return this.skip(entry, position, device);
    // It would be refused later, when its position is no longer known.
    if (this.located && !parseAddress(device.address))
      return this.skip(entry, position, "InvalidAddress");
    if (entry.id) device.id = entry.id;
    if (entry.aliases?.length) device.aliases = entry.aliases;
    this.devices.push(device);
    this.size += device.name.length + device.address.length;
    for (const key in device.labels) {
      this.size += LABEL_COST + key.length + (device.labels[key]?.length ?? 0);
    }
    this.checkSize();
  }

  skip({ name, id }: Entry, position: string, reason: string): void {
    const text = textOf(name);
    const place =
      text && !holdsLogin(text) ? { name: text, ...(this.located && { position }) } : { position };
    this.skipped.push({ ...place, ...(id && { id }), reason });
    this.checkSize();
  }

  /** Notes the names of fields that are not copied. */
  ignore(fields: Iterable<string>): void {
    for (const field of fields) {
      const room = isCredential(field) ? 2 * MAX_IGNORED_FIELDS : MAX_IGNORED_FIELDS;
      if (this.ignored.size < room && FIELD_NAME.test(field)) this.ignored.add(field);
    }
  }

  inventory(): Required<Omit<Inventory, "incomplete" | "confidential">> {
    const { devices, skipped } = this;
    return { devices, skipped, ignoredFields: [...this.ignored].toSorted() };
  }

  private deviceOf(entry: Entry): DiscoveredDevice | string {
    const name = textOf(entry.name);
    const address = textOf(entry.address);
    const port = textOf(entry.port);
    const profile = textOf(entry.profile);
    if (name === "") return "MissingName";
    if (address === "") return "MissingAddress";
    if (address === undefined || address.includes("@")) return "InvalidAddress";
    if (name === undefined || holdsLogin(name)) return "InvalidName";
    // A spreadsheet may write a whole number with decimals.
    if (port === undefined || !/^(\d{1,9}([.,]0{1,2})?)?$/.test(port)) return "InvalidPort";
    if (profile === undefined) return "InvalidProfile";
    const labels = this.labelsOf(entry.labels ?? {});
    if (!labels) return "InvalidLabels";
    const device: DiscoveredDevice = { name, address, labels };
    if (parseInt(port) > 0) device.port = parseInt(port);
    if (profile) device.profile = profile;
    return device;
  }

  private labelsOf(given: unknown): Record<string, string> | undefined {
    if (this.last && given === this.last.given) return this.last.labels;
    if (!isRecord(given)) return undefined;
    const labels: [string, string][] = [];
    for (const [key, value] of Object.entries(given)) {
      if (value === null || value === undefined) continue;
      const text = labelTextOf(value);
      if (text === undefined || holdsCredential(key, text)) this.ignore([key]);
      else labels.push([key.trim(), text]);
    }
    this.last = { given, labels: Object.fromEntries(labels) };
    return this.last.labels;
  }

  private checkSize(): void {
    if (this.devices.length + this.skipped.length > MAX_ENTRIES) throw tooLong();
    // A small document can give each of many devices the same many labels.
    if (this.size > MAX_DOCUMENT_MIB * 2 ** 20) {
      throw tooLarge(`comes to more than ${MAX_DOCUMENT_MIB} MiB of names and labels`);
    }
  }
}

/** A scalar as trimmed text, and nothing as none. A list or an object has no text. */
export function textOf(value: unknown): string | undefined {
  if (value === null || value === undefined) return "";
  if (typeof value === "string") return value.replace(/[\u200b\u200e\u200f\ufeff]/g, "").trim();
  const isScalar = typeof value === "number" || typeof value === "bigint";
  return isScalar || typeof value === "boolean" ? String(value) : undefined;
}

/** Labels to select a device by its tags or groups. The first hundred leave room for its others. */
export function memberships(
  prefix: "tag" | "group",
  names: readonly unknown[],
): Record<string, string> {
  const texts = names.map(textOf).filter(Boolean) as string[];
  return Object.fromEntries(
    texts
      .sort()
      .slice(0, MAX_MEMBERSHIPS)
      .map((name) => [`${prefix}/${name}`, "true"]),
  );
}

/** An object is left out, as it may hold anything, a password included. */
function labelTextOf(value: unknown): string | undefined {
  const parts = (Array.isArray(value) ? value : [value]).map(textOf);
  return parts.includes(undefined) ? undefined : parts.join(",");
}

/** `user:password@host`, in a format whose addresses serve as names. */
function holdsLogin(name: string): boolean {
  const colon = name.indexOf(":");
  return colon >= 0 && name.includes("@", colon);
}

/** A host: what a mapping sees of it, and what it is without one. */
export interface Host {
  item: unknown;
  entry: Entry;
}
