import {
  RevisedMap,
  type Placement,
  type PlacementRequest,
  type PlacementStrategy,
} from "@gnmic-ts/gnmic-plan";

type Targets = ReadonlyMap<string, unknown>;
type Owners = Placement["owners"];

const UNSEEN = {};

/** The whole fleet, and the part of it that the strategy is shown. */
interface Views {
  whole: { targets: Targets; owners: Owners };
  shown: { targets: Targets; owners: Owners };
}

/** Placement while some pods are away: they keep their targets, and no newcomer waits for them. */
export class Detour {
  #last: Views | undefined;

  constructor(
    private readonly strategy: PlacementStrategy,
    private readonly away: readonly number[],
  ) {}

  avoids(pods: readonly number[]): boolean {
    return pods.join() === this.away.join();
  }

  place(request: PlacementRequest & { targets: Targets }): Placement {
    const { targets, pods, capacity, previous, weights } = request;
    const last = this.#last?.whole.owners === previous ? this.#last : this.#start(previous);
    const toShow = new Map<string, unknown>();
    const moves = new Map<string, number | undefined>();
    for (const key of RevisedMap.differences(last.whole.targets, targets)) {
      if (!this.#isAway(previous.get(key))) toShow.set(key, targets.get(key));
      else if (!targets.has(key)) moves.set(key, undefined);
    }
    const shownTargets = RevisedMap.of(last.shown.targets, toShow);
    const placed = this.strategy.place({
      targets: shownTargets,
      pods: pods.filter((pod) => !this.#isAway(pod)),
      capacity,
      previous: last.shown.owners,
      rebalance: false,
      weights,
    });
    for (const key of RevisedMap.differences(last.shown.owners, placed.owners)) {
      moves.set(key, placed.owners.get(key));
    }
    const owners = RevisedMap.of(previous, moves);
    this.#last = {
      whole: { targets, owners },
      shown: { targets: shownTargets, owners: placed.owners },
    };
    return { owners, unassigned: placed.unassigned };
  }

  /** As if the last plan had held just the placed targets, and each had changed since. */
  #start(owners: Owners): Views {
    const shownOwners = new Map(owners.entries().filter(([, pod]) => !this.#isAway(pod)));
    return {
      whole: { targets: new Map(owners.keys().map((key) => [key, UNSEEN])), owners },
      shown: { targets: new Map(), owners: RevisedMap.of(new Map(), shownOwners) },
    };
  }

  #isAway(pod: number | undefined): boolean {
    return pod !== undefined && this.away.includes(pod);
  }
}
