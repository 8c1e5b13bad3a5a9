import { parseDuration } from "@gnmic-ts/controller-runtime/resource";
import type { ComponentConfig } from "@gnmic-ts/gnmic-plan";
import type { OutputCounts } from "../../api/counters.ts";
import { countsSuccesses } from "../../api/output-counters.ts";

/** One failed write is no fault. It takes failures, and no success, in this many counts. */
const STRIKES = 2;
/** After a failure the pod is counted often, for this long. */
const SUSPICION_MS = 30_000;
/** With no write either way for this long, nothing is known any more. */
const STALE_AFTER_MS = 600_000;
/** Longer than an output gathers a batch by default. */
const FIRST_WRITE_MS = 25_000;
/** So that a filter which seldom matches does not keep changing status. */
const NOTHING_SENT_AFTER_MS = 3_600_000;
/** gNMIc's reasons are single words, but for `snmp`, where they quote errors. */
const PLAIN_REASON = /^[\w=]{1,40}$/;

/** What one pod's counters say of an output. `quiet`: none of its writes fails, and no more is known. */
export type Outcome = "delivering" | "failing" | "nothingSent" | "quiet";

/** Follows one run of one output on one pod. */
export class OutputWatch {
  /** Undefined until the counters have told anything. */
  outcome: Outcome | undefined;
  /** gNMIc's word for why it fails. */
  reason: string | undefined;
  #strikes = 0;
  #failedAt = -Infinity;
  #sentAt: number | undefined;
  /** Since when it has been given messages, and has sent none. */
  #unsentSince: number | undefined;
  /** The same, of those that have passed its processors. */
  #queuedSince: number | undefined;

  constructor(
    private readonly config: ComponentConfig,
    public counts: OutputCounts,
  ) {}

  /** Whether it may be about to fail, or may still be failing. */
  get doubtful(): boolean {
    return this.#strikes > 0;
  }

  /** Whether the next count should come soon. */
  isSuspect(now: number): boolean {
    const worried = this.#queuedSince !== undefined || now - this.#failedAt < SUSPICION_MS;
    return worried && this.outcome !== "failing";
  }

  /** An earlier operator found it failing. */
  presumeFailing(now: number): void {
    this.outcome = "failing";
    this.#strikes = STRIKES;
    this.#failedAt = now;
  }

  judge(counts: OutputCounts, now: number): void {
    const before = this.counts;
    this.counts = counts;
    if (!counts.counted) return;
    if (counts.queued > before.queued) this.#queuedSince ??= now;
    // `clickhouse` counts no failure until its buffer is full.
    const stuck = now - (this.#queuedSince ?? now) >= 10_000 + 2 * this.#setting("flush-timer");
    const failed = counts.failed > before.failed || (stuck && counts.sent === before.sent);
    if (failed) this.#failedAt = now;
    if (counts.sent > before.sent) {
      this.#sentAt = now;
      this.#settle("delivering");
    } else if (failed) {
      this.reason ??= newReason(before, counts);
      if (++this.#strikes >= STRIKES) this.outcome = "failing";
    } else if (this.doubtful) {
      if (now - this.#failedAt >= this.#recoveryMs()) this.#settle("quiet");
    } else {
      this.#noteNoWrite(counts.handed > before.handed, now);
    }
  }

  #noteNoWrite(handed: boolean, now: number): void {
    if (handed) this.#unsentSince ??= now;
    if (!countsSuccesses(this.config.type)) this.outcome = "quiet";
    else if (now - (this.#unsentSince ?? now) >= this.#writeMs()) this.outcome = "nothingSent";
  }

  #settle(outcome: Outcome): void {
    this.outcome = outcome;
    this.reason = this.#unsentSince = this.#queuedSince = undefined;
    this.#strikes = 0;
  }

  /** A `tcp` output counts no successes, but keeps dialling for as long as its server is down. */
  #recoveryMs(): number {
    if (countsSuccesses(this.config.type)) return STALE_AFTER_MS;
    return 5_000 + 2 * this.#setting("retry-interval");
  }

  #writeMs(): number {
    if (this.#sentAt !== undefined) return NOTHING_SENT_AFTER_MS;
    return FIRST_WRITE_MS + 2 * Math.max(this.#setting("interval"), this.#setting("flush-timer"));
  }

  #setting(name: string): number {
    const value = this.config[name];
    return ((typeof value === "string" ? parseDuration(value) : Number(value)) || 0) / 1e6;
  }
}

function newReason(before: OutputCounts, after: OutputCounts): string | undefined {
  return after.reasons
    .entries()
    .find(
      ([reason, count]) => count > (before.reasons.get(reason) ?? 0) && PLAIN_REASON.test(reason),
    )?.[0];
}
