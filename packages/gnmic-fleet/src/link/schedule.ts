import { backoffDelay } from "@gnmic-ts/controller-runtime";
import {
  FIRST_TOP_UP_MS,
  HEARTBEAT_MS,
  onBeat,
  readInterval,
  surveyInterval,
  topUpInterval,
  type Activity,
} from "./pace.ts";

const REDIAL = { firstMs: 50, maxMs: 1_000 };
const AFTER_REFUSAL = { firstMs: 100, maxMs: 30_000 };
/** An edited subscription restarts on every target, and some may not come back. */
const WATCH_AFTER_EDIT_MS = 5_000;
const QUEUE_DRAINS_MS = 250;
const LONGEST_COUNT_DELAY_MS = 5_000;

/**
 * The ways to look at a pod, the most urgent first.
 *
 * - `survey`: its stored config and its running targets.
 * - `count`: its counters of data.
 * - `read`: its running targets.
 * - `ping`: that it answers, which any other look also shows.
 */
export type Look = (typeof LOOKS)[number];
const LOOKS = ["survey", "count", "read", "ping"] as const;

/** What the pace depends on. */
export interface Workload {
  readonly size: number;
  readonly activity: Activity;
}

/** When one link next looks at its pod, and how. */
export class Schedule {
  readonly #dueAt: Record<Look, number> = { survey: 0, count: Infinity, read: 0, ping: 0 };
  #progressAt = 0;
  #watchUntil = 0;
  #busyUntil = 0;
  #topUpMs = FIRST_TOP_UP_MS;
  #countAskedAt = 0;
  #failures = 0;

  constructor(private readonly workload: Workload) {}

  get nextAt(): number {
    const { survey, count, read, ping } = this.#dueAt;
    return Math.min(survey, count, read, ping);
  }

  /** The most urgent look that is due. */
  due(now: number): Look | undefined {
    return LOOKS.find((look) => now >= this.#dueAt[look]);
  }

  /** Brings the next survey forward; by default, to now. */
  surveyBy(at = 0): void {
    this.#dueAt.survey = Math.min(this.#dueAt.survey, at);
  }

  readBy(at: number): void {
    this.#dueAt.read = Math.min(this.#dueAt.read, at);
  }

  /** There is no count unless one is asked for. */
  countBy(at: number): void {
    if (at < this.#dueAt.count) this.#dueAt.count = this.#countAskedAt = at;
  }

  /** Whatever asks for a survey or a count during one must get another. */
  noteStarted(look: Look): void {
    if (look === "survey" || look === "count") this.#dueAt[look] = Infinity;
  }

  noteDone(look: Look, now: number): void {
    if (look === "survey") this.surveyBy(onBeat(now, surveyInterval(this.workload.size)));
    if (look === "survey" || look === "read")
      this.#dueAt.read = onBeat(now, this.#readInterval(now));
    this.#dueAt.ping = onBeat(now, HEARTBEAT_MS);
  }

  /** The pod has acted on a change, so more may follow soon. */
  noteProgress(now: number): void {
    this.#progressAt = now;
  }

  noteSent(now: number): void {
    this.noteProgress(now);
    this.readBy(now + this.#readInterval(now));
    if (now < this.#busyUntil) this.#dueAt.read = this.#busyUntil;
  }

  /** The line is full, after this share of it was sent. */
  noteFilled(share: number, now: number): void {
    this.#topUpMs = share < 1 ? topUpInterval(this.#topUpMs, share) : FIRST_TOP_UP_MS;
    if (share < 1) this.#busyUntil = now + this.#topUpMs;
    // A count can wait for the end of a quick fill, which it would slow.
    const latest = Math.min(now + 1_000, this.#countAskedAt + LONGEST_COUNT_DELAY_MS);
    this.#dueAt.count = Math.max(this.#dueAt.count, latest);
  }

  noteSubscriptionsEdited(now: number): void {
    this.#watchUntil = now + WATCH_AFTER_EDIT_MS;
  }

  /**
   * gNMIc has deleted an output or an input that it should have. That queues a second deletion, which
   * would take one that is sent again at once, and so on for ever.
   */
  noteLoss(now: number): void {
    this.surveyBy(now + QUEUE_DRAINS_MS);
  }

  /** Not at once, or a stream that always ends early would make a busy loop. */
  noteFeedEnded(now: number): void {
    this.surveyBy(now + REDIAL.firstMs);
  }

  /** Returns how long to pause before the survey that must follow. */
  noteFailure(kind: "refused" | "unreachable"): number {
    this.surveyBy();
    return backoffDelay(kind === "refused" ? AFTER_REFUSAL : REDIAL, ++this.#failures, () => 0);
  }

  /** There was nothing left to send, and nothing failed. */
  noteIdle(): void {
    this.#failures = 0;
  }

  #readInterval(now: number): number {
    const { size, activity } = this.workload;
    const watched = activity === "calm" && now < this.#watchUntil;
    return readInterval(watched ? "troubled" : activity, size, now - this.#progressAt);
  }
}
