import type { Clock } from "@gnmic-ts/controller-runtime";

/** Thrown where gNMIc would panic. It ends the simulated process. */
export class Panic extends Error {}

export const NIL_POINTER = "runtime error: invalid memory address or nil pointer dereference";

/**
 * - `order`: a target's change overtakes a subscription's.
 * - `edit`: an edited subscription cancels its own replacement.
 * - `close`: closing a `prometheus_write` output whose server hangs never ends.
 */
export type Race = "order" | "edit" | "close";

export interface ProcessOptions {
  clock: Clock;
  /** Lifts the limit on backlogs, so that no change is lost. */
  lossless?: boolean;
  /** Asked at each point where gNMIc has a race; true makes it go the bad way. By default none does. */
  unlucky?: (race: Race) => boolean;
  /** Asked at each change to a target; true drops it, as a full backlog would. */
  losesTargetChange?: () => boolean;
  /** Called when the collector crashes, but not when it is killed. */
  onExit?: (reason: string) => void;
}

/** The life of one collector. All that wakes it passes through here, so it can be frozen or ended. */
export class Process {
  readonly lossless: boolean;
  readonly startedAt: number;
  readonly unlucky: (race: Race) => boolean;
  readonly losesTargetChange: () => boolean;
  readonly #clock: Clock;
  readonly #onExit: ((reason: string) => void) | undefined;
  readonly #cleanups = new Set<() => void>();
  readonly #lagging = new Set<() => void>();
  #held: (() => void)[] | undefined;
  #alive = true;

  constructor(options: ProcessOptions) {
    const { clock, lossless = false, unlucky = () => false, onExit } = options;
    this.losesTargetChange = options.losesTargetChange ?? (() => false);
    this.#clock = clock;
    this.#onExit = onExit;
    this.startedAt = clock.now();
    this.lossless = lossless;
    this.unlucky = unlucky;
  }

  get alive(): boolean {
    return this.#alive;
  }

  now(): number {
    return this.#clock.now();
  }

  timestamp(): string {
    const now = this.now();
    const nanoseconds = String(Math.floor((now % 1) * 1e6)).padStart(6, "0");
    // Go drops trailing zeros, so these do not sort as text.
    return (
      new Date(now)
        .toISOString()
        .replace("Z", nanoseconds)
        .replace(/\.?0*$/, "") + "Z"
    );
  }

  /** Runs the task now, at the thaw if frozen, or never if dead. */
  run(task: () => void): void {
    if (this.#held) this.#held.push(task);
    else if (this.#alive) task();
  }

  /** As `run`, once the caller has finished. */
  soon(task: () => void): void {
    void Promise.resolve().then(() => this.run(task));
  }

  after(ms: number, task: () => void): () => void {
    let cancelled = false;
    const stopTimer = this.#clock.after(ms, () => {
      forget();
      this.run(() => cancelled || task());
    });
    const forget = this.atExit(stopTimer);
    return () => {
      cancelled = true;
      forget();
      stopTimer();
    };
  }

  /** Returns a function that withdraws the cleanup. */
  atExit(cleanup: () => void): () => void {
    if (this.#alive) this.#cleanups.add(cleanup);
    else queueMicrotask(cleanup);
    return () => void this.#cleanups.delete(cleanup);
  }

  /** Notes a stream that lags. Returns a function that catches it up for the last time. */
  lagging(catchUp: () => void): () => void {
    this.#lagging.add(catchUp);
    return () => {
      if (this.#lagging.delete(catchUp)) catchUp();
    };
  }

  /** Takes in the samples that are due. Call it before showing them, or changing where they go. */
  catchUp(): void {
    for (const catchUp of this.#lagging) catchUp();
  }

  freeze(): void {
    this.catchUp();
    if (this.#alive) this.#held ??= [];
  }

  thaw(): void {
    const held = this.#held ?? [];
    this.#held = undefined;
    for (const task of held) this.run(task);
  }

  kill(): void {
    this.catchUp();
    this.#lagging.clear();
    this.#alive = false;
    this.#held = undefined;
    for (const cleanup of this.#cleanups) cleanup();
    this.#cleanups.clear();
  }

  /** Dies of a `Panic`. Any other error is a bug in the simulator, and is thrown on. */
  crash(error: unknown): void {
    if (!(error instanceof Panic)) throw error;
    if (!this.#alive) return;
    this.kill();
    this.#onExit?.(`panic: ${error.message}`);
  }
}
