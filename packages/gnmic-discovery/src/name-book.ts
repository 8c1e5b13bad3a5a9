import type { Target, TargetSource } from "@gnmic-ts/gnmic-api";
import { findHoldings, type Holding, type Listed } from "./holdings.ts";
import { isOrphanOf, isOwnedBy } from "./marks.ts";
import { hashedName, namesakeName, plainName } from "./naming.ts";

/** Hands out the names of one source's Targets, so that none passes between listed devices. */
export class NameBook<Device extends Listed> {
  /** The source's own Targets, and those that it adopts, by name. */
  readonly owned = new Map<string, Target>();
  /** The names of all other Targets. */
  readonly foreign = new Set<string>();
  /** Those of them that have the source's label and no owner. */
  readonly orphans: Target[] = [];
  readonly holdings: Map<Device, Holding>;
  readonly #source: string;
  readonly #held: Set<Target>;

  /** `devices` come in order of precedence. */
  constructor(
    source: TargetSource,
    devices: readonly Device[],
    existing: readonly Target[],
    private readonly isComplete: boolean,
  ) {
    this.#source = source.metadata.name;
    const ours = existing.filter((it) => isOwnedBy(source, it) || isOrphanOf(source, it));
    this.holdings = findHoldings(this.#source, devices, ours, isComplete);
    this.#held = new Set(this.holdings.values().map(({ target }) => target));
    const matched = new Set<Target>();
    for (const [{ address }, { target }] of this.holdings) if (address) matched.add(target);
    for (const target of existing) {
      if (matched.has(target) || isOwnedBy(source, target)) {
        this.owned.set(target.metadata.name, target);
        continue;
      }
      this.foreign.add(target.metadata.name);
      if (isOrphanOf(source, target)) this.orphans.push(target);
    }
  }

  /**
   * Whether a device has the name and the address of a Target whose own device an incomplete
   * inventory lacks. They may be one, so it waits for a whole list rather than stream twice.
   */
  isUndecided(device: Device & { name: string }): boolean {
    if (this.isComplete || !device.id || this.holdings.has(device)) return false;
    const target = this.owned.get(plainName(this.#source, device.name));
    return (
      target !== undefined && target.spec.address === device.address && !this.#held.has(target)
    );
  }

  /** Names these devices, which can be used. One that is left out has no name. */
  assign(devices: readonly (Device & { name: string })[]): Map<Device, string> {
    const source = this.#source;
    const names = new Map<Device, string>();
    // Even the name that a renamed device gives up, as that device is still listed.
    const taken = new Set(this.#held.values().map(({ metadata }) => metadata.name));
    // A device that an incomplete inventory lacks may be back, so its name is not given away.
    if (!this.isComplete) for (const name of this.owned.keys()) taken.add(name);
    const nameless = devices.filter((device) => {
      const { target, as } = this.holdings.get(device) ?? {};
      // `Leaf1` that becomes `leaf1` has the same Target.
      const stays = as !== undefined || target?.metadata.name === plainName(source, device.name);
      if (target && stays) names.set(device, target.metadata.name);
      return !stays;
    });
    const offer = (nameFor: (device: Device & { name: string }) => string | undefined): void => {
      for (const device of nameless) {
        const name = names.has(device) ? undefined : nameFor(device);
        if (name === undefined || taken.has(name)) continue;
        taken.add(name);
        names.set(device, name);
      }
    };
    offer(({ name }) => plainName(source, name));
    const byName = Map.groupBy(names.size < devices.length ? devices : [], ({ name }) => name);
    offer(({ name, id }) => (id && byName.get(name)?.[1] ? undefined : hashedName(source, name)));
    offer(({ name, id }) => id && namesakeName(source, name, id));
    return names;
  }
}
