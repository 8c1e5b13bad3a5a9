// Which devices are shown, and in which groups.
import type { Device } from "../src/ui/facts.ts";
import type { Route } from "./route.ts";
import { naturally } from "./words.ts";

export const LABEL = "label:";
const MOST_GROUPS = 200;

export interface Group {
  name: string;
  devices: Device[];
  troubled: number;
}

/** Each word of a search must be in a device's name, address, reason, pod or `key=value`. */
export function filtered(
  devices: readonly Device[],
  { q = "", state, reason, pipeline, pod }: Route,
): Device[] {
  const words = q.toLowerCase().split(/\s+/).filter(Boolean);
  return devices.filter(
    (it) =>
      (!state || it.state === state) &&
      (!reason || it.reason === reason) &&
      (!pipeline || it.pipelines.includes(pipeline)) &&
      (!pod || it.pods.includes(pod)) &&
      words.every((word) => textOf(it).includes(word)),
  );
}

export function labelsOf({ labels }: Device): string[] {
  return Object.entries(labels).map(([key, value]) => `${key}=${value}`);
}

/** In order of name. Where there are too many, those with the least trouble are put together. */
export function grouped(devices: readonly Device[], by: string): Group[] {
  const all = [...Map.groupBy(devices, (device) => groupOf(device, by))].map(([name, own]) =>
    group(name, own),
  );
  const rest =
    all.length > MOST_GROUPS
      ? all.sort((a, b) => b.troubled - a.troubled).splice(MOST_GROUPS - 1)
      : [];
  all.sort((a, b) => naturally(a.name, b.name));
  return rest.length > 0
    ? [
        ...all,
        group(
          `${rest.length} more groups`,
          rest.flatMap((it) => it.devices),
        ),
      ]
    : all;
}

function group(name: string, devices: Device[]): Group {
  return {
    name,
    devices,
    troubled: devices.filter(({ state }) => state !== "ok" && state !== "idle").length,
  };
}

function groupOf({ labels, pods, namespace, reason }: Device, by: string): string {
  if (by === "namespace") return namespace;
  if (by === "reason") return reason;
  if (!by.startsWith(LABEL)) return pods.join(", ") || "no pod";
  const key = by.slice(LABEL.length);
  return Object.hasOwn(labels, key) ? labels[key] || `empty ${key}` : `no ${key}`;
}

const texts = new WeakMap<Device, string>();

function textOf(device: Device): string {
  const { key, address, reason, pods } = device;
  const text =
    texts.get(device) ??
    [key, address, reason, ...pods, ...labelsOf(device)].join("\n").toLowerCase();
  texts.set(device, text);
  return text;
}
