// Placement by message rate. A placed target stays unless its pod is gone or over capacity, or a
// rebalance finds that moving it narrows a wide gap.
import { compare } from "@gnmic-ts/controller-runtime/internal";
import { RevisedMap } from "../util/revised-map.ts";
import type { Placement, PlacementRequest } from "./strategy.ts";

/** Two pods that differ by this share of the mean are even. */
const TOLERATED_GAP = 0.06;
/** A quiet device still costs its pod a connection, so it weighs this share of the mean. */
const LEAST_WEIGHT = 0.01;

interface Item {
  key: string;
  weight: number;
}

interface Bin {
  pod: number;
  load: number;
  count: number;
  /** Those that are here and have not moved, as none does twice. */
  movable: Item[];
}

export function placeByWeight(
  request: PlacementRequest,
  weights: ReadonlyMap<string, number>,
): Placement {
  const { pods, previous, targets, capacity = Infinity, rebalance } = request;
  const bins = new Bins(pods, capacity);
  const items = weighed([...targets.keys()], weights);
  const homeless = items.filter((item) => !bins.keep(item, previous.get(item.key)));
  // When room is short, a device that was streaming comes before one that never has.
  homeless.sort((a, b) => Number(previous.has(b.key)) - Number(previous.has(a.key)));
  const unassigned = homeless
    .splice(bins.room)
    .map(({ key }) => key)
    .sort();
  for (const item of homeless.sort(heaviestFirst)) bins.add(item);
  if (rebalance) bins.evenOut();

  const changes = new Map<string, number | undefined>(bins.placed);
  for (const key of previous.keys()) if (!targets.has(key)) changes.set(key, undefined);
  for (const key of unassigned) if (previous.has(key)) changes.set(key, undefined);
  return { owners: changes.size === 0 ? previous : RevisedMap.of(previous, changes), unassigned };
}

/** Heaviest first. One that has not been measured is taken for an average one. */
function weighed(keys: string[], weights: ReadonlyMap<string, number>): Item[] {
  const known = keys.sort().flatMap((key) => weights.get(key) ?? []);
  const mean = known.reduce((sum, weight) => sum + weight, 0) / known.length || 1;
  return keys
    .map((key) => ({ key, weight: Math.max(weights.get(key) ?? mean, mean * LEAST_WEIGHT) }))
    .sort(heaviestFirst);
}

function heaviestFirst(a: Item, b: Item): number {
  return b.weight - a.weight || compare(a.key, b.key);
}

class Bins {
  /** The targets that have been given a pod, or another. */
  readonly placed = new Map<string, number>();
  readonly #bins: Map<number, Bin>;

  constructor(
    pods: readonly number[],
    private readonly capacity: number,
  ) {
    this.#bins = new Map(
      pods.toSorted((a, b) => a - b).map((pod) => [pod, { pod, load: 0, count: 0, movable: [] }]),
    );
  }

  get room(): number {
    return this.#bins.values().reduce((free, { count }) => free + this.capacity - count, 0);
  }

  /** Leaves it where it is, if it can stay. */
  keep(item: Item, pod: number | undefined): boolean {
    const bin = this.#bins.get(pod ?? -1);
    if (!bin || bin.count >= this.capacity) return false;
    bin.movable.push(item);
    bin.load += item.weight;
    bin.count += 1;
    return true;
  }

  /** Puts it on the lightest pod that has room. */
  add(item: Item): void {
    const open = this.#bins.values().filter(({ count }) => count < this.capacity);
    this.#put(
      item,
      open.reduce((lightest, bin) => (bin.load < lightest.load ? bin : lightest)),
    );
  }

  evenOut(): void {
    const bins = [...this.#bins.values()];
    const tolerated = (TOLERATED_GAP * bins.reduce((sum, { load }) => sum + load, 0)) / bins.length;
    const narrows = (heavy: Bin): boolean =>
      bins.some((light) => heavy.load - light.load > tolerated && this.#shift(heavy, light));
    do bins.sort((a, b) => a.load - b.load || a.pod - b.pod);
    while (bins.findLast(narrows));
  }

  /** Makes the move that best halves the gap. A full pod gives its lightest target in return. */
  #shift(heavy: Bin, light: Bin): boolean {
    const isFull = light.count >= this.capacity;
    const returned = isFull ? light.movable.at(-1) : undefined;
    if (isFull && !returned) return false;
    const gap = heavy.load - light.load;
    const gainOf = ({ weight }: Item): number => {
      const shifted = weight - (returned?.weight ?? 0);
      // Any smaller, a trade is two moves for next to nothing.
      return returned && shifted < returned.weight / 2 ? 0 : shifted * (gap - shifted);
    };
    const best = heavy.movable.reduce<Item | undefined>(
      (found, it) => (gainOf(it) > (found ? gainOf(found) : 0) ? it : found),
      undefined,
    );
    if (!best) return false;
    this.#move(best, heavy, light);
    if (returned) this.#move(returned, light, heavy);
    return true;
  }

  #move(item: Item, from: Bin, to: Bin): void {
    from.movable.splice(from.movable.indexOf(item), 1);
    from.load -= item.weight;
    from.count -= 1;
    this.#put(item, to);
  }

  #put({ key, weight }: Item, bin: Bin): void {
    bin.load += weight;
    bin.count += 1;
    this.placed.set(key, bin.pod);
  }
}
