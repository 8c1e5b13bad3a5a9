import {
  Clock,
  Injectable,
  keyOf,
  kindInfo,
  Lifetime,
  Logger,
  type Kind,
  type KubeObject,
  type ObjectKey,
} from "@gnmic-ts/controller-runtime";
import { compare } from "@gnmic-ts/controller-runtime/internal";
import { Cluster, Output, Pipeline, Target } from "@gnmic-ts/gnmic-api";
import {
  CollectorDialer,
  Fleet,
  type FleetRecord,
  type Incident,
  type PodFacts,
  type SetFacts,
} from "@gnmic-ts/gnmic-fleet";
import {
  PlacementStrategy,
  RevisedMap,
  type ClusterInputs,
  type ClusterPlan,
  type Problem,
} from "@gnmic-ts/gnmic-plan";
import { partsOfKey } from "@gnmic-ts/gnmic-plan/internal";
import { ClusterMetrics } from "../metrics/cluster-metrics.ts";
import { Settings } from "../settings.ts";
import { observations } from "./part-status.ts";
import { PLANNED_FROM, PlanSources } from "./planned-from.ts";
import { StatusPacer } from "./status-pacer.ts";
import { summarise, type Verdict } from "./verdict.ts";

/** A Cluster's fleet, and what goes with it. */
export interface FleetEntry {
  fleet: Fleet;
  sources: PlanSources;
  /** What the Cluster's controller has yet to record as Events. */
  incidents: Incident[];
  /** Why an output's Service is refused, by the output's key. */
  refusals: ReadonlyMap<string, string>;
  /** What the pods last showed of each Output and policy, as text. */
  observed: Map<Kind, Map<string, string>>;
}

/** The fleet of every Cluster. It wakes the controllers whose status a fleet has outdated. */
@Injectable()
export class Fleets {
  readonly #entries = new Map<string, FleetEntry>();
  /** By Cluster: the objects whose status waits for its next plan, or for its pods to be read. */
  readonly #waiting = new Map<string, Map<Kind, Set<string>>>();

  // oxlint-disable-next-line max-params -- they are injected
  constructor(
    private readonly dialer: CollectorDialer,
    private readonly strategy: PlacementStrategy,
    private readonly settings: Settings,
    readonly pacer: StatusPacer,
    private readonly clock: Clock,
    private readonly log: Logger,
    private readonly lifetime: Lifetime,
    private readonly metrics: ClusterMetrics,
  ) {
    lifetime.signal.addEventListener("abort", () => {
      for (const { fleet } of this.#entries.values()) fleet.close();
    });
  }

  /** Hands a Cluster's fleet its plan and its pods. Only a new fleet asks for the `record`. */
  update(
    inputs: ClusterInputs,
    plan: ClusterPlan,
    { pods, set }: { pods: readonly PodFacts[]; set: SetFacts | undefined },
    record: () => FleetRecord,
  ): FleetEntry {
    this.lifetime.signal.throwIfAborted();
    const { namespace, name } = inputs.cluster.metadata;
    const cluster = { namespace, name };
    const known = this.#entries.get(keyOf(cluster));
    const before = known?.fleet.plan;
    const entry = known ?? this.#open(cluster, plan, record());
    entry.sources.update(inputs);
    this.#entries.set(keyOf(cluster), entry);
    entry.fleet.update(plan, pods, set);
    this.#wakeAffected(cluster, before, plan);
    if (entry.fleet.recovered) this.#wakeObserved(cluster, entry);
    this.#wakeWaiting(cluster, entry.fleet);
    return entry;
  }

  /**
   * The Cluster's fleet, if it can speak for this object: it has read its pods, and planned with
   * this version. If it cannot, the object is reconciled again when that may have changed.
   */
  informedOf(cluster: ObjectKey, kind: Kind, object: KubeObject): Fleet | undefined {
    const entry = this.#entries.get(keyOf(cluster));
    if (entry?.fleet.recovered && entry.sources.includes(kind, object)) return entry.fleet;
    const byKind = this.#waiting.get(keyOf(cluster)) ?? new Map<Kind, Set<string>>();
    this.#waiting.set(keyOf(cluster), byKind);
    byKind.set(kind, (byKind.get(kind) ?? new Set<string>()).add(keyOf(object.metadata)));
    return undefined;
  }

  /** The same for all of a namespace's Clusters, in the order of their names. */
  allInformedOf(
    clusters: readonly Cluster[],
    kind: Kind,
    object: KubeObject,
  ): Map<string, Fleet> | undefined {
    const fleets = new Map<string, Fleet>();
    for (const { metadata } of clusters.toSorted(byName)) {
      if (metadata.deletionTimestamp) continue;
      const fleet = this.informedOf(metadata, kind, object);
      if (!fleet) return undefined;
      fleets.set(metadata.name, fleet);
    }
    return fleets;
  }

  noteRefusals(cluster: ObjectKey, refusals: ReadonlyMap<string, string>): void {
    const entry = this.#entries.get(keyOf(cluster));
    if (!entry) return;
    const { namespace } = cluster;
    for (const key of RevisedMap.differences(entry.refusals, refusals)) {
      for (const name of entry.fleet.plan.pipelines.keys())
        this.pacer.wake(Pipeline, { namespace, name });
      this.pacer.wake(Output, { namespace, name: partsOfKey(key).name });
    }
    entry.refusals = refusals;
  }

  /** The fault of an Output, or of a Pipeline, that asks for a Service which is refused. */
  refusalOf({ kind, metadata }: KubeObject, clusters: Iterable<string>): Verdict | undefined {
    const messages = [...clusters].flatMap((name) => {
      const entry = this.#entries.get(keyOf({ ...metadata, name }));
      const isOwn = (key: string): boolean | undefined =>
        kind === "Pipeline"
          ? entry?.fleet.plan.pipelines.get(metadata.name)?.outputs.includes(key)
          : kind === "Output" && partsOfKey(key).name === metadata.name;
      return [...(entry?.refusals ?? [])].filter(([key]) => isOwn(key)).map(([, why]) => why);
    });
    return messages.length > 0 ? [false, "ServiceRefused", summarise(messages)] : undefined;
  }

  /** Only the replica that acts has any. */
  get(cluster: ObjectKey): Fleet | undefined {
    return this.#entries.get(keyOf(cluster))?.fleet;
  }

  close(cluster: ObjectKey): void {
    this.metrics.close(cluster);
    this.#entries.get(keyOf(cluster))?.fleet.close();
    this.#entries.delete(keyOf(cluster));
    this.#waiting.delete(keyOf(cluster));
  }

  #open(cluster: ObjectKey, plan: ClusterPlan, record: FleetRecord): FleetEntry {
    const incidents: Incident[] = [];
    const fleet: Fleet = new Fleet(plan, record, {
      clock: this.clock,
      log: this.log.child({ cluster: keyOf(cluster) }),
      dialer: this.dialer,
      strategy: this.strategy,
      meter: this.metrics.open(cluster, () => fleet),
      wedgedAfterMs: this.settings.wedgedAfterMs,
      checksData: this.settings.checkData ?? true,
      happened: (incident) => incidents.push(incident),
      changed: (targets) => {
        const keys = Array.from(targets, (key) => fleet.plan.targets.get(key)?.resource ?? key);
        this.pacer.wakeAll(Target, keys, cluster, fleet.plan);
        this.pacer.wake(Cluster, cluster);
        this.#wakeWaiting(cluster, fleet);
      },
    });
    return {
      fleet,
      incidents,
      sources: new PlanSources(),
      observed: new Map(),
      refusals: new Map(),
    };
  }

