import { isRecord } from "@gnmic-ts/controller-runtime/internal";
import { type Entries, type Entry } from "./entries.ts";

export type Item = Record<string, unknown>;

const NATIVE_FIELDS = new Set(["name", "address", "port", "profile", "targetprofile", "labels"]);
const GNMIC_COPIED = new Set(["name", "address", "event-tags"]);
const GNMIC_FIELD =
  /^(name|address|username|password|token|auth-scheme|timeout|insecure|skip-verify|tls-.+|subscriptions|outputs|buffer-size|retry(-timer)?|(event-)?tags|proto-.+|gzip|proxy|encoding|metadata|.+-keepalive|log-tls-secret|cipher-suites)$/;
/** What an API's reply is made of. No device of such a name is believed without an address. */
const REPLY_FIELD =
  /^(errors?|detail|message|msg|status|code|data|results?|response|meta|items|devices|targets)$/i;

/** An item of the native list. Its fields may be in any case. */
export function nativeEntry(item: Item): Entry {
  const fields: Item = {};
  for (const key in item) {
    const field = key.toLowerCase();
    if (NATIVE_FIELDS.has(field)) fields[field] ??= item[key];
  }
  const { name, address, port, profile, targetprofile, labels } = fields;
  return { name, address, port, profile: profile ?? targetprofile, labels };
}

/** The fields of a native item that mean nothing here. */
export function foreignFields(item: Item): string[] {
  return Object.keys(item).filter((key) => !NATIVE_FIELDS.has(key.toLowerCase()));
}

/** A CSV row, whose other columns are labels. */
export function rowEntry(row: Item): Entry {
  const { name, address, port, profile, ...labels } = row;
  return { name, address, port, profile, labels };
}

/** Whether an object is gNMIc's map from name to target, and not some other reply. */
export function isGnmicMap(document: Item): boolean {
  const hasAddress = (value: unknown): boolean =>
    isRecord(value) && typeof value.address === "string";
  const isTarget = (value: unknown): boolean => {
    const fields = isRecord(value) ? Object.keys(value) : undefined;
    return value === null || fields?.length === 0 || !!fields?.some((f) => GNMIC_FIELD.test(f));
  };
  const pairs = Object.entries(document);
  if (pairs.some(([key, value]) => REPLY_FIELD.test(key) && !hasAddress(value))) return false;
  return pairs.every(([, value]) => isTarget(value)) || pairs.some(([, v]) => hasAddress(v));
}

/** The key stands for a missing name or address. Of several addresses, the first is used. */
export function addGnmicMap(document: Item, entries: Entries): void {
  for (const [index, [key, value]] of Object.entries(document).entries()) {
    const position = `entry ${index + 1}`;
    const target = value ?? {};
    if (!isRecord(target)) {
      entries.skip({ name: key }, position, "NotAnObject");
      continue;
    }
    entries.ignore(otherThan(target, ...GNMIC_COPIED));
    const listed = target.address || key;
    const address = typeof listed === "string" ? listed.split(",", 1)[0] : listed;
    entries.add({ name: target.name || key, address, labels: target["event-tags"] }, position);
  }
}

export function otherThan(item: Item, ...fields: string[]): string[] {
  return Object.keys(item).filter((key) => !fields.includes(key));
}
