import { backoffDelay } from "@gnmic-ts/controller-runtime";

const FIRST_RETRY_MS = 5_000;
/** Retries slow down to the interval, or to this if the interval is shorter. */
const SLOWEST_RETRY_MS = 60_000;
const STALLED_INTERVALS = 10;
const JITTER = 0.1;

/** How a read went. One that failed, or whose result is not to be believed, is `doubtful`. */
export type ReadOutcome = "sound" | "doubtful" | "stalled";

/** When an inventory is read next. */
export class Schedule {
  /** How many reads in a row were not sound. */
  failures = 0;
  dueAt = -Infinity;

  constructor(private readonly intervalMs: number) {}

  record(outcome: ReadOutcome, now: number): void {
    this.failures = outcome === "sound" ? 0 : this.failures + 1;
    this.dueAt = now + this.#delayAfter(outcome);
  }

  #delayAfter(outcome: ReadOutcome): number {
    const { intervalMs } = this;
    if (outcome === "doubtful") {
      const maxMs = Math.max(intervalMs, SLOWEST_RETRY_MS);
      return backoffDelay({ firstMs: FIRST_RETRY_MS, maxMs }, this.failures);
    }
    const intervals = outcome === "stalled" ? STALLED_INTERVALS : 1;
    return intervals * intervalMs * (1 + Math.random() * JITTER);
  }
}