  /** The Pipelines, and whatever has gained or lost a problem. The fleet wakes placed Targets. */
  #wakeAffected(cluster: ObjectKey, before: ClusterPlan | undefined, after: ClusterPlan): void {
    const { namespace } = cluster;
    for (const name of after.pipelines.keys()) this.pacer.wake(Pipeline, { namespace, name });
    const excluded = RevisedMap.differences(before?.excluded ?? new Map(), after.excluded);
    // The fleet knows these only by a name that has left the plan, or has passed to another Target.
    const renamed = RevisedMap.differences(before?.targets ?? after.targets, after.targets).flatMap(
      (key) => before?.targets.get(key)?.resource ?? [],
    );
    this.pacer.wakeAll(Target, [...excluded, ...renamed], cluster, after);
    const [old, current] = [problemsOf(before), problemsOf(after)];
    for (const [identity, problem] of [...old, ...current]) {
      if (old.has(identity) && current.has(identity)) continue;
      const kind = PLANNED_FROM.keys().find((it) => kindInfo(it).kind === problem.kind);
      if (kind) this.pacer.wake(kind, problem);
    }
  }

  /** The Outputs and policies of which the pods show something new. */
  #wakeObserved({ namespace, name: cluster }: ObjectKey, { fleet, observed }: FleetEntry): void {
    for (const [kind, current] of observations(fleet, cluster, this.clock.now())) {
      const changed = RevisedMap.differences(observed.get(kind) ?? new Map(), current);
      for (const name of changed) this.pacer.wake(kind, { namespace, name });
      observed.set(kind, current);
    }
  }

  #wakeWaiting(cluster: ObjectKey, fleet: Fleet): void {
    if (!fleet.recovered) return;
    for (const [kind, keys] of this.#waiting.get(keyOf(cluster)) ?? []) {
      this.pacer.wakeAll(kind, [...keys], cluster, fleet.plan);
    }
    this.#waiting.delete(keyOf(cluster));
  }
}

function problemsOf(plan: ClusterPlan | undefined): Map<string, Problem> {
  return new Map(plan?.problems.map((it) => [`${it.kind} ${it.name} ${it.message}`, it]));
}

function byName(a: Cluster, b: Cluster): number {
  return compare(a.metadata.name, b.metadata.name);
}

/** For controllers that ask the fleets: only a Cluster's coming and going concerns them. */
export const CLUSTERS_THAT_EXIST = {
  kind: Cluster,
  when: (before: Cluster, after: Cluster): boolean =>
    before.metadata.deletionTimestamp !== after.metadata.deletionTimestamp,
};
