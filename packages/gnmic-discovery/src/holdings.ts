// Which listed device each stored Target stands for.
import { compare } from "@gnmic-ts/controller-runtime/internal";
import type { Target } from "@gnmic-ts/gnmic-api";
import { deviceIdOf, deviceNameOf } from "./marks.ts";
import { hashedName, namesakeName, plainName } from "./naming.ts";

/** A device of the inventory, whether or not it can be used. */
export interface Listed {
  name?: string | undefined;
  id?: string | undefined;
  aliases?: readonly string[] | undefined;
  /** With its port. One that cannot be used has none. */
  address?: string | undefined;
}

/** A device's Target. */
export interface Holding {
  target: Target;
  /** The device's name that the Target was made under. Undefined if it has been renamed since. */
  as: string | undefined;
}

/** Gives each device the Target that it has. `devices` come in order of precedence. */
export function findHoldings<Device extends Listed>(
  source: string,
  devices: readonly Device[],
  targets: readonly Target[],
  isComplete: boolean,
): Map<Device, Holding> {
  const holdings = new Map<Device, Holding>();
  const byId = Map.groupBy(targets, deviceIdOf);
  const listedIds = new Set(devices.map(({ id }) => id));
  const hasLeft = (id: string | undefined): boolean =>
    id === undefined || (isComplete && !listedIds.has(id));
  // The others are spoken for, or may yet be.
  const free = new Map(
    targets.filter((it) => hasLeft(deviceIdOf(it))).map((it) => [it.metadata.name, it]),
  );
  const freeByDevice = Map.groupBy(free.values(), deviceNameOf);

  for (const device of devices) {
    const own = device.id === undefined ? [] : (byId.get(device.id) ?? []);
    const held = own.map((target) => ({ target, as: madeUnder(source, target, device) }));
    const holding = held.find(({ as }) => as !== undefined) ?? held[0];
    if (holding) holdings.set(device, holding);
  }

  const candidates = (name: string): Target[] => {
    const recorded = (freeByDevice.get(name) ?? []).filter((it) => isNamedFor(source, it, name));
    // One that has lost its annotation is still known by its name.
    const bare = (freeByDevice.has(undefined) ? [plainName, hashedName] : [])
      .flatMap((nameFor) => free.get(nameFor(source, name)) ?? [])
      .filter((it) => deviceNameOf(it) === undefined);
    return [...recorded, ...bare]
      .filter(({ metadata }) => free.has(metadata.name))
      .sort((a, b) => compare(a.metadata.name, b.metadata.name));
  };
  const claim = (device: Device, fits: (target: Target) => boolean): void => {
    for (const as of holdings.has(device) || free.size === 0 ? [] : namesOf(device)) {
      const target = candidates(as).find(fits);
      if (!target) continue;
      free.delete(target.metadata.name);
      return void holdings.set(device, { target, as });
    }
  };
  // Of namesakes, the one at the Target's address has it.
  for (const device of devices) claim(device, ({ spec }) => spec.address === device.address);
  for (const device of devices) claim(device, () => true);
  return holdings;
}

function namesOf({ name, aliases = [] }: Listed): readonly string[] {
  return name ? [name, ...aliases] : [];
}

function madeUnder(source: string, target: Target, device: Listed): string | undefined {
  const recorded = deviceNameOf(target);
  return namesOf(device).find(
    (name) => (recorded ?? name) === name && isNamedFor(source, target, name),
  );
}

/** A namesake's ends in a hash of the id that it had then, which may be another by now. */
function isNamedFor(source: string, { metadata: { name } }: Target, device: string): boolean {
  const stem = (hashed: string): string => hashed.replace(/-[\da-f]{8}$/, "-");
  return (
    name === plainName(source, device) || stem(name) === stem(namesakeName(source, device, ""))
  );
}
