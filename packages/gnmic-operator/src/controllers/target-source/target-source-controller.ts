import {
  Clock,
  ConfigMap,
  Controller,
  Finalizer,
  keyOf,
  Secret,
  Stalled,
  Triggers,
  type Context,
  type ObjectKey,
} from "@gnmic-ts/controller-runtime";
import { API_GROUP, Target, TargetSource } from "@gnmic-ts/gnmic-api";
import {
  deviceIdOf,
  DiscoveryBackends,
  normalise,
  Places,
  stalled,
  SUSPENDED,
  wasEdited,
  WATCHED_PODS,
  WATCHED_SERVICES,
  webhookRefusal,
  type SourceVerdict,
} from "@gnmic-ts/gnmic-discovery";
import { SECRET_NOT_ALLOWED } from "@gnmic-ts/gnmic-plan/internal";
import { Settings } from "../../settings.ts";
import { Session, type Standing } from "./session.ts";
import { SourceMetrics } from "./source-metrics.ts";
import { reportStanding, reportVerdict, reportWarnings } from "./status.ts";
import { TargetStore } from "./target-store.ts";

/** Runs each TargetSource's back end, and keeps its Targets in line with what that finds. */
@Controller(TargetSource, {
  owns: [{ kind: Target, when: wasEdited }],
  reads: [WATCHED_PODS, WATCHED_SERVICES, ConfigMap, Secret],
  // Each source has a timeout of its own, and `normalise` validates it.
  timeoutMs: Infinity,
  validate: false,
})
export class TargetSourceController {
  /** Most of these only wait for an inventory. `Places` limits those that work. */
  readonly concurrency: number = 1000;
  readonly #places: Places;
  readonly #sessions = new Map<string, Session>();

  // oxlint-disable-next-line max-params -- they are injected
  constructor(
    private readonly backends: DiscoveryBackends,
    private readonly store: TargetStore,
    private readonly triggers: Triggers,
    private readonly clock: Clock,
    private readonly metrics: SourceMetrics,
    private readonly settings: Settings,
  ) {
    this.#places = new Places(settings.targetSourceConcurrency, clock);
  }

  async reconcile(source: TargetSource, ctx: Context<TargetSource>): Promise<void> {
    // Only a sync deletes Targets, once its guards agree.
    ctx.keep(Target);
    const run = this.#sessionFor(source, ctx);
    let standing: Standing | undefined;
    if (run instanceof Session)
      reportStanding((standing = await run.turn(source, ctx)), source, ctx);
    else reportVerdict(run, source, ctx);
    const refusal = await webhookRefusal(source, ctx, this.settings.secretSelector);
    const refused = refusal ? [{ reason: SECRET_NOT_ALLOWED, message: refusal }] : [];
    reportWarnings([...refused, ...(standing?.progress?.warnings ?? [])], source, ctx);
    ctx.status.targetsCount = ctx.status.managed = this.store.countOf(source);
    this.metrics.record(source.metadata, ctx.status, standing);
  }

  /** The Go operator's finalizer guards nothing here: Targets go by their owner references. */
  @Finalizer(`${API_GROUP}/targetsource-finalizer`, { add: false })
  release({ metadata }: TargetSource): void {
    this.forget(metadata);
  }

  forget(key: ObjectKey): void {
    this.#endSession(key);
    this.metrics.forget(key);
  }

  dispose(): void {
    for (const session of this.#sessions.values()) session.end();
  }

  #endSession(key: ObjectKey): void {
    this.#sessions.get(keyOf(key))?.end();
    this.#sessions.delete(keyOf(key));
    this.store.forget(key);
  }

  /** The source's session, or else why it is not run. */
  #sessionFor(source: TargetSource, ctx: Context<TargetSource>): Session | SourceVerdict {
    const { namespace, name, generation } = source.metadata;
    const key = { namespace, name };
    const running = this.#sessions.get(keyOf(key));
    if (running && running.generation === generation) {
      ctx.status.type = running.type;
      return running;
    }
    this.#endSession(key);
    try {
      const spec = normalise(source);
      ctx.status.type = spec.type;
      if (source.spec.suspend) return SUSPENDED;
      const session = new Session(generation, spec, this.backends.get(spec.type), {
        clock: this.clock,
        store: this.store,
        places: this.#places,
        knownIds: () => this.store.ownedBy(source).map(deviceIdOf),
        secretSelector: this.settings.secretSelector,
        wake: () => this.triggers.reconcile(TargetSource, key),
      });
      this.#sessions.set(keyOf(key), session);
      return session;
    } catch (error) {
      if (!(error instanceof Stalled)) throw error;
      return stalled(error);
    }
  }
}
