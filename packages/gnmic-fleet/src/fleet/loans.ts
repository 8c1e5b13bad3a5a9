import { RevisedMap, type ClusterPlan, type PlacementStrategy } from "@gnmic-ts/gnmic-plan";

type Owners = ReadonlyMap<string, number>;

/** Who is to lend, and who may borrow. Pods are named by their ordinal. */
export interface Lending {
  /** The pods that are going, or not yet back. */
  lenders: readonly number[];
  /** The extra pod of a rollout, and the one whose targets it takes. */
  standIn: { ordinal: number; for: number } | undefined;
  /** The other pods that can take targets now. */
  peers: readonly number[];
  /** The pods that may keep what they have borrowed. */
  keepers: readonly number[];
}

/**
 * Targets that run away from their own pod while it is replaced. Each goes back afterwards, so a
 * rollout moves none more than twice, and leaves the placement as it was.
 */
export class Loans {
  /** The borrower of each. */
  hosts = new Map<string, number>();
  /** The lenders, each with its borrowers. */
  readonly byLender = new Map<number, Set<number>>();

  constructor(private readonly strategy: PlacementStrategy) {}

  lends(lender: number, to: { ordinal: number } | undefined): boolean {
    return to !== undefined && this.byLender.get(lender)?.has(to.ordinal) === true;
  }

  /** Takes up the loans of an earlier operator. Returns the homes. */
  resume(owners: Owners, lender: number, host: number): Owners {
    this.hosts = new Map(owners.entries().filter(([, pod]) => pod === host));
    if (this.hosts.size > 0) this.byLender.set(lender, new Set([host]));
    return new Map([...owners, ...this.hosts.keys().map((key) => [key, lender] as const)]);
  }

  /** A loan to one of `pods` becomes its own, once the lender is not among them. */
  settle(homes: Owners, pods: readonly number[]): Owners {
    const kept = [...this.hosts].filter(
      ([key, host]) => pods.includes(host) && !pods.includes(homes.get(key) ?? -1),
    );
    return kept.length > 0 ? RevisedMap.of(homes, new Map(kept)) : homes;
  }

  /** Returns where each target runs. One for which there is no room stays where it is. */
  lend(homes: Owners, lending: Lending, plan: ClusterPlan): Owners {
    const before = this.hosts;
    this.hosts = new Map();
    this.byLender.clear();
    if (lending.lenders.length === 0) return homes;

    const waiting = this.#renew(homes, before, lending, plan.capacity);
    if (waiting.length > 0 && lending.peers.length > 0)
      this.#spread(waiting, homes, lending.peers, plan);
    for (const [key, host] of this.hosts) {
      const home = homes.get(key) ?? -1;
      this.byLender.set(home, (this.byLender.get(home) ?? new Set()).add(host));
    }
    return this.hosts.size > 0 ? RevisedMap.of(homes, this.hosts) : homes;
  }

  /** Lends each target to the pod that had it, or to the stand-in. Returns those that are left. */
  #renew(homes: Owners, before: Owners, lending: Lending, capacity = Infinity): string[] {
    const loads = new Map<number, number>();
    for (const pod of homes.values()) loads.set(pod, (loads.get(pod) ?? 0) + 1);
    const waiting: string[] = [];
    for (const [key, home] of homes) {
      if (!lending.lenders.includes(home)) continue;
      const host = hostFor(home, before.get(key), lending);
      const load = loads.get(host ?? -1) ?? 0;
      if (host === undefined || load >= capacity) {
        waiting.push(key);
        continue;
      }
      loads.set(host, load + 1);
      this.hosts.set(key, host);
    }
    return waiting;
  }

  /** The strategy chooses, as it may know of reasons to keep a target off a pod. */
  #spread(
    keys: readonly string[],
    homes: Owners,
    pods: readonly number[],
    { targets, capacity }: ClusterPlan,
  ): void {
    const running = homes
      .entries()
      .map(([key, home]) => [key, this.hosts.get(key) ?? home] as const);
    const previous = new Map(running.filter(([, pod]) => pods.includes(pod)));
    const shown = new Map([...previous.keys(), ...keys].map((key) => [key, targets.get(key)]));
    const { owners } = this.strategy.place({
      targets: shown,
      pods,
      capacity,
      previous,
      rebalance: false,
    });
    for (const key of keys) {
      const host = owners.get(key);
      if (host !== undefined && pods.includes(host)) this.hosts.set(key, host);
    }
  }
}

function hostFor(
  home: number,
  last: number | undefined,
  { keepers, standIn }: Lending,
): number | undefined {
  if (last !== undefined && keepers.includes(last)) return last;
  return standIn?.for === home ? standIn.ordinal : undefined;
}
