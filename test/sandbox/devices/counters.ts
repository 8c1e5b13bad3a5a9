import type { Notification, Path, PathElement } from "./gnmi.ts";

const INTERFACES = ["ethernet-1/1", "ethernet-1/2"];
const OCTETS_PER_MS = { "in-octets": 1250, "out-octets": 730 };
const DEFAULT_PARENT: PathElement[] = [{ name: "interfaces" }, { name: "interface" }];
const bootedAt = Date.now();

/**
 * One reading of a subscribed path. Every path exists, whatever vendor's model it is from, and has
 * two growing counters beneath it: once for each interface, if the path goes through `interface`.
 * With a `value`, both read that instead.
 */
export function sample(path: Path, target: string | undefined, value?: number): Notification[] {
  const now = Date.now();
  return instances(path.elem ?? []).map((elem, index) => ({
    timestamp: now * 1e6,
    prefix: { origin: path.origin, target, elem },
    update: Object.entries(OCTETS_PER_MS).map(([name, rate]) => ({
      path: { elem: [{ name }] },
      val: { uintVal: value ?? (now - bootedAt) * rate * (index + 1) },
    })),
  }));
}

function instances(subscribed: PathElement[]): PathElement[][] {
  const parents = subscribed.filter(({ name }) => !Object.hasOwn(OCTETS_PER_MS, name));
  const elem = parents.every(({ name }) => name === "interfaces") ? DEFAULT_PARENT : parents;
  const list = elem.findIndex(({ name }) => name === "interface");
  if (list < 0 || (elem[list]?.key?.name ?? "*") !== "*") return [elem];
  return INTERFACES.map((name) => elem.with(list, { name: "interface", key: { name } }));
}
