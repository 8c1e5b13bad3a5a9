import type { Change } from "../cache/view.ts";
import { RateLimiter } from "../client/rate-limiter.ts";
import { BACKOFF, WorkQueue, type Outcome } from "../queue/work-queue.ts";
import { keyOf, parseKey, type KubeObject } from "../resource/object.ts";
import { isCustomResource } from "../resource/resource.ts";
import { millisecondsOf } from "../time/duration.ts";
import type { Declaration, Reconciler } from "./declaration.ts";
import { collectDistantChildren } from "./deletion.ts";
import { asFailure, Retry, type Failure } from "./errors.ts";
import { Finalizers } from "./finalizers.ts";
import { Loops } from "./loops.ts";
import { ControllerMeter } from "./meter.ts";
import {
  anyOf,
  changed,
  guarded,
  intentChanged,
  lifecycleChanged,
  type Predicate,
} from "./predicates.ts";
import { ownKind, Primary } from "./primary.ts";
import { Reads } from "./reads.ts";
import { ReconcileContext } from "./reconcile-context.ts";
import { Reporter } from "./reporter.ts";
import type { Services } from "./services.ts";
import { Sources } from "./sources.ts";
import type { StatusDraft } from "./status-draft.ts";
import { Stragglers } from "./stragglers.ts";
import { Turn, type Host } from "./turn.ts";
import { specCheck } from "./validation.ts";

const DEFAULT_CONCURRENCY = 4;

/** `release` is for an object that no longer passes the filter. */
type Job = "reconcile" | "finalize" | "release";

/** Runs one controller: turns changes into queued keys, and keys into reconciles. */
export class Runner {
  readonly queue: WorkQueue;
  readonly #host: Host;
  readonly #primary: Primary;
  readonly #finalizers: Finalizers;
  readonly #reporter: Reporter;
  readonly #checkSpec: ((object: KubeObject) => void) | undefined;
  readonly #reads = new Reads();
  readonly #when: Predicate;
  readonly #limiter: RateLimiter | undefined;
  readonly #stragglers = new Stragglers((key) => this.queue.add(key));
  readonly #turns = new Set<Turn>();
  /** Keys whose object was deleted since their last turn. */
  readonly #gone = new Set<string>();

