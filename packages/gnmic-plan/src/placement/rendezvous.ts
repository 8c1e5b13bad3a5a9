import { compare } from "@gnmic-ts/controller-runtime/internal";
import { RevisedMap } from "../util/revised-map.ts";
import { affinity, digest } from "./affinity.ts";
import { PlacementStrategy, type Placement, type PlacementRequest } from "./strategy.ts";
import { placeByWeight } from "./weighted.ts";

/** A number of targets, by pod. */
type Counts = Map<number, number>;

interface Survey {
  /** Of the targets that can stay. */
  loads: Counts;
  /** The entries whose target or pod is gone. */
  stale: string[];
  newcomers: string[];
}

/** By the owners that were returned. Only immutable maps are remembered. */
const lastPlacements = new WeakMap<
  object,
  { targets: ReadonlyMap<string, unknown>; loads: Counts; unassigned: readonly string[] }
>();

/**
 * Bounded-load rendezvous hashing. A placed target stays put unless its pod is gone, is over
 * capacity, or must give some up to even the loads. The others go to the pod that they like best
 * among those under the bound, which is as tight as the targets that stay allow. With weights, it
 * evens out those and not the counts.
 */
export class RendezvousPlacement extends PlacementStrategy {
  override place(request: PlacementRequest): Placement {
    const { targets, previous, capacity = Infinity, weights } = request;
    if (weights?.size) return placeByWeight(request, weights);
    const { loads, stale, newcomers } = recall(request) ?? survey(request);
    const evicted = evict(request, surplus(request, loads));
    const stranded = stale.filter((key) => targets.has(key));
    for (const key of evicted) add(loads, previous.get(key)!, -1);

    // When room is short, a device that was streaming comes before one that never has.
    const waiting = [...evicted, ...stranded].toSorted().concat(newcomers.toSorted());
    const room = [...loads.values()].reduce((free, load) => free + capacity - load, 0);
    const unassigned = waiting.splice(room).toSorted();

    const changes = new Map<string, number | undefined>();
    for (const key of [...stale, ...evicted]) changes.set(key, undefined);
    fill(changes, waiting, loads);
    const owners = changes.size === 0 ? previous : RevisedMap.of(previous, changes);
    if (owners instanceof RevisedMap && targets instanceof RevisedMap) {
      lastPlacements.set(owners, { targets, loads, unassigned });
    }
    return { owners, unassigned };
  }
}

/** Where things stand, from the changes alone, if `previous` is our own result for the same pods. */
function recall({ targets, pods, previous }: PlacementRequest): Survey | undefined {
  const last = lastPlacements.get(previous);
  if (!last || !(targets instanceof RevisedMap)) return undefined;
  if (pods.length !== last.loads.size || !pods.every((pod) => last.loads.has(pod)))
    return undefined;
  const changed = RevisedMap.differences(last.targets, targets);
  const stale = changed.filter((key) => previous.has(key) && !targets.has(key));
  const loads = new Map(last.loads);
  for (const key of stale) add(loads, previous.get(key)!, -1);
  const candidates = [...new Set([...changed, ...last.unassigned])];
  return {
    loads,
    stale,
    newcomers: candidates.filter((key) => targets.has(key) && !previous.has(key)),
  };
}

function survey({ targets, pods, previous }: PlacementRequest): Survey {
  const loads: Counts = new Map(pods.toSorted((a, b) => a - b).map((pod) => [pod, 0]));
  const stale: string[] = [];
  for (const [key, pod] of previous) {
    if (loads.has(pod) && targets.has(key)) add(loads, pod, 1);
    else stale.push(key);
  }
  return { loads, stale, newcomers: [...targets.keys()].filter((key) => !previous.has(key)) };
}

/** How many targets must leave each pod that has too many. */
function surplus({ targets, capacity, rebalance }: PlacementRequest, loads: Counts): Counts {
  const excess: Counts = new Map();
  if (capacity === undefined && !rebalance) return excess;
  const share = Math.floor(targets.size / loads.size);
  const remainder = targets.size % loads.size;
  // The fullest pods keep the remainder, since each one kept is a move saved.
  const fullestFirst = [...loads].toSorted(([, a], [, b]) => b - a);
  for (const [rank, [pod, load]] of fullestFirst.entries()) {
    const limit = capacity ?? (rank < remainder ? share + 1 : share);
    if (load > limit) excess.set(pod, load - limit);
  }
  return excess;
}

/** Picks, on each pod with a surplus, the targets that like it least. */
function evict({ targets, previous }: PlacementRequest, excess: Counts): string[] {
  if (excess.size === 0) return [];
  const residents = new Map<number, { key: string; score: number }[]>();
  for (const pod of excess.keys()) residents.set(pod, []);
  for (const [key, pod] of previous) {
    if (targets.has(key)) residents.get(pod)?.push({ key, score: affinity(digest(key), pod) });
  }
  return [...residents].flatMap(([pod, scored]) =>
    scored
      .toSorted((a, b) => a.score - b.score || compare(a.key, b.key))
      .slice(0, excess.get(pod))
      .map(({ key }) => key),
  );
}

/** Gives each key its best pod among those that are still under the bound. */
function fill(
  owners: Map<string, number | undefined>,
  keys: readonly string[],
  loads: Counts,
): void {
  let { level, spare } = waterLevel(loads, keys.length);
  for (const key of keys) {
    const pod = bestPod(key, loads, spare > 0 ? level + 1 : level);
    if (add(loads, pod, 1) > level) spare--;
    owners.set(key, pod);
  }
}

/** The load that `count` more targets raise the emptiest pods to, and how many are left over. */
function waterLevel(loads: Counts, count: number): { level: number; spare: number } {
  const rising = [...loads.values()].toSorted((a, b) => a - b);
  let total = count;
  let pods = 0;
  for (const load of rising) {
    if (load * pods > total) break;
    total += load;
    pods++;
  }
  return { level: Math.floor(total / pods), spare: total % pods };
}

function bestPod(key: string, loads: Counts, bound: number): number {
  const keyDigest = digest(key);
  let best = -1;
  let bestScore = -1;
  loads.forEach((load, pod) => {
    const score = load < bound ? affinity(keyDigest, pod) : -1;
    if (score <= bestScore) return;
    best = pod;
    bestScore = score;
  });
  return best;
}

function add(counts: Counts, pod: number, change: number): number {
  const count = (counts.get(pod) ?? 0) + change;
  counts.set(pod, count);
  return count;
}
