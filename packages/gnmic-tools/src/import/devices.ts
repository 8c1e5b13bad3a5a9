import { isIPv6 } from "node:net";
import type { Draft } from "./draft.ts";
import { noteLeftovers } from "./leftovers.ts";
import type { Profiles } from "./profiles.ts";
import { namesVariable, type Setting } from "./setting.ts";

const DEFAULT_PORT = "57400";

/** A device, or all that one loader finds. */
export interface Devices {
  title: string;
  /** The entries of its own settings, if it has them. */
  subscriptions: Setting | undefined;
  outputs: Setting | undefined;
  /** Adds its manifest, given the labels by which its Pipelines select it. */
  write(labels: Record<string, string>): void;
}

/** A device that is written out in the file. */
export interface Device extends Devices {
  /** Its `event-tags`. */
  tags: Setting | undefined;
}

/** What the readers of devices work with. */
export interface DeviceContext {
  draft: Draft;
  root: Setting;
  profiles: Profiles;
  /** For addresses that have none. */
  port: number;
}

/** The devices under `address` or, without that, under `targets`. */
export function listedDevices(context: DeviceContext): Device[] {
  const { draft, root } = context;
  const [address, targets] = [root.get("address"), root.get("targets")];
  if (address && targets) draft.remark(targets, 'These are left out, as gNMIc prefers "address"');
  const listed = address ?? targets;
  if (!listed) return [];
  if (!address && listed.isList) listed.refuse("a map from names to settings");
  const devices = listed.isMap
    ? listed.entries().map((own) => device(context, own.key, own, own))
    : listed.items().flatMap((item) =>
        item
          .text()
          .split(/[\s,]+/)
          .filter(Boolean)
          .map((name) => device(context, name, item)),
      );
  return devices.filter((it) => it !== undefined);
}

/** The port of devices whose address has none. */
export function defaultPort(draft: Draft, root: Setting): number {
  const setting = root.get("port");
  const text = setting?.text() || DEFAULT_PORT;
  if (/^\d{1,5}$/.test(text) || !setting) return Number(text);
  draft.lose(setting, `"port" is no number, so addresses without one get ${DEFAULT_PORT}`);
  return Number(DEFAULT_PORT);
}

/** What a Target needs that the user writes. */
export function targetAdvice(profile: string, labels: Record<string, string>): string {
  const pairs = Object.entries(labels).map(([key, value]) => `${key}=${value}`);
  return `the profile ${profile}, the labels ${pairs.join(" and ")}, and its name as spec.source`;
}

function device(
  context: DeviceContext,
  key: string,
  place: Setting,
  own?: Setting,
): Device | undefined {
  const { draft, profiles } = context;
  const source = own?.get("name")?.text() || key;
  const address = usableAddress(draft, place, source, own?.get("address")?.text() || key);
  if (address === undefined) return undefined;

  const spec = {
    address: withPort(address, context.port),
    profile: profiles.of(own, source),
    source,
  };
  // Tags never reach the data, and only sort devices among the members of a gNMIc cluster.
  const placement = own?.get("tags");
  if (placement) draft.remark(placement, '"tags" is not needed: the operator spreads the devices');
  const result: Device = {
    title: source,
    subscriptions: own?.get("subscriptions"),
    outputs: own?.get("outputs"),
    tags: own?.get("event-tags"),
    write: (labels) => draft.add("Target", draft.name("Target", source, place), { spec }, labels),
  };
  noteLeftovers(draft, own?.unread() ?? []);
  return result;
}

function usableAddress(
  draft: Draft,
  place: Setting,
  source: string,
  addresses: string,
): string | undefined {
  const [first = "", second] = addresses.split(",").map((it) => it.trim());
  const obstacle =
    (first.startsWith("unix://") && "a pod cannot reach its socket") ||
    (namesVariable(source + addresses) && "its name or address comes from the environment");
  if (obstacle) {
    draft.lose(place, `This device is left out, as ${obstacle}: write its Target, with host:port`);
    return undefined;
  }
  if (second) draft.lose(place, "A Target has one address, so this device keeps only its first");
  return first;
}

function withPort(address: string, port: number): string {
  if (isIPv6(address)) return `[${address}]:${port}`;
  return /:\d+$/.test(address) ? address : `${address}:${port}`;
}
