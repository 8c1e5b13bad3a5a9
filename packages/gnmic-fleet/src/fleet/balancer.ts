import type { DeviceBook } from "../link/device-book.ts";
import { Rates } from "../link/rates.ts";
import type { Member } from "./member.ts";

const REVIEW_MS = 15_000;
/** A pod is overloaded at this multiple of the mean, if that is also so many messages a second more. */
const OVERLOAD = { ratio: 1.12, leastExcess: 5, forMs: 60_000 };
/** The pause after a rebalance. It doubles while they do not help. */
const PAUSE = { firstMs: 600_000, maxMs: 6 * 3_600_000 };
/** The share of the streaming targets that must have been measured. */
const INFORMED = 0.9;

/** Says when to even out the message rates, for a Cluster that balances by load. */
export class Balancer {
  weights: ReadonlyMap<string, number> | undefined;
  /** False while evening out would go by counts, and so undo what an earlier operator did by weights. */
  isInformed = true;
  reviewAt = Infinity;
  #overloaded: { member: Member; since: number } | undefined;
  #pauseMs = 0;
  #pausedUntil = 0;

  constructor(private readonly devices: DeviceBook) {}

  /** Returns whether a rebalance is due. */
  review(isOn: boolean, members: readonly Member[], now: number): boolean {
    const wasOn = this.devices.rates !== undefined;
    if (!isOn) {
      this.devices.rates = this.weights = undefined;
      this.isInformed = true;
      this.reviewAt = Infinity;
      return wasOn;
    }
    if (wasOn && now < this.reviewAt) return false;
    this.reviewAt = now + REVIEW_MS;
    const weights = (this.weights = new Map((this.devices.rates ??= new Rates()).known));
    this.isInformed = wasOn && isMeasured(members, weights);
    const steady = this.isInformed && members.every(({ up }) => up);
    return this.#isDue(steady ? overloadedAmong(members, weights) : undefined, now);
  }

  #isDue(member: Member | undefined, now: number): boolean {
    if (member !== this.#overloaded?.member) this.#overloaded = member && { member, since: now };
    if (now < this.#pausedUntil) return false;
    if (!this.#overloaded) this.#pauseMs = 0;
    if (now - (this.#overloaded?.since ?? now) < OVERLOAD.forMs) return false;
    this.#overloaded = undefined;
    this.#pauseMs = Math.min(2 * this.#pauseMs || PAUSE.firstMs, PAUSE.maxMs);
    this.#pausedUntil = now + this.#pauseMs;
    return true;
  }
}

function isMeasured(members: readonly Member[], weights: ReadonlyMap<string, number>): boolean {
  const streaming = members.flatMap((member) =>
    [...member.assigned].filter((it) => member.streams(...it)),
  );
  return (
    streaming.length > 0 &&
    streaming.filter(([key]) => weights.has(key)).length >= INFORMED * streaming.length
  );
}

/** A pod with one target has nothing to give up. */
function overloadedAmong(
  members: readonly Member[],
  weights: ReadonlyMap<string, number>,
): Member | undefined {
  const loads = members.map((member) => ({
    member,
    load: member.assigned.keys().reduce((sum, key) => sum + (weights.get(key) ?? 0), 0),
  }));
  const mean = loads.reduce((sum, { load }) => sum + load, 0) / loads.length;
  const limit = Math.max(OVERLOAD.ratio * mean, mean + OVERLOAD.leastExcess);
  return loads.find(({ member, load }) => load > limit && member.assigned.size > 1)?.member;
}
