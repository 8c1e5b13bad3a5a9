import type { Cluster, Target } from "@gnmic-ts/gnmic-api";
import { podName, podOrdinal } from "@gnmic-ts/gnmic-plan";
import type { ClusterPlan, Placement, PlacementStrategy } from "@gnmic-ts/gnmic-plan";
import { targetKey } from "@gnmic-ts/gnmic-plan/internal";

/** Which pod runs what. */
export interface Layout {
  /** The keys of each pod's targets, by ordinal. */
  pods: string[][];
  unassigned: readonly string[];
  resize?: Resize | undefined;
}

/** What a change of replicas does. A move's pod is null where the target has none. */
export interface Resize {
  from: number;
  to: number;
  moves: { target: string; from: string | null; to: string | null }[];
}

/** Where the targets go when nothing runs yet. */
export function placeCold(plan: ClusterPlan, strategy: PlacementStrategy): Layout {
  const request = { ...requestFor(plan, plan.replicas), previous: new Map(), rebalance: false };
  return layoutOf(strategy.place(request), plan.replicas);
}

/**
 * Where the targets go when a running Cluster changes to the plan's replicas. They start on the
 * pods that their status names, and otherwise where they would go from cold.
 */
export function placeResized(
  cluster: Cluster,
  targets: readonly Target[],
  plan: ClusterPlan,
  strategy: PlacementStrategy,
): Layout {
  const { name } = cluster.metadata;
  const [from, to] = [cluster.spec.replicas ?? 1, plan.replicas];
  const previous = recordedOwners(name, targets);
  const before = strategy.place({ ...requestFor(plan, from), previous, rebalance: false }).owners;
  const after = strategy.place({
    ...requestFor(plan, to),
    previous: before,
    rebalance: from !== to,
  });

  const nameOf = (pod: number | undefined): string | null =>
    pod === undefined ? null : podName(name, pod);
  const moves = [...plan.targets.keys()]
    .toSorted()
    .map((target) => ({ target, was: before.get(target), now: after.owners.get(target) }))
    .filter(({ was, now }) => was !== now)
    .toSorted((a, b) => (a.was ?? from) - (b.was ?? from) || (a.now ?? to) - (b.now ?? to))
    .map(({ target, was, now }) => ({ target, from: nameOf(was), to: nameOf(now) }));
  return { ...layoutOf(after, to), resize: { from, to, moves } };
}

function requestFor(
  { targets, capacity }: ClusterPlan,
  replicas: number,
): Pick<ClusterPlan, "targets" | "capacity"> & { pods: number[] } {
  return { targets, capacity, pods: Array.from({ length: replicas }, (_, ordinal) => ordinal) };
}

function recordedOwners(cluster: string, targets: readonly Target[]): Map<string, number> {
  const owners = new Map<string, number>();
  for (const target of targets) {
    const pod = target.status?.clusterStates?.[cluster]?.pod;
    const ordinal = typeof pod === "string" ? podOrdinal(pod) : undefined;
    if (ordinal !== undefined) owners.set(targetKey(target), ordinal);
  }
  return owners;
}

function layoutOf({ owners, unassigned }: Placement, replicas: number): Layout {
  const pods = Array.from({ length: replicas }, (): string[] => []);
  for (const [key, pod] of owners) pods[pod]?.push(key);
  return { pods: pods.map((keys) => keys.toSorted()), unassigned };
}
