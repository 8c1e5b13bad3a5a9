import { isRecord } from "@gnmic-ts/controller-runtime/internal";
import { textOf, type Entries, type Entry } from "./entries.ts";

type Item = Record<string, unknown>;

const NATIVE_FIELDS = new Set(["name", "address", "port", "profile", "targetprofile", "labels"]);
const NETBOX_ADDRESSES = ["primary_ip", "primary_ip4", "primary_ip6"];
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

/** A device of NetBox or Nautobot. Slugs are preferred, as they are valid labels and rarely change. */
export function dcimEntry(device: Item): Entry {
  const ip = NETBOX_ADDRESSES.map((field) => device[field]).find(isRecord);
  const type = isRecord(device.device_type) ? device.device_type : {};
  const labels = {
    site: slugOf(device.site ?? device.location),
    role: slugOf(device.role ?? device.device_role),
    platform: slugOf(device.platform),
    manufacturer: slugOf(type.manufacturer) ?? makerOf(type),
  };
  return { name: device.name, address: ip?.address ?? ip?.host, labels };
}

/** Whether a device's primary IP is only a reference, as Nautobot sends it by default. */
export function lacksDepth(device: unknown): boolean {
  if (!isRecord(device)) return false;
  const ip = NETBOX_ADDRESSES.map((field) => device[field]).find(isRecord);
  return ip !== undefined && !ip.address && !ip.host;
}

export function isDcimDevice(item: unknown): boolean {
  return isRecord(item) && NETBOX_ADDRESSES.some((field) => field in item);
}

/** At depth 1, Nautobot names the manufacturer only in the type's title, before the model. */
function makerOf({ display, model }: Item): string | undefined {
  const [title, suffix] = [textOf(display), ` ${textOf(model)}`];
  return title?.endsWith(suffix) ? title.slice(0, -suffix.length) : undefined;
}

function slugOf(related: unknown): unknown {
  return isRecord(related) ? (related.slug ?? related.name) : undefined;
}

/** Whether an item is a group of Prometheus service discovery. */
export function isPrometheusGroup(item: unknown): boolean {
  if (!isRecord(item) || "address" in item) return false;
  return Array.isArray(item.targets) || item.targets === null;
}

/** A group has no names, so each address is one. NetBox's plugin lists names, and labels the IP. */
export function addPrometheusGroup(group: Item, position: string, entries: Entries): void {
  const given = group.labels ?? {};
  const meta = isRecord(given) ? given : {};
  const ip = NETBOX_ADDRESSES.map((field) => textOf(meta[`__meta_netbox_${field}`])).find(Boolean);
  const isSetting = (key: string): boolean => /^__(?!meta_)/.test(key);
  const pairs = Object.entries(meta).filter(([key]) => !isSetting(key));
  const labels = isRecord(given)
    ? Object.fromEntries(pairs.map(([key, value]) => [key.replace(/^__meta_/, ""), value]))
    : given;
  entries.ignore([
    ...Object.keys(meta).filter(isSetting),
    ...otherThan(group, "targets", "labels"),
  ]);

  const targets = (group.targets ?? []) as unknown[];
  for (const target of targets) {
    const port = /^[^:]+:(\d+)$/.exec(textOf(target) ?? "")?.[1];
    const address = ip && targets.length === 1 ? ip : target;
    entries.add({ name: target, address, port, labels }, position);
  }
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
      entries.skip(key, position, "NotAnObject");
      continue;
    }
    entries.ignore(otherThan(target, ...GNMIC_COPIED));
    const listed = target.address || key;
    const address = typeof listed === "string" ? listed.split(",", 1)[0] : listed;
    entries.add({ name: target.name || key, address, labels: target["event-tags"] }, position);
  }
}

function otherThan(item: Item, ...fields: string[]): string[] {
  return Object.keys(item).filter((key) => !fields.includes(key));
}
