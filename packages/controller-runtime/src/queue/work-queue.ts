import { backoffDelay, type Backoff } from "../time/backoff.ts";
import type { Clock } from "../time/clock.ts";
import { Alarms } from "./alarms.ts";
import { Line } from "./line.ts";

/** What a turn asks for next. With both, the earlier counts. */
export interface Outcome {
  /** Try again after the key's backoff, which grows until a turn ends without this. */
  backOff?: boolean;
  againInMs?: number | undefined;
  /** What went wrong, for the observer. */
  failure?: Error | undefined;
}

/** Hears of each key's way through the queue. */
export interface QueueObserver {
  /** Also called for a key that already waits. */
  added(key: string): void;
  began(key: string): void;
  ended(key: string, outcome: Outcome): void;
}

export interface WorkQueueOptions {
  clock: Clock;
  concurrency: number;
  backoff?: Backoff;
  work(key: string): Promise<Outcome>;
  /** Hears of a turn that threw. The key then backs off. */
  onError(key: string, error: unknown): void;
  observer?: QueueObserver;
}

export const BACKOFF: Backoff = { firstMs: 100, maxMs: 5 * 60_000 };
/** How long turns may follow each other before sockets and timers get theirs. */
const SLICE_MS = 5;
/** A steady stream of changes must not starve the backlog. */
const FRESH_IN_A_ROW = 32;

/** Gives each key a turn, never two at once. An idle key takes no memory. */
export class WorkQueue {
  readonly #fresh = new Line();
  readonly #backlog = new Line();
  readonly #running = new Map<string, Promise<void>>();
  readonly #addedWhileRunning = new Set<string>();
  readonly #failures = new Map<string, number>();
  /** Set by a turn, and void once the next begins. */
  readonly #requeues: Alarms;
  /** Set from outside, and kept through other turns. */
  readonly #appointments: Alarms;
  readonly #backlogAppointments: Alarms;
  #state: "new" | "started" | "stopped" = "new";
  #nextSlice: NodeJS.Immediate | undefined;
  #sliceEnd = 0;
  #freshStreak = 0;

  constructor(private readonly options: WorkQueueOptions) {
    this.#requeues = new Alarms(options.clock, (key) => this.add(key));
    this.#appointments = new Alarms(options.clock, (key) => this.add(key));
    this.#backlogAppointments = new Alarms(options.clock, (key) => this.addToBacklog(key));
  }

  /** How many keys wait for a worker. */
  get depth(): number {
    return this.#fresh.size + this.#backlog.size + this.#addedWhileRunning.size;
  }

  /** Asks for a turn ahead of the backlog: now, or after a delay, of which the earliest wins. */
  add(key: string, afterMs = 0): void {
    if (this.#state === "stopped") return;
    if (afterMs > 0) return this.#appointments.set(key, afterMs);
    this.options.observer?.added(key);
    if (this.#running.has(key)) {
      this.#addedWhileRunning.add(key);
    } else {
      this.#backlog.delete(key);
      this.#fresh.add(key);
      this.#schedule();
    }
  }

  /** Asks for a turn when nothing fresher waits. */
  addToBacklog(key: string, afterMs = 0): void {
    if (this.#state === "stopped") return;
    if (afterMs > 0) return this.#backlogAppointments.set(key, afterMs);
    if (this.#fresh.has(key)) return;
    this.options.observer?.added(key);
    if (this.#running.has(key)) this.#addedWhileRunning.add(key);
    else this.#backlog.add(key);
    this.#schedule();
  }

  /** Drops the key's backoff and timers. */
  forget(key: string): void {
    this.#failures.delete(key);
    this.#requeues.cancel(key);
    this.#appointments.cancel(key);
    this.#backlogAppointments.cancel(key);
  }

  start(): void {
    if (this.#state === "new") this.#state = "started";
    this.#schedule();
  }

  /** Begins no more turns, and resolves when those under way have ended. */
  async stop(): Promise<void> {
    this.#state = "stopped";
    clearImmediate(this.#nextSlice);
    this.#requeues.clear();
    this.#appointments.clear();
    this.#backlogAppointments.clear();
    await Promise.all(this.#running.values());
  }

  #schedule(): void {
    if (this.#state !== "started") return;
    this.#nextSlice ??= setImmediate(() => {
      this.#nextSlice = undefined;
      this.#sliceEnd = performance.now() + SLICE_MS;
      this.#fillWorkers();
    });
  }

  #fillWorkers(): void {
    while (this.#state === "started" && this.#running.size < this.options.concurrency) {
      if (this.depth > 0 && performance.now() > this.#sliceEnd) return this.#schedule();
      const key = this.#next();
      if (key === undefined) return;
      this.#requeues.cancel(key);
      this.options.observer?.began(key);
      // Deferred, so that the key counts as running before its work can add it again.
      this.#running.set(
        key,
        Promise.resolve().then(() => this.#turn(key)),
      );
    }
  }

  #next(): string | undefined {
    const backlogIsDue = this.#freshStreak >= FRESH_IN_A_ROW || this.#fresh.size === 0;
    if (backlogIsDue && this.#backlog.size > 0) {
      this.#freshStreak = 0;
      return this.#backlog.shift();
    }
    this.#freshStreak = this.#backlog.size > 0 ? this.#freshStreak + 1 : 0;
    return this.#fresh.shift();
  }

  async #turn(key: string): Promise<void> {
    let outcome: Outcome;
    try {
      outcome = await this.options.work(key);
    } catch (error) {
      this.options.onError(key, error);
      outcome = { backOff: true };
    }
    this.#running.delete(key);
    this.options.observer?.ended(key, outcome);
    if (this.#state === "stopped") return;
    this.#requeue(key, outcome);
    if (this.#addedWhileRunning.delete(key)) this.#fresh.add(key);
    this.#fillWorkers();
  }

  #requeue(key: string, { backOff, againInMs }: Outcome): void {
    if (backOff) {
      const failures = (this.#failures.get(key) ?? 0) + 1;
      this.#failures.set(key, failures);
      this.#requeues.set(key, backoffDelay(this.options.backoff ?? BACKOFF, failures));
    } else {
      this.#failures.delete(key);
    }
    if (againInMs !== undefined) this.#requeues.set(key, againInMs);
  }
}
