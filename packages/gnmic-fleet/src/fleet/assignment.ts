import {
  RevisedMap,
  type ClusterPlan,
  type Placement,
  type PlacementStrategy,
} from "@gnmic-ts/gnmic-plan";
import { Detour } from "./detour.ts";
import type { Member } from "./member.ts";

/** Which pod each target belongs on, and when the load is to be evened out. */
export class Assignment {
  owners: ReadonlyMap<string, number> = new Map();
  unassigned: readonly string[] = [];
  /** The pods over which the load was last evened out. It is again once the set differs. */
  balancedOver: readonly number[] = [];

  #detour: Detour | undefined;
  #handedOut: Pick<Assignment, "owners"> & Pick<ClusterPlan, "targets"> = {
    owners: new Map(),
    targets: new Map(),
  };

  constructor(private readonly strategy: PlacementStrategy) {}

  /** Whether the load is still to be evened out over these pods. */
  isUneven(active: readonly Member[]): boolean {
    return active.map(({ ordinal }) => ordinal).join() !== this.balancedOver.join();
  }

  /** What to record of `balancedOver`: no new pod until its moves are done, so that they resume. */
  settledOver(recorded: readonly number[] = [], pods: readonly { current: boolean }[]): number[] {
    const moving = pods.some(({ current }) => !current);
    return this.balancedOver.filter((pod) => !moving || recorded.includes(pod));
  }

  /** Places the plan's targets on the members that may have some. */
  place(plan: ClusterPlan, active: readonly Member[], mayRebalance: boolean): void {
    const pods = active.map(({ ordinal }) => ordinal);
    const rebalance = mayRebalance && this.isUneven(active);
    this.balancedOver = rebalance ? pods : this.balancedOver.filter((pod) => pods.includes(pod));

    const away = active.filter(({ standing }) => standing === "away").map(({ ordinal }) => ordinal);
    const { targets, capacity } = plan;
    const request = { targets, capacity, pods, rebalance, previous: this.owners };
    let placed: Placement;
    if (away.length === 0) {
      this.#detour = undefined;
      placed = this.strategy.place(request);
    } else {
      if (!this.#detour?.avoids(away)) this.#detour = new Detour(this.strategy, away);
      placed = this.#detour.place(request);
      // Pods that are away have missed their share of these.
      if (RevisedMap.differences(this.owners, placed.owners).some((key) => placed.owners.has(key)))
        this.balancedOver = this.balancedOver.filter((pod) => !away.includes(pod));
    }
    this.owners = placed.owners;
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
