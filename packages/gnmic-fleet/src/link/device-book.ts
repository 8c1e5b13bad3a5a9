import type { Rates } from "./rates.ts";

/** Why a device does not stream. */
export interface DeviceFault {
  reason: string;
  message: string;
  /** gNMIc's words for the target and its connection. */
  state: string;
  connection: string | undefined;
  /** Whether starting it may hold up the devices behind it. */
  stalls: boolean;
  /** The connection settings that failed. */
  revision: string | undefined;
}

/** The fault of a device that has taken the connection and says nothing. */
export const NO_ANSWER = {
  reason: "NoAnswer",
  message: "The device does not answer",
  stalls: true,
};

/** How a periodic stream comes to have no data. */
export type Silence = "NeverSent" | "Stopped";

/** What a connected device should send, and does not. */
export interface Silences {
  /** By subscription. Never empty. */
  streams: Readonly<Record<string, Silence>>;
  /** Whether nothing at all arrives from it. */
  total: boolean;
}

/** A device that is kept off the pods because it wedged one. */
export interface Hold {
  since: number;
  until: number;
  revision: string;
}

/** The order in which devices are started. gNMIc starts one at a time, so the doubtful go last. */
export const Rank = { good: 0, unknown: 1, failing: 2, stalling: 3 } as const;
export type Rank = (typeof Rank)[keyof typeof Rank];

const FIRST_HOLD_MS = 3_600_000;
const LONGEST_HOLD_MS = 24 * FIRST_HOLD_MS;

/** What a Cluster has learned of its devices. It outlasts pods, and follows a device that moves. */
export class DeviceBook {
  /** A silence stands through restarts and moves, until data arrives. */
  readonly silences = new Map<string, Silences>();
  /** Set while the Cluster balances by load. */
  rates: Rates | undefined;
  readonly #good = new Set<string>();
  readonly #faults = new Map<string, DeviceFault>();
  readonly #holds = new Map<string, Hold>();

  noteStreaming(key: string): void {
    this.#good.add(key);
    this.#faults.delete(key);
    this.#holds.delete(key);
  }

  noteFault(key: string, fault: DeviceFault): void {
    this.#good.delete(key);
    this.#faults.set(key, fault);
  }

  /** The last fault under these settings. It stands through retries, until the device streams. */
  fault(key: string, revision: string): DeviceFault | undefined {
    const fault = this.#faults.get(key);
    return fault?.revision === revision ? fault : undefined;
  }

  rank(key: string): Rank {
    if (this.#good.has(key)) return Rank.good;
    const fault = this.#faults.get(key);
    if (!fault) return Rank.unknown;
    return fault.stalls ? Rank.stalling : Rank.failing;
  }

  /** Each hold is twice as long as the last, as a wrong guess costs a pod restart. */
  holdBack(key: string, revision: string, since: number): void {
    const last = this.#holds.get(key);
    const length = last ? Math.max(2 * (last.until - last.since), FIRST_HOLD_MS) : FIRST_HOLD_MS;
    this.#holds.set(key, { since, revision, until: since + Math.min(length, LONGEST_HOLD_MS) });
  }

  hold(key: string, revision: string, now: number): Hold | undefined {
    const hold = this.#holds.get(key);
    return hold?.revision === revision && now < hold.until ? hold : undefined;
  }

  held(now: number): string[] {
    return [...this.#holds].filter(([, { until }]) => now < until).map(([key]) => key);
  }

  /** Ends a hold that began before the request. Returns whether there was one. */
  release(key: string, requestedAt: number): boolean {
    // Requests, and holds that come back from status, are timed to the second.
    const since = Math.floor((this.#holds.get(key)?.since ?? Infinity) / 1_000) * 1_000;
    return since < requestedAt && this.#holds.delete(key);
  }

  forget(key: string): void {
    this.silences.delete(key);
    this.rates?.forget(key);
    this.#good.delete(key);
    this.#faults.delete(key);
    this.#holds.delete(key);
  }
}
