import type { Clock } from "../time/clock.ts";
import type { KubeObject } from "../resource/object.ts";
import type { Conditions } from "./context.ts";
import { Stalled, type Failure } from "./errors.ts";
import { timestamp, toJson, truncate } from "../json.ts";

const LONGEST_MESSAGE = 4096;

/** Conditions of the kstatus convention, which mark a Ready condition as set by a failure. */
const MARKERS = ["Stalled", "Reconciling"];

export interface StoredCondition {
  type: string;
  status: string;
  reason?: string;
  message?: string;
  lastTransitionTime?: string;
  observedGeneration?: number | undefined;
}

export interface Status {
  conditions?: StoredCondition[];
  observedGeneration?: number | undefined;
  [field: string]: unknown;
}

export function statusOf(object: KubeObject): Status | undefined {
  return (object as { status?: Status }).status;
}

export function findCondition(
  status: Status | undefined,
  type: string,
): StoredCondition | undefined {
  return status?.conditions?.find((condition) => condition.type === type);
}

/** The status that one reconcile builds. */
export class StatusDraft implements Conditions {
  readonly status: Status;
  readonly #setNow = new Set<string>();

  constructor(
    private readonly object: KubeObject,
    private readonly clock: Clock,
  ) {
    this.status = toJson(statusOf(object) ?? {});
  }

  set(type: string, value: boolean | "Unknown", reason: string, message = ""): void {
    const status = value === "Unknown" ? value : value ? "True" : "False";
    const stored = findCondition(statusOf(this.object), type);
    const since = stored?.status === status ? stored.lastTransitionTime : undefined;
    const condition = {
      type,
      status,
      reason,
      message: truncate(message, LONGEST_MESSAGE),
      lastTransitionTime: since ?? timestamp(this.clock.now()),
      observedGeneration: this.object.metadata.generation,
    };
    const conditions = (this.status.conditions ??= []);
    const at = conditions.findIndex((other) => other.type === type);
    conditions[at < 0 ? conditions.length : at] = condition;
    this.#setNow.add(type);
  }

  remove(type: string): void {
    const rest = this.status.conditions?.filter((condition) => condition.type !== type);
    this.status.conditions = rest?.length ? rest : undefined;
  }

  fail(type: string, failure: Failure): void {
    const { reason, message } = failure;
    this.set(type, false, reason, message);
    if (type !== "Ready") return;
    const stalled = failure instanceof Stalled;
    this.remove(stalled ? "Reconciling" : "Stalled");
    this.set(stalled ? "Stalled" : "Reconciling", true, reason, message);
  }

  /** Takes back what {@link StatusDraft.fail} left, even in an earlier process. */
  succeed(type: string): void {
    if (type !== "Ready") return this.#removeUnlessSet(type);
    const stored = statusOf(this.object);
    const ready = findCondition(stored, type);
    for (const marker of MARKERS) {
      if (ready?.status !== "False" || findCondition(stored, marker)?.reason !== ready.reason)
        continue;
      this.#removeUnlessSet(marker);
      this.#removeUnlessSet(type);
    }
  }

  #removeUnlessSet(type: string): void {
    if (!this.#setNow.has(type) && findCondition(this.status, type)) this.remove(type);
  }
}
