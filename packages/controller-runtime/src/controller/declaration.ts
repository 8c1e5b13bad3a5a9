import { Injectable, type Class } from "../injection.ts";
import { refuseStandardDecorator } from "../resource/decorators.ts";
import { kindInfo, type Kind } from "../resource/kind.ts";
import type { KubeObject, ObjectKey } from "../resource/object.ts";
import type { Selector } from "../resource/selector.ts";
import { millisecondsOf, type Duration } from "../time/duration.ts";
import type { Context } from "./context.ts";

/** A watched kind, narrowed. Objects outside `labels` and `fields` read as not found. */
export interface WatchedKind<T extends KubeObject = KubeObject> {
  kind: Kind<T>;
  labels?: Selector;
  fields?: Record<string, string>;
  /**
   * Caches only `apiVersion`, `kind` and `metadata`, and that is all that a read returns. An apply
   * then asks the API server for the rest each time.
   */
  metadataOnly?: boolean;
  /** Trims an object before it is cached. */
  transform?(this: void, object: T): T;
  /** Which updates wake the controller. Additions and deletions always do. Default: all. */
  when?(this: void, before: T, after: T): boolean;
  /**
   * Watch it only once a reconcile reads or applies it, so that its CRD may be absent. The watch
   * ends a minute after no object's last reconcile uses the kind, and none owns an object of it.
   */
  lazy?: boolean;
  /**
   * In `owns`: its objects may be outside their owner's namespace, where an owner reference cannot
   * reach. They are annotated instead, and the operator deletes them once their owner has gone.
   */
  anyNamespace?: boolean;
}

/** A kind that a controller owns or reads. */
export type Watched = Kind | WatchedKind;

/** The settings of a controller. */
export interface ControllerOptions<T extends KubeObject = KubeObject> {
  /**
   * Reconciles only the objects with these labels. One that loses them is forgotten, not
   * finalized: it keeps its finalizers and what it owns.
   */
  labels?: Selector;
  /** The same for fields that the API server can select by, such as `metadata.name`. */
  fields?: Record<string, string>;
  /**
   * Only the objects that pass are reconciled, and get its finalizers. One that stops passing is
   * let go: its finalizers run and are removed, and what it owns is pruned.
   */
  filter?(this: void, object: T): boolean;
  /**
   * Trims an object of its own kind before it is cached and validated. Its status, and the metadata
   * that deletion and status go by, are put back.
   */
  transform?(this: void, object: T): T;
  /** Lets the operator start without its own kind, whose CRD may come later. Default: false. */
  optional?: boolean;
  /** The kinds that it applies. It may read them too. */
  owns?: readonly Watched[];
  /** The other kinds that it gets or lists. */
  reads?: readonly Watched[];
  /** How many objects are reconciled at once. Default: 4. */
  concurrency?: number;
  /**
   * After this, a reconcile's signal aborts, its context ends, the failure is reported and its
   * worker moves on. The object's next turn waits until the reconcile has returned. Default: 5 min.
   */
  timeoutMs?: Duration;
  /** The wait after a failure, which doubles with each. Default: from 100 ms to 5 minutes. */
  backoff?: { first?: Duration; max?: Duration };
  /** How many reconciles may start in a second, and at once after a lull (default: 1). Default: any. */
  rateLimit?: { perSecond: number; burst?: number };
  /** Which updates of its own kind wake it. Default: those to spec, labels or annotations. */
  when?(this: void, before: T, after: T): boolean;
  /** Whether an invalid custom resource is stalled instead of reconciled. Default: true. */
  validate?: boolean;
  /**
   * Tells a second controller of one kind from the first, in one CamelCase word. Its failures go
   * to the condition `<aspect>Ready`, and the two prune only their own objects.
   */
  aspect?: string;
}

/** What a `@Controller` class provides. */
export interface Reconciler<T extends KubeObject = KubeObject> {
  /** Overrides the declared `concurrency`, for a controller that takes it from a setting. */
  readonly concurrency?: number;
  reconcile(object: T, ctx: Context<T>): Promise<void> | void;
  /** Called in the object's turn once it is gone, and before a namesake is reconciled. */
  forget?(key: ObjectKey): Promise<void> | void;
}

export interface FinalizerDeclaration {
  name: string;
  method: string | symbol;
  add: boolean;
}

/** All that the decorators say of a controller. */
export interface Declaration extends ControllerOptions {
  className: string;
  kind: Kind;
  owns: readonly WatchedKind[];
  reads: readonly WatchedKind[];
  finalizers: readonly FinalizerDeclaration[];
}

const controllers = new WeakMap<object, Omit<Declaration, "className" | "finalizers">>();
const finalizers = new WeakMap<object, FinalizerDeclaration[]>();

/**
 * Makes a class the controller of a kind. A subclass inherits the declaration, and may add to it
 * with a `@Controller` of its own.
 */
