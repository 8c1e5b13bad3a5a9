import type { Kind } from "../resource/kind.ts";
import type { ObjectKey } from "../resource/object.ts";
import type { Duration } from "../time/duration.ts";

/** Wakes controllers for what happens outside Kubernetes. */
export abstract class Triggers {
  /**
   * Reconciles the object now, or after a delay. Of several pending delays, the earliest wins. With
   * a low priority it joins the backlog, which fresh changes pass.
   */
  abstract reconcile(kind: Kind, key: ObjectKey, afterMs?: Duration, priority?: "low"): void;
}

/** Ties background work to the operator. */
export abstract class Lifetime {
  /** Aborts when the operator stops acting. */
  abstract readonly signal: AbortSignal;
}