  constructor(
    readonly declaration: Declaration,
    private readonly instance: Reconciler,
    services: Services,
  ) {
    const { kind, className, validate = true, filter, rateLimit } = declaration;
    const { first = BACKOFF.firstMs, max = BACKOFF.maxMs } = declaration.backoff ?? {};
    const concurrency = instance.concurrency ?? declaration.concurrency ?? DEFAULT_CONCURRENCY;
    const logger = services.logger.child({ controller: className });
    this.queue = new WorkQueue({
      clock: services.clock,
      concurrency,
      backoff: { firstMs: millisecondsOf(first, "backoff"), maxMs: millisecondsOf(max, "backoff") },
      observer: new ControllerMeter(services.instruments, declaration, concurrency),
      work: (key) => this.#work(key),
      onError: (object, error) => {
        if (!services.signal.aborted) logger.error("Reconcile failed", { object, error });
      },
    });
    const own = ownKind(declaration);
    const sources = new Sources(declaration, own, services, (key) => this.queue.add(key));
    this.#host = { declaration, services, sources, logger, loops: new Loops(services.clock) };
    this.#limiter =
      rateLimit && new RateLimiter(services.clock, rateLimit.perSecond, rateLimit.burst ?? 1);
    this.#primary = new Primary(own, services, (written) => {
      for (const source of sources.sharing(kind)) source.rememberWrite(written);
    });
    const reasons = [declaration.when ?? intentChanged, ...(filter ? [changed(filter)] : [])];
    this.#when = anyOf(lifecycleChanged, ...reasons.map((when) => guarded(when, logger)));
    this.#finalizers = new Finalizers(declaration.finalizers, instance, this.#primary);
    this.#reporter = new Reporter(this.#primary, declaration.aspect);
    this.#checkSpec = validate && isCustomResource(kind) ? specCheck(kind) : undefined;
  }

  /** Resolves once the controller's caches are complete. Nothing is reconciled yet. */
  async warmUp(): Promise<void> {
    const { services, sources } = this.#host;
    const own = this.declaration.optional ? undefined : this.#primary.view.synced(services.signal);
    await Promise.all([own, sources.open()]);
  }

  start(): void {
    const { view } = this.#primary;
    this.#host.services.cache.onNamespaceChange((name) => this.#namespaceChanged(name));
    view.onChange((change) => this.#hear(change));
    for (const { metadata } of view.list()) this.queue.addToBacklog(keyOf(metadata));
    // Their owners may have gone while no operator ran.
    const { sources } = this.#host;
    for (const { watch } of sources.owned.filter(({ watched }) => watched.anyNamespace)) {
      for (const owner of watch.view?.list().map((child) => sources.ownerOf(child)) ?? [])
        if (owner) this.queue.addToBacklog(owner);
    }
    this.queue.start();
  }

  /** Aborts the reconciles under way, and resolves when they have returned. */
  async stop(): Promise<void> {
    const stopped = this.queue.stop();
    for (const turn of this.#turns) turn.abort(new Error("The operator is stopping"));
    await stopped;
    await this.#stragglers.returned();
  }

  #namespaceChanged(namespace: string): void {
    const { services, sources } = this.#host;
    for (const key of sources.namespaces.readersOf(namespace)) this.queue.add(key);
    if (services.cache.covers(namespace)) return;
    for (const turn of this.#turns)
      if (turn.object.metadata.namespace === namespace) turn.abandon();
  }

  #hear({ before, after, initial }: Change<KubeObject>): void {
    const object = after ?? before;
    if (!object) return;
    if (before && after && !this.#when(before, after)) return;
    const key = keyOf(object.metadata);
    if (!after) this.#gone.add(key);
    if (initial) this.queue.addToBacklog(key);
    else this.queue.add(key);
  }

  async #work(key: string): Promise<Outcome> {
    if (this.#stragglers.holdsUp(key)) return {};
    if (this.#gone.has(key)) await this.#forget(key);
    if (this.#limiter && this.#jobFor(this.#primary.view.get(parseKey(key))))
      await this.#limiter.take(this.#host.services.signal);
    const object = this.#primary.view.get(parseKey(key));
    // An object that came and went during the forgetting has another turn coming.
    if (this.#gone.has(key) || (object && this.#awaitsNamespace(key, object))) return {};
    const job = this.#jobFor(object);
    if (object && job) return this.#take(key, object, job);
    this.#reads.keepOnly(key);
    if (!object) await collectDistantChildren(this.#host, key);
    return {};
  }

  #jobFor(object: KubeObject | undefined): Job | undefined {
    if (!object) return undefined;
    const isHeld = (): boolean => this.#finalizers.pending(object).length > 0;
    if (object.metadata.deletionTimestamp) return isHeld() ? "finalize" : undefined;
    if (!this.declaration.filter || this.declaration.filter(object)) return "reconcile";
    const owns = this.#host.sources.owned.some((it) => it.controlledBy(object).length > 0);
    return owns || isHeld() ? "release" : undefined;
  }

  /** In a namespace that has only just joined, what is not yet cached would read as missing. */
  #awaitsNamespace(key: string, { metadata: { namespace } }: KubeObject): boolean {
    const { sources } = this.#host;
    if (!namespace || !sources.isListing(namespace)) return false;
    const interest = sources.namespaces.inKey(namespace);
    interest.readers.add(key);
    this.#reads.keepOnly(key, new Set([interest]));
    return true;
  }

  async #forget(key: string): Promise<void> {
    this.#gone.delete(key);
    this.#host.loops.forget(key);
    this.#reads.keepOnly(key);
    try {
      await this.instance.forget?.(parseKey(key));
    } catch (error) {
      this.#gone.add(key);
      throw error;
    }
    this.queue.forget(key);
  }

  async #take(key: string, object: KubeObject, job: Job): Promise<Outcome> {
    const { signal, reporting, unprovided } = this.#host.services;
    if (signal.aborted) return {};
    const turn = new Turn(this.#host, key, object);
    const ctx = new ReconcileContext(turn);
    let failure: Failure | undefined;
    this.#turns.add(turn);
    try {
      await turn.run(() =>
        job === "reconcile" ? this.#reconcile(turn, ctx) : this.#finalize(turn, ctx),
      );
    } catch (error) {
      failure = asFailure(error, unprovided);
    }
    this.#turns.delete(turn);
    this.#reads.keepOnly(key, turn.interests);
    if (turn.straggling) this.#stragglers.add(key, turn.straggling);
    this.#host.loops.endTurn(key, ctx.children.created);
    if (reporting.aborted || turn.abandoned) return {};

    // An object that has been let go has no status of ours to keep up.
    const goesOn = job === "reconcile" || ctx.requeueInMs !== undefined;
    failure = await this.#report(turn, ctx.statusSkipped ? undefined : ctx.draft, failure, goesOn);
    return { ...outcomeOf(failure, ctx.requeueInMs), failure };
  }

  async #report(
    turn: Turn,
    draft: StatusDraft | undefined,
    failure: Failure | undefined,
    goesOn: boolean,
  ): Promise<Failure | undefined> {
    if (!failure) return draft && goesOn ? this.#reporter.success(turn, draft) : undefined;
    if (!this.#host.services.signal.aborted) {
      await this.#reporter.failure(turn, failure, draft);
      return failure;
    }
    if (draft) await this.#reporter.interruption(turn, draft);
    return undefined;
  }

  async #finalize(turn: Turn, ctx: ReconcileContext): Promise<void> {
    await this.#finalizers.run(turn, ctx);
    const stays = !turn.object.metadata.deletionTimestamp;
    if (stays && ctx.requeueInMs === undefined) await ctx.children.prune();
  }

  async #reconcile(turn: Turn, ctx: ReconcileContext): Promise<void> {
    const { object } = turn;
    this.#checkSpec?.(object);
    if (this.#finalizers.lacking(object)) {
      // The write wakes the object, and that turn sees whatever else has changed meanwhile.
      await this.#finalizers.add(object);
      return ctx.skipStatus();
    }
    await this.instance.reconcile(object, ctx);
    // The next leader prunes, and this one still reports what it has done.
    if (!this.#host.services.signal.aborted) await ctx.children.prune();
  }
}

function outcomeOf(failure: Failure | undefined, againInMs: number | undefined): Outcome {
  if (!(failure instanceof Retry)) return { againInMs };
  if (failure.afterMs === undefined) return { backOff: true, againInMs };
  return { againInMs: failure.afterMs };
}
