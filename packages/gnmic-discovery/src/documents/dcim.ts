// The devices of NetBox and Nautobot, as their APIs send them and as they are exported to CSV.
import { isRecord } from "@gnmic-ts/controller-runtime/internal";
import { memberships, textOf, type Entry } from "./entries.ts";
import type { Item } from "./shapes.ts";

export const PRIMARY_IPS = ["primary_ip", "primary_ip4", "primary_ip6"];

/** NetBox's columns and then Nautobot's, in lower case. The first that has a value counts. */
const COLUMNS = {
  address: ["ip address", "ipv4 address", "ipv6 address", "primary_ip4__host", "primary_ip6__host"],
  chassis: ["virtual chassis", "virtual_chassis__name"],
  site: ["site", "location__name"],
  role: ["role", "role__name"],
  platform: ["platform", "platform__name"],
  manufacturer: ["manufacturer", "device_type__manufacturer__name"],
};

/** A device of NetBox or Nautobot. Slugs are preferred, as they are valid labels and rarely change. */
export function dcimEntry(device: Item): Entry {
  const ip = PRIMARY_IPS.map((field) => device[field]).find(isRecord);
  const type = isRecord(device.device_type) ? device.device_type : {};
  const labels = {
    site: slugOf(device.site ?? device.location),
    role: slugOf(device.role ?? device.device_role),
    platform: slugOf(device.platform),
    manufacturer: slugOf(type.manufacturer) ?? makerOf(type),
    ...memberships("tag", Array.isArray(device.tags) ? device.tags.map(slugOf) : []),
  };
  const name = device.name || chassisLedBy(device);
  return { name, id: dcimId(device), address: ip?.address ?? ip?.host, labels };
}

/** A database that is filled anew gives the old numbers to other devices, but not the old times. */
export function dcimId({ id, created }: Item): string | undefined {
  const [number, time] = [textOf(id), Date.parse(textOf(created) ?? "")];
  if (!number) return undefined;
  return /^\d+$/.test(number) && time ? `${number}@${new Date(time).toISOString()}` : number;
}

export function isExportHeader(columns: readonly string[]): boolean {
  const hasAddress = COLUMNS.address.some((column) => columns.includes(column));
  return hasAddress && columns.includes("name") && !columns.includes("address");
}

/** A row of an export, which has names where the API has slugs. */
export function exportEntry(row: Item): Entry {
  const cell = (field: keyof typeof COLUMNS): unknown =>
    COLUMNS[field].map((column) => row[column]).find(Boolean);
  const labels = {
    site: cell("site"),
    role: cell("role"),
    platform: cell("platform"),
    manufacturer: cell("manufacturer"),
    ...memberships("tag", textOf(row.tags)?.split(",") ?? []),
  };
  const address = cell("address");
  const [own = "", chassis] = [textOf(row.name), textOf(cell("chassis"))];
  // NetBox writes an unnamed member of a chassis as `chassis:position`.
  const isUnnamed = own === "" || (own.includes(":") && own.replace(/:\d+$/, "") === chassis);
  return { name: isUnnamed && address ? chassis : own, id: exportId(row), address, labels };
}

/** Anyone's spreadsheet may have a column ID, of row numbers that shift. */
export function exportId(row: Item): string | undefined {
  const isNetBox = ["site", "role", "type", "status"].every((column) => column in row);
  return isNetBox || row.object_type === "dcim.device"
    ? dcimId({ id: textOf(row.id)?.replace(/[.,]0+$/, "") })
    : undefined;
}

function chassisLedBy({ id, virtual_chassis: chassis }: Item): unknown {
  return isRecord(chassis) && isRecord(chassis.master) && chassis.master.id === id
    ? chassis.name
    : undefined;
}

/** Whether a device's primary IP is only a reference, as Nautobot sends it by default. */
export function lacksDepth(device: unknown): boolean {
  if (!isRecord(device)) return false;
  const ip = PRIMARY_IPS.map((field) => device[field]).find(isRecord);
  return ip !== undefined && !ip.address && !ip.host;
}

export function isDcimDevice(item: unknown): boolean {
  return isRecord(item) && PRIMARY_IPS.some((field) => field in item);
}

/** At depth 1, Nautobot names the manufacturer only in the type's title, before the model. */
function makerOf({ display, model }: Item): string | undefined {
  const [title, suffix] = [textOf(display), ` ${textOf(model)}`];
  return title?.endsWith(suffix) ? title.slice(0, -suffix.length) : undefined;
}

function slugOf(related: unknown): unknown {
  return isRecord(related) ? (related.slug ?? related.name) : undefined;
}
