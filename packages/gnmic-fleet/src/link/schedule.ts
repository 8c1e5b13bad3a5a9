import { backoffDelay } from "@gnmic-ts/controller-runtime";
import { HEARTBEAT_MS, readInterval, surveyInterval, type Activity } from "./pace.ts";

const REDIAL = { firstMs: 50, maxMs: 1_000 };
const AFTER_REFUSAL = { firstMs: 100, maxMs: 30_000 };
/** An edited subscription restarts on every target, and some may not come back. */
const WATCH_AFTER_EDIT_MS = 5_000;

/**
 * The ways to look at a pod. Each shows all that those after it do.
 *
 * - `survey`: its stored config and its running targets.
 * - `read`: its running targets.
 * - `ping`: that it answers.
 */
export type Look = "survey" | "read" | "ping";

/** What the pace depends on. */
export interface Workload {
  readonly size: number;
  readonly activity: Activity;
}

/** When one link next looks at its pod, and how. */
export class Schedule {
  readonly #dueAt: Record<Look, number> = { survey: 0, read: 0, ping: 0 };
  #progressAt = 0;
  #watchUntil = 0;
  #failures = 0;

  constructor(private readonly workload: Workload) {}

  get nextAt(): number {
    return Math.min(...Object.values(this.#dueAt));
  }

  /** The fullest look that is due. */
  due(now: number): Look | undefined {
    return (["survey", "read", "ping"] as const).find((look) => now >= this.#dueAt[look]);
  }

  /** Brings the next survey forward; by default, to now. */
  surveyBy(at = 0): void {
    this.#dueAt.survey = Math.min(this.#dueAt.survey, at);
  }

  /** Whatever asks for a survey during one must get another. */
  noteStarted(look: Look): void {
    if (look === "survey") this.#dueAt.survey = Infinity;
  }

  noteDone(look: Look, now: number): void {
    if (look === "survey") this.surveyBy(now + surveyInterval(this.workload.size));
    if (look !== "ping") this.#dueAt.read = now + this.#readInterval(now);
    this.#dueAt.ping = now + HEARTBEAT_MS;
  }

  /** The pod has acted on a change, so more may follow soon. */
  noteProgress(now: number): void {
    this.#progressAt = now;
  }

  noteSent(now: number): void {
    this.noteProgress(now);
    this.#dueAt.read = Math.min(this.#dueAt.read, now + this.#readInterval(now));
  }

  noteSubscriptionsEdited(now: number): void {
    this.#watchUntil = now + WATCH_AFTER_EDIT_MS;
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
