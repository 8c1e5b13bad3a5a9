import type { Notification, PathElement } from "../../devices/gnmi.ts";
import { joinPaths } from "../../devices/path.ts";

/** gNMIc's flat form of an update. */
export interface TelemetryEvent {
  name: string;
  timestamp: number;
  tags: Record<string, string>;
  values: Record<string, string | number>;
}

export function toEvents(
  { timestamp = 0, prefix, update = [] }: Notification,
  source: string,
  subscription: string,
): TelemetryEvent[] {
  return update.map(({ path, val = {} }) => {
    const { origin, elem = [] } = joinPaths(prefix, path);
    const name = `${origin ? `${origin}:` : ""}/${elem.map((element) => element.name).join("/")}`;
    const tags = Object.fromEntries(elem.flatMap(keyTags));
    if (prefix?.target) tags.target = prefix.target;
    return {
      name: subscription,
      timestamp,
      tags: { ...tags, source, "subscription-name": subscription },
      values: { [name]: val.stringVal ?? val.intVal ?? val.uintVal ?? 0 },
    };
  });
}

function keyTags({ name, key = {} }: PathElement): [string, string][] {
  return Object.entries(key).map(([k, value]) => [`${name.split(":").at(-1)}_${k}`, value]);
}
