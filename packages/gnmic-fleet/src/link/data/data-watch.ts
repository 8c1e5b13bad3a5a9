import type { SharedConfig } from "@gnmic-ts/gnmic-plan";
import { CollectorRefusal, type CollectorApi } from "../../api/collector-api.ts";
import { Counters, noCounts } from "../../api/counters.ts";
import { countInterval, onBeat, RECOUNT_MS } from "../pace.ts";
import { periodOf } from "../rhythm.ts";
import type { SharedLine } from "../shared-line.ts";
import { OutputWatch } from "./output-watch.ts";
import type { Count } from "./stream.ts";
import type { StreamWatch } from "./stream-watch.ts";

/** What a count has changed. */
export interface DataNews {
  /** The targets whose silences are not what they were. */
  targets: string[];
  /** Whether there is any news, of these, of tunnel devices or of outputs. */
  any: boolean;
  /** When to count again. */
  nextAt: number;
}

/** Reads one pod's counters, and judges by them what arrives and what leaves. */
export class DataWatch {
  readonly counters = new Counters();
  readonly outputs = new Map<string, OutputWatch>();
  /** The run of each output that is being watched, or last was. */
  readonly #runs = new Map<string, object>();
  /** Outputs that an earlier operator has routed around, until they are watched. */
  #bypassed: Set<string> | undefined;
  #counted = false;
  #watchedSince: number | undefined;

  constructor(
    private readonly shared: SharedLine,
    readonly targets: StreamWatch,
    readonly tunnels: StreamWatch,
  ) {}

  noteSurveyed(): void {
    const { stored } = this.shared;
    this.#bypassed ??= new Set(
      Object.keys(stored.outputs).filter((name) => isBypassed(name, stored)),
    );
  }

  /** A pod that hangs receives nothing, which is no fault of its devices. */
  noteOutOfReach(): void {
    this.#watchedSince = undefined;
  }

  /** The outputs that keep each message for ever: a `tcp` one does while its server is down. */
  blocking(): string[] {
    const { outputs } = this.shared.stored;
    const failing = [...this.outputs].filter(
      ([name, { outcome }]) => outcome === "failing" && outputs[name]?.type === "tcp",
    );
    return [...failing.map(([name]) => name), ...(this.#bypassed ?? [])];
  }

  /** `read` brings the tracks up to date. */
  async count(
    api: CollectorApi,
    clock: () => number,
    read: () => Promise<void>,
  ): Promise<DataNews> {
    let count = await this.#fetch(api, clock);
    // A stream that has ended since the last read is not silent.
    if (count && (this.targets.suspects(count) || this.tunnels.suspects(count))) {
      await read();
      count = await this.#fetch(api, clock);
    }
    if (count) return this.#judge(count);
    this.noteOutOfReach();
    this.#bypassed?.clear();
    return { targets: [], any: false, nextAt: clock() + countInterval(Infinity) };
  }

  async #fetch(api: CollectorApi, clock: () => number): Promise<Count | undefined> {
    const { counters } = this;
    const { startedAt } = counters;
    try {
      await api.metrics((body) => counters.read(body));
    } catch (error) {
      // A proxy that hides the route must not stop all else.
      if (error instanceof CollectorRefusal) return undefined;
      throw error;
    }
    if (counters.startedAt !== startedAt) this.#runs.clear();
    const now = clock();
    return {
      counters,
      subscriptions: this.shared.stored.subscriptions,
      now,
      first: !this.#counted,
      watchedSince: (this.#watchedSince ??= now),
    };
  }

  #judge(count: Count): DataNews {
    const { subscriptions, now, first } = count;
    this.#counted = true;
    const [targets, tunnels] = [this.targets.judge(count), this.tunnels.judge(count)];
    const outputNews = this.#judgeOutputs(first, now);

    const periods = Object.values(subscriptions).map((it) => periodOf(it) ?? Infinity);
    const suspect = this.outputs.values().some((output) => output.isSuspect(now));
    const dueAt = Math.min(
      targets.overdueAt,
      tunnels.overdueAt,
      onBeat(now, countInterval(Math.min(...periods))),
    );
    return {
      targets: targets.changed,
      any: outputNews || targets.changed.length + tunnels.changed.length > 0,
      nextAt: suspect ? now + RECOUNT_MS : Math.max(dueAt, now + RECOUNT_MS),
    };
  }

  /** Returns whether any outcome has changed. */
  #judgeOutputs(first: boolean, now: number): boolean {
    const before = this.#summary();
    const { stored, states } = this.shared;
    const watches = new Map(this.outputs);
    this.outputs.clear();
    for (const [name, config] of Object.entries(stored.outputs)) {
      const run = states.outputs.runOf(name);
      // Its state may still be on its way.
      if (first) this.#runs.set(name, {});
      if (!run) continue;
      const counts = this.counters.output(name, config);
      let watch = this.#runs.get(name) === run ? watches.get(name) : undefined;
      // Counters outlive their output, so they start at zero only for one that is new to the pod.
      watch ??= new OutputWatch(config, this.#runs.has(name) ? counts : noCounts());
      watch.judge(counts, now);
      if (this.#bypassed?.delete(name) && counts.failed > 0) watch.presumeFailing(now);
      this.#runs.set(name, run);
      this.outputs.set(name, watch);
    }
    return this.#summary() !== before;
  }

  #summary(): string {
    return [...this.outputs]
      .map(([name, it]) => `${name} ${it.outcome} ${it.doubtful} ${it.counts.counted}`)
      .join();
  }
}

function isBypassed(name: string, stored: SharedConfig): boolean {
  const sources = [...Object.values(stored.subscriptions), ...Object.values(stored.inputs)];
  return (
    stored.outputs[name]?.type === "tcp" && !sources.some(({ outputs }) => outputs?.includes(name))
  );
}
