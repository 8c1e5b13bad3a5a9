import { API_GROUP, type Target, type TargetSource } from "@gnmic-ts/gnmic-api";
import { hashedName, plainName } from "./naming.ts";

/** The annotation that holds a device's name as its inventory gives it. */
export const DISCOVERED_NAME = `${API_GROUP}/discovered-name`;

/** Whether a Target is one that the source made. */
export function isOwnedBy(source: TargetSource, target: Target): boolean {
  const owners = target.metadata.ownerReferences ?? [];
  return owners.some(({ controller, uid }) => controller && uid === source.metadata.uid);
}

/** Hands out the names of one source's Targets, so that no device loses the one that it has. */
export class NameBook {
  /** The source's own Targets, by name. */
  readonly owned = new Map<string, Target>();
  /** The names of all other Targets. */
  readonly foreign = new Set<string>();
  private readonly byDevice = new Map<string, Target>();
  private readonly taken = new Set<string>();
  private readonly source: string;

  constructor(source: TargetSource, existing: readonly Target[]) {
    this.source = source.metadata.name;
    for (const target of existing) {
      if (isOwnedBy(source, target)) this.add(target);
      else this.foreign.add(target.metadata.name);
    }
  }

  /** The Target that a device has now. */
  targetOf(device: string): Target | undefined {
    const known = this.byDevice.get(device);
    if (known || this.owned.size === this.byDevice.size) return known;
    // One that has lost its annotation is still known by its name.
    return [plainName, hashedName]
      .map((name) => this.owned.get(name(this.source, device)))
      .find((target) => target && !this.byDevice.has(deviceOf(target)));
  }

  /** Takes a name, if it is still free. */
  take(name: string | undefined): string | undefined {
    if (name === undefined || this.taken.has(name)) return undefined;
    this.taken.add(name);
    return name;
  }

  /** Names the devices, which come in order of precedence. One that is left out has no name. */
  assign(devices: readonly string[], mayReuse: boolean): Map<string, string> {
    const names = new Map<string, string>();
    const offer = (nameFor: (device: string) => string | undefined): void => {
      for (const device of devices) {
        const name = names.has(device) ? undefined : this.take(nameFor(device));
        if (name) names.set(device, name);
      }
    };
    offer((device) => this.targetOf(device)?.metadata.name);
    if (!mayReuse) for (const name of this.owned.keys()) this.take(name);
    offer((device) => plainName(this.source, device));
    offer((device) => hashedName(this.source, device));
    return names;
  }

  private add(target: Target): void {
    const { name } = target.metadata;
    this.owned.set(name, target);
    const device = deviceOf(target);
    if (!device) return;
    const isPlain = name === plainName(this.source, device);
    if (isPlain || (!this.byDevice.has(device) && name === hashedName(this.source, device))) {
      this.byDevice.set(device, target);
    }
  }
}

function deviceOf({ metadata }: Target): string {
  return metadata.annotations?.[DISCOVERED_NAME] ?? "";
}
