import { backoffDelay } from "@gnmic-ts/controller-runtime";
import type { ComponentConfig } from "@gnmic-ts/gnmic-plan";
import type { ComponentEvent, ComponentKind } from "../api/collector-api.ts";
import { sameDocument } from "../api/read-back.ts";
import { redact } from "../redact.ts";

/** Events can be lost, so none is awaited longer than this. */
const EVENT_PATIENCE_MS = 10_000;
const RETRY = { firstMs: 5_000, maxMs: 300_000 };

type Configs = Readonly<Record<string, ComponentConfig>>;

/** A creation that gNMIc has not acted on, or with no `config` a deletion. */
export interface IgnoredChange {
  name: string;
  config: ComponentConfig | undefined;
  since: number;
}

interface Failure {
  reason: string;
  count: number;
  retryAt: number;
}

/** The state of one pod's outputs, or of its inputs, as far as the event stream has told it. */
export class ComponentStates {
  readonly #states = new Map<string, ComponentEvent["state"]>();
  readonly #awaitedSince = new Map<string, number>();
  /** A failure stands through retries, so that status does not flicker. */
  readonly #failures = new Map<string, Failure>();

  /** The changes that gNMIc has said nothing of, nor of any other since, in the order sent. */
  ignored: IgnoredChange[] = [];
  /** Those that have started after a failure, until someone takes them. */
  readonly recovered = new Set<string>();

  constructor(private readonly kind: ComponentKind) {}

  /** The output that gNMIc is closing. No output of the pod gets any data meanwhile. */
  get closing(): { name: string; since: number } | undefined {
    for (const [name, since] of this.#awaitedSince)
      if (this.#isClosing(name)) return { name, since };
    return undefined;
  }

  /** Whether a creation or a deletion is still to be confirmed. */
  get waiting(): boolean {
    return this.#awaitedSince.size > 0;
  }

  /** Stands for this run of one that runs: it is another object once that is created again. */
  runOf(name: string): object | undefined {
    const state = this.#states.get(name);
    return state?.state === "running" ? state : undefined;
  }

  failure(name: string): string | undefined {
    return this.#failures.get(name)?.reason;
  }

  retryDue(name: string, now: number): boolean {
    return now >= (this.#failures.get(name)?.retryAt ?? Infinity);
  }

  /** A new stream replays everything. */
  reset(): void {
    this.#states.clear();
    this.ignored = [];
  }

  record({ type, name, state }: ComponentEvent): void {
    // gNMIc's queue moves again, so what stood in it is awaited anew, and is not sent twice.
    for (const queued of this.ignored) {
      const failure = this.#failures.get(queued.name);
      if (failure) failure.retryAt = Infinity;
    }
    this.ignored = [];
    if (type === "delete") this.#states.delete(name);
    // The replay can arrive after newer events.
    else if (type === "update" || !this.#states.has(name)) this.#states.set(name, state);
  }

  /** It is being deleted, to be tried again or for good. */
  noteDropped(name: string, retry: boolean): void {
    const failure = this.#failures.get(name);
    if (retry && failure) failure.retryAt = Infinity;
    else this.#failures.delete(name);
  }

  /** Compares the states with what is stored. */
  review(stored: Configs, now: number): void {
    const names = new Set([...Object.keys(stored), ...this.#states.keys()]);
    for (const name of this.#awaitedSince.keys()) {
      if (!names.has(name)) this.#awaitedSince.delete(name);
    }
    for (const name of names) {
      if (this.#isSettled(name, stored[name], now)) {
        this.#awaitedSince.delete(name);
        continue;
      }
      const since = this.#awaitedSince.get(name) ?? now;
      this.#awaitedSince.set(name, since);
      if (now - since < EVENT_PATIENCE_MS || this.#isClosing(name)) continue;
      this.#awaitedSince.delete(name);
      this.#states.delete(name);
      const config = stored[name];
      const known = this.ignored.some((it) => it.name === name && sameDocument(it.config, config));
      if (!known) this.ignored.push({ name, config, since });
      if (config) this.#fail(name, "gNMIc has not started it", now);
    }
  }

  #isClosing(name: string): boolean {
    return this.kind === "outputs" && this.#states.get(name)?.state === "stopping";
  }

  #isSettled(name: string, config: ComponentConfig | undefined, now: number): boolean {
    const state = this.#states.get(name);
    if (!config || this.#isClosing(name)) return false;
    if (state?.state === "running") {
      if (this.#failures.delete(name)) this.recovered.add(name);
      return true;
    }
    if (state?.state === "failed") {
      this.#fail(name, redact(state["failed-reason"] ?? "gNMIc gave no reason", config), now);
    }
    return Number.isFinite(this.#failures.get(name)?.retryAt);
  }

  #fail(name: string, reason: string, now: number): void {
    const failure = this.#failures.get(name) ?? { reason, count: 0, retryAt: Infinity };
    this.#failures.set(name, failure);
    failure.reason = reason;
    if (Number.isFinite(failure.retryAt)) return;
    failure.count += 1;
    failure.retryAt = now + backoffDelay(RETRY, failure.count, () => 0);
  }
}
