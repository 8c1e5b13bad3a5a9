import {
  RevisedMap,
  type ClusterPlan,
  type Placement,
  type PlacementStrategy,
} from "@gnmic-ts/gnmic-plan";
import { Detour } from "./detour.ts";
import { Loans, type Lending } from "./loans.ts";
import type { Member } from "./member.ts";

/** What a placement must heed, besides the plan. */
export interface Constraints {
  mayRebalance: boolean;
  lending: Lending;
  /** The targets that must run on a certain pod. */
  confined: ReadonlyMap<string, number>;
  weights: ReadonlyMap<string, number> | undefined;
}

/** Which pod each target belongs on, and when the load is to be evened out. */
export class Assignment {
  /** Where each target is to run: at home, unless it is lent or confined. */
  owners: ReadonlyMap<string, number> = new Map();
  homes: ReadonlyMap<string, number> = new Map();
  readonly loans: Loans;
  unassigned: readonly string[] = [];
  /** The pods over which the load was last evened out. It is again once the set differs. */
  balancedOver: readonly number[] = [];

  #detour: Detour | undefined;
  #handedOut: Pick<Assignment, "owners"> & Pick<ClusterPlan, "targets"> = {
    owners: new Map(),
    targets: new Map(),
  };

  constructor(private readonly strategy: PlacementStrategy) {
    this.loans = new Loans(strategy);
  }

  /** Whether the load is still to be evened out over these pods. */
  isUneven(active: readonly Member[]): boolean {
    return active.map(({ ordinal }) => ordinal).join() !== this.balancedOver.join();
  }

  /** What to record of `balancedOver`: no new pod until its moves are done, so that they resume. */
  settledOver(recorded: readonly number[] = [], pods: readonly { current: boolean }[]): number[] {
    const moving = pods.some(({ current }) => !current);
    // To a new operator, what a pod has lent to its peers would look like theirs.
    const lendsToPeers = (pod: number): boolean =>
      this.balancedOver.some((peer) => this.loans.byLender.get(pod)?.has(peer));
    return this.balancedOver.filter(
      (pod) => (!moving || recorded.includes(pod)) && !lendsToPeers(pod),
    );
  }

  /** Places the plan's targets on the members that may have some. */
  place(
    plan: ClusterPlan,
    active: readonly Member[],
    { mayRebalance, lending, confined, weights }: Constraints,
  ): void {
    const pods = active.map(({ ordinal }) => ordinal);
    const rebalance = mayRebalance && this.isUneven(active);
    this.balancedOver = rebalance ? pods : this.balancedOver.filter((pod) => pods.includes(pod));

    const away = active.filter(({ standing }) => standing === "away").map(({ ordinal }) => ordinal);
    const { targets, capacity } = plan;
    const previous = this.loans.settle(this.homes, pods);
    const request = { targets, capacity, pods, rebalance, previous, weights };
    let placed: Placement;
    if (away.length === 0) {
      this.#detour = undefined;
      placed = this.strategy.place(request);
    } else {
      if (!this.#detour?.avoids(away)) this.#detour = new Detour(this.strategy, away);
      placed = this.#detour.place(request);
      // Pods that are away have missed their share of these.
      if (RevisedMap.differences(previous, placed.owners).some((key) => placed.owners.has(key)))
        this.balancedOver = this.balancedOver.filter((pod) => !away.includes(pod));
    }
    this.homes = placed.owners;
    const lent = this.loans.lend(placed.owners, lending, plan);
    const held = new Map([...confined].filter(([key]) => lent.has(key)));
    this.owners = held.size > 0 ? RevisedMap.of(lent, held) : lent;
    this.unassigned = placed.unassigned;
  }

  /** The targets whose pod or config has changed since the last call, with their old and new pods. */
  takeChanges({ targets }: ClusterPlan): { key: string; from?: number; to?: number }[] {
    const [before, { owners }] = [this.#handedOut, this];
    this.#handedOut = { owners, targets };
    const changed = new Set(RevisedMap.differences(before.owners, owners));
    for (const key of RevisedMap.differences(before.targets, targets)) changed.add(key);
    return Array.from(changed, (key) => ({
      key,
      from: before.owners.get(key),
      to: owners.get(key),
    }));
  }
}
