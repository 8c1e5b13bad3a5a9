import { backoffDelay } from "@gnmic-ts/controller-runtime";
import type { SharedConfig } from "@gnmic-ts/gnmic-plan";
import type { Counters } from "../../api/counters.ts";
import type { Silence } from "../device-book.ts";

const MISSED_PERIODS = 3;
const SLACK_MS = 5_000;
const REOPEN = { firstMs: 30_000, maxMs: 3_600_000 };
/** A stream that has flowed this long past its backoff starts afresh. */
const FORGET_REOPENS_MS = 600_000;

/** How and when a count was taken. */
export interface Count {
  counters: Counters;
  subscriptions: SharedConfig["subscriptions"];
  now: number;
  /** The pod has been watched without a break since then. */
  watchedSince: number;
  /** A link's first count holds the whole past, and so ends no silence. */
  first: boolean;
}

/** One subscription of one device on one pod. */
export class Stream {
  /** When it was opened, or last seen to have had data. */
  since = 0;
  openedAt = 0;
  /** How many the last count showed. */
  responses = 0;
  /** Whether the last count showed data. */
  fresh = false;
  silence: Silence | undefined;
  /** When it will count as silent, if it is quiet and does not yet. */
  overdueAt = Infinity;
  /** Each opening brings a sync response, which is no data. */
  #syncsDue = 0;
  /** Whether it has had data since it last answered a reopening. Only then is one worth trying. */
  #hadData = false;
  /** Whether it has had a response, be it a sync, since it was last opened. */
  #answered = false;
  #openingsSinceCount = 0;
  #overdue = false;
  #excused = false;
  #reopens = 0;
  #reopenAt = 0;

  constructor(
    readonly name: string,
    private readonly id: string,
  ) {}

  get reopened(): boolean {
    return this.#reopens > 0;
  }

  noteOpened(now: number): void {
    this.#syncsDue += 1;
    this.#openingsSinceCount += 1;
    this.#answered = false;
    this.since = this.openedAt = now;
  }

  /** Whether a review of this count could be the first to find it overdue. */
  fallsSilent(count: Count, period: number | undefined): boolean {
    if (this.#overdue || count.now < this.#dueAt(count, period)) return false;
    const { responses, errors } = count.counters.peek(this.id);
    return responses <= this.#syncsExpected(errors);
  }

  /** `period` is undefined for one that may be quiet. A `known` silence stands until data arrives. */
  review(count: Count, period: number | undefined, known: Silence | undefined): void {
    const { now, first } = count;
    this.fresh = this.#take(count) && !(first && known);
    const dueAt = this.#dueAt(count, period);
    this.#overdue = now >= dueAt || (this.#overdue && !this.fresh && period !== undefined);
    const found = this.#hadData ? "Stopped" : "NeverSent";
    this.silence = this.fresh ? undefined : (known ?? (this.#overdue ? found : undefined));
    this.overdueAt = this.fresh || this.silence ? Infinity : dueAt;
  }

  /** One that has not even synced may have been opened on a connection that was already dead. */
  reopenDue(now: number, allSilent: boolean): boolean {
    const unanswered = allSilent && !this.#answered && !this.reopened;
    return this.#overdue && (this.#hadData || unanswered) && now >= this.#reopenAt;
  }

  noteReopening(now: number): void {
    this.#reopenAt = now + backoffDelay(REOPEN, ++this.#reopens, () => 0);
  }

  #dueAt({ watchedSince }: Count, period = Infinity): number {
    return Math.max(this.since, watchedSince) + MISSED_PERIODS * period + SLACK_MS;
  }

  /** So many responses are no data. Each error has gNMIc open it again, which may bring a sync. */
  #syncsExpected(errors: number): number {
    return Math.max(this.#syncsDue, errors);
  }

  /** Returns whether there was data. */
  #take({ counters, now }: Count): boolean {
    const { responses, errors } = counters.take(this.id);
    this.responses = responses;
    // gNMIc has opened it again by itself.
    if (errors > 0) this.openedAt = now;
    // Of several openings, the responses may all be an earlier one's.
    this.#answered ||= responses > 0 && this.#openingsSinceCount <= 1;
    this.#openingsSinceCount = 0;
    const syncs = this.#syncsExpected(errors);
    this.#syncsDue = syncs > responses ? 1 : 0;
    if (responses <= syncs) {
      // The device answers, and has nothing to send.
      if (responses > 0 && this.#overdue) this.#hadData = false;
      // Failed attempts bring no sync, so this may have been data after an outage. The next count tells.
      if (responses > 0 && errors > 0 && !this.#excused) {
        this.#excused = true;
        this.since = now;
      }
      return false;
    }
    this.#excused = false;
    this.since = now;
    this.#hadData = true;
    if (now - this.#reopenAt > FORGET_REOPENS_MS) this.#reopens = 0;
    return true;
  }
}