export function Controller<T extends KubeObject>(
  kind: Kind<T>,
  options: ControllerOptions<T> = {},
): (target: Class<Reconciler<T>>) => void {
  return (target) => {
    const { owns = [], reads = [] } = options;
    checkKind(target, kind, "its kind");
    checkOptions(target, options);
    const parent = inherited(target);
    const base = parent?.kind === kind ? parent : undefined;
    controllers.set(target, {
      ...base,
      ...options,
      kind,
      owns: extend(base?.owns, owns.map(normalise(target, "owns"))),
      reads: extend(base?.reads, reads.map(normalise(target, "reads"))),
    });
    Injectable()(target);
  };
}

/**
 * Holds up the deletion of each object until this method, called with the object and a context,
 * has succeeded without calling `requeueAfter`. It may run more than once. With `add: false` the
 * finalizer is never added, only released where someone else left it.
 */
export function Finalizer(name: string, { add = true }: { add?: boolean } = {}): MethodDecorator {
  return (prototype, method, descriptor) => {
    refuseStandardDecorator(method);
    const owner = typeof prototype === "function" ? prototype : prototype.constructor;
    const where = `@Finalizer on ${owner.name}.${String(method)}`;
    if (owner === prototype || typeof descriptor?.value !== "function") {
      throw new TypeError(`${where}: put it on an instance method`);
    }
    if (add && !/^[a-z\d]([a-z\d.-]*[a-z\d])?\/[a-zA-Z\d]([\w.-]{0,61}[a-zA-Z\d])?$/.test(name)) {
      throw new TypeError(`${where}: "${name}" must look like "example.com/cleanup"`);
    }
    const declared = finalizers.get(owner) ?? [];
    if (declared.some((other) => other.name === name)) {
      throw new TypeError(`${where}: another method has "${name}"; give each its own name`);
    }
    finalizers.set(owner, [...declared, { name, method, add }]);
  };
}

export function isController(target: object): boolean {
  return inherited(target) !== undefined;
}

export function declarationOf(target: Class): Declaration {
  const declared = inherited(target);
  if (!declared) {
    throw new TypeError(`${target.name} is not a controller: decorate it with @Controller(Kind)`);
  }
  const all = ancestry(target)
    .reverse()
    .flatMap((ancestor) => finalizers.get(ancestor) ?? []);
  const byName = new Map(all.map((finalizer) => [finalizer.name, finalizer]));
  return { ...declared, className: target.name, finalizers: [...byName.values()] };
}

/** The same for two definitions of one kind, and for its objects. */
export function kindId(kind: Kind | KubeObject): string {
  const info = typeof kind === "function" ? kindInfo(kind) : kind;
  return `${info.apiVersion}/${info.kind}`;
}

function ancestry(target: object | null): object[] {
  return target ? [target, ...ancestry(Object.getPrototypeOf(target) as object | null)] : [];
}

function inherited(target: object): ReturnType<typeof controllers.get> {
  return ancestry(target)
    .map((ancestor) => controllers.get(ancestor))
    .find(Boolean);
}

function extend(base: readonly WatchedKind[] = [], more: WatchedKind[]): WatchedKind[] {
  return [...new Map([...base, ...more].map((one) => [kindId(one.kind), one])).values()];
}

function normalise(target: Class, list: string): (watched: Watched, at: number) => WatchedKind {
  return (watched, at) => {
    const full = typeof watched === "object" ? watched : { kind: watched };
    checkKind(target, full.kind, `${list}[${at}]`);
    return full;
  };
}

function checkKind(target: Class, kind: Kind, what: string): void {
  try {
    kindInfo(kind);
  } catch (cause) {
    throw new TypeError(
      `@Controller on ${target.name}: ${what} is not a kind. ` +
        "Pass a @Resource class or the result of defineKind, and look for a circular import.",
      { cause },
    );
  }
}

function checkOptions(target: Class, options: ControllerOptions): void {
  const { concurrency = 1, timeoutMs, aspect = "Any", backoff, rateLimit } = options;
  const refuse = (fix: string): never => {
    throw new TypeError(`@Controller on ${target.name}: ${fix}`);
  };
  if (!Number.isInteger(concurrency) || concurrency < 1) {
    refuse("concurrency must be a whole number of at least 1");
  }
  const times = { timeoutMs, "backoff.first": backoff?.first, "backoff.max": backoff?.max };
  for (const [option, time = 1] of Object.entries(times)) {
    const ms = millisecondsOf(time, `@Controller on ${target.name}: ${option}`);
    if (ms <= 0) refuse(`${option} must be above 0`);
  }
  if (rateLimit && !(rateLimit.perSecond > 0 && (rateLimit.burst ?? 1) >= 1)) {
    refuse("rateLimit needs a perSecond above 0, and a burst of at least 1");
  }
  if (!/^[A-Z][A-Za-z\d]*$/.test(aspect)) refuse('aspect must be one word, such as "Dashboard"');
}
