import type { Declaration } from "./declaration.ts";
import { Retry, Stalled } from "./errors.ts";
import type { Outcome, QueueObserver } from "../queue/work-queue.ts";
import { kindInfo } from "../resource/kind.ts";
import type { Activity, Instruments } from "../metrics/instruments.ts";

/** `requeue` stays at 0, as only a failure backs off here. Dashboards ask for it. */
const RESULTS = ["success", "error", "requeue", "requeue_after"] as const;

/** Measures one controller by what passes through its queue. */
export class ControllerMeter implements QueueObserver, Activity {
  /** The kind in lower case, as Go names a controller, then any aspect. */
  readonly controller: string;
  readonly waitingSince = new Map<string, number>();
  readonly runningSince = new Map<string, number>();
  readonly #labels: { controller: string };
  readonly #queueLabels: { name: string; controller: string };

  constructor(
    private readonly instruments: Instruments,
    { kind, aspect }: Declaration,
    readonly concurrency: number,
  ) {
    const controller = [kindInfo(kind).kind, aspect].filter(Boolean).join("_").toLowerCase();
    this.controller = controller;
    this.#labels = { controller };
    this.#queueLabels = { name: controller, controller };
    instruments.activities.push(this);

    // A series that appears only with its first event hides that event from `rate()`.
    const { reconciles, errors, terminalErrors, timeouts, adds, retries } = instruments;
    for (const result of RESULTS) reconciles.inc({ controller, result }, 0);
    for (const counter of [errors, terminalErrors, timeouts]) counter.inc(this.#labels, 0);
    for (const counter of [adds, retries]) counter.inc(this.#queueLabels, 0);
  }

  added(key: string): void {
    if (this.waitingSince.has(key)) return;
    this.waitingSince.set(key, performance.now());
    this.instruments.adds.inc(this.#queueLabels);
  }

  began(key: string): void {
    this.instruments.queueTime.observe(this.#queueLabels, takeSeconds(this.waitingSince, key));
    this.runningSince.set(key, performance.now());
  }

  ended(key: string, { backOff, againInMs, failure }: Outcome): void {
    const { instruments, controller } = this;
    const seconds = takeSeconds(this.runningSince, key);
    instruments.workTime.observe(this.#queueLabels, seconds);
    instruments.reconcileTime.observe(this.#labels, seconds);

    const failed = backOff || failure !== undefined;
    const again = backOff || againInMs !== undefined;
    const result = failed ? "error" : again ? "requeue_after" : "success";
    instruments.reconciles.inc({ controller, result });
    if (again) instruments.retries.inc(this.#queueLabels);
    if (failed) instruments.errors.inc(this.#labels);
    if (failure instanceof Stalled) instruments.terminalErrors.inc(this.#labels);
    if (failure instanceof Retry && failure.reason === "Timeout") {
      instruments.timeouts.inc(this.#labels);
    }
  }
}

function takeSeconds(since: Map<string, number>, key: string): number {
  const now = performance.now();
  const start = since.get(key) ?? now;
  since.delete(key);
  return (now - start) / 1000;
}
