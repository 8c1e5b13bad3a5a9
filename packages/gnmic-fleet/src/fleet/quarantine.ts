import type { Member } from "./member.ts";

/** A crash this soon after a pod was given a crashed pod's targets is put down to them. */
const SUSPICION_MS = 600_000;
/** Longer than the kubelet's longest back-off, so that the second pod is sure to be started again. */
const STANDSTILL_MS = 360_000;

/** Some targets that have gone back to the pod that they crashed first. */
export interface Confinement {
  crashed: number;
  ordinal: number;
  targets: number;
}

/**
 * Keeps a device that crashes its pod from crashing one after another. When a pod crashes on being
 * given a crashed pod's targets, those go back, and stay until their pod has stopped crashing.
 */
export class Quarantine {
  /** The pod that each is confined to. A change makes a new map. */
  pods: ReadonlyMap<string, number> = new Map();
  /** Until then, no pod loses its targets for a crash. */
  standstillUntil = 0;
  /** By the pod that they left. */
  readonly #suspects = new Map<Member, { keys: Set<string>; since: number }>();
  readonly #confinedAt = new Map<Member, number>();

  /** When time alone could next free some. */
  get reviewAt(): number {
    return Math.min(...this.#confinedAt.keys().map((member) => this.#calmAt(member)));
  }

  confines(member: Member): boolean {
    return this.#confinedAt.has(member);
  }

  /** A pod that has crashed is about to lose these targets. */
  suspect(member: Member, keys: Iterable<string>, now: number): void {
    const all = new Set(keys);
    if (all.size > 0) this.#suspects.set(member, { keys: all, since: now });
  }

  review(members: readonly Member[], replicas: number, now: number): Confinement[] {
    for (const member of this.#confinedAt.keys()) {
      if (member.ordinal >= replicas || now >= this.#calmAt(member)) this.#free(member, now);
    }
    const found: Confinement[] = [];
    for (const [source, { keys, since }] of this.#suspects) {
      if (source.ordinal >= replicas || now - since > SUSPICION_MS) this.#suspects.delete(source);
      else {
        const crashed = members.filter((it) => it !== source && it.crashes.lastAt > since);
        found.push(...crashed.flatMap((it) => this.#sendBack(keys, it, source, now)));
      }
    }
    return found;
  }

  #sendBack(suspects: Set<string>, crashed: Member, source: Member, now: number): Confinement[] {
    const keys = [...suspects].filter((key) => crashed.assigned.has(key));
    if (keys.length === 0) return [];
    for (const key of keys) suspects.delete(key);
    this.pods = new Map([...this.pods, ...keys.map((key) => [key, source.ordinal] as const)]);
    this.#confinedAt.set(source, now);
    this.standstillUntil = now + STANDSTILL_MS;
    crashed.crashes.forgive();
    return [{ crashed: crashed.ordinal, ordinal: source.ordinal, targets: keys.length }];
  }

  #free(member: Member, now: number): void {
    const own = new Set(
      [...this.pods].filter(([, pod]) => pod === member.ordinal).map(([key]) => key),
    );
    this.pods = new Map([...this.pods].filter(([key]) => !own.has(key)));
    this.#confinedAt.delete(member);
    this.suspect(member, own, now);
  }

  #calmAt(member: Member): number {
    return Math.max(member.crashes.lastAt, this.#confinedAt.get(member) ?? 0) + SUSPICION_MS;
  }
}
