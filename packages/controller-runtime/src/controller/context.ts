import type { Index } from "../cache/view.ts";
import type { Logger } from "../log/logger.ts";
import type { Kind } from "../resource/kind.ts";
import type { KubeObject, ObjectKey } from "../resource/object.ts";
import type { Selector } from "../resource/selector.ts";
import type { Duration } from "../time/duration.ts";

/** The `status` of a kind. */
export type StatusOf<T> = T extends { status?: infer Status } ? NonNullable<Status> : never;

/** Which objects `ctx.list` and `ctx.lookup` return. */
export interface ListQuery {
  /** Default: the namespace of the reconciled object. */
  namespace?: string;
  /** Every namespace that the operator watches, in place of one. */
  allNamespaces?: boolean;
  labels?: Selector;
}

/** How a child lives, where that is not the usual. */
export interface ApplyOptions {
  /** Creates it, and never updates it. The stored one is returned. Default: false. */
  once?: boolean;
  /** With false, it stays when a later reconcile leaves it out, until its owner goes. */
  prune?: boolean;
  /** With false, an object of that name that has no owner fails the apply with `NotOwned`. */
  adopt?: boolean;
}

/** The conditions of the reconciled object. Times and generations are filled in. */
export interface Conditions {
  set(type: string, status: boolean | "Unknown", reason: string, message?: string): void;
  remove(type: string): void;
}

/**
 * What one reconcile can do. Whatever it reads, found or not, runs it again on change; but for the
 * reconciled object itself, where the controller's `when` decides.
 */
export interface Context<T extends KubeObject> {
  /** A bare name is looked up in the namespace of the reconciled object. */
  get<R extends KubeObject>(kind: Kind<R>, name: string | ObjectKey): Promise<R | undefined>;
  list<R extends KubeObject>(kind: Kind<R>, query?: ListQuery): Promise<readonly R[]>;
  /**
   * Lists what an index files under this value, without a scan. Define the index function once,
   * outside the reconcile. Of a Secret or a ConfigMap it sees only the metadata.
   */
  lookup<R extends KubeObject>(
    kind: Kind<R>,
    index: Index<R>,
    value: string,
    query?: ListQuery,
  ): Promise<readonly R[]>;

  /**
   * Makes the object so, owned by the reconciled one, and returns it as stored. Nothing is sent
   * when nothing differs. Owned objects that a successful reconcile neither applies nor keeps are
   * deleted.
   */
  apply<R extends KubeObject>(object: R, options?: ApplyOptions): Promise<R>;
  /** Spares one owned object from pruning, or with no name all of the kind. */
  keep(kind: Kind, name?: string): void;

  /** A copy of the current status, to edit. It is written once at the end, if it differs. */
  readonly status: Partial<StatusOf<T>>;
  readonly conditions: Conditions;
  /** Leaves the stored status untouched this time, as when the facts are not in yet. */
  skipStatus(): void;

  /** Records a Kubernetes Event on the reconciled object. Repeats are folded into one. */
  event(type: "Normal" | "Warning", reason: string, message: string): void;
  /** Runs again after this long, unless a change comes first. In a finalizer, it also holds that. */
  requeueAfter(ms: Duration): void;

  /** Aborts when the reconcile runs out of time, or the operator stops. */
  readonly signal: AbortSignal;
  readonly log: Logger;
}
