/** What to place, and where things stand. Pods are named by their ordinal. */
export interface PlacementRequest {
  targets: ReadonlyMap<string, unknown> | ReadonlySet<string>;
  /** The pods that may take targets. */
  pods: readonly number[];
  capacity: number | undefined;
  /** Where each target is now. It may name targets and pods that are gone. */
  previous: ReadonlyMap<string, number>;
  /** Even the loads out, as is due when the set of pods has changed, or the weights have long been uneven. */
  rebalance: boolean;
  /** With `balanceBy: Load`: the smoothed messages a second of each target that has been measured. */
  weights?: ReadonlyMap<string, number> | undefined;
}

/** Where each target runs. */
export interface Placement {
  owners: ReadonlyMap<string, number>;
  /** Targets for which there is no room. */
  unassigned: readonly string[];
}

/** Spreads targets over pods. The same request always gives the same placement. */
export abstract class PlacementStrategy {
  abstract place(request: PlacementRequest): Placement;
}
