import { compare } from "@gnmic-ts/controller-runtime/internal";
import type { Target } from "@gnmic-ts/gnmic-api";
import type { PlannedTarget, Problem } from "./cluster-plan.ts";
import { resourceKey } from "./keys.ts";
import { describe, error } from "./problems.ts";

/** Settles which of the Targets that ask for one name in the data gets it. */
export class ClaimedNames {
  readonly #losers: PlannedTarget[] = [];
  #byKey: Map<string, Target> | undefined;

  constructor(private readonly targets: readonly Target[]) {}

  get contested(): boolean {
    return this.#losers.length > 0;
  }

  /** Returns the winner: one that has the name by default, or else the older. */
  settle(a: PlannedTarget, b: PlannedTarget): PlannedTarget {
    const rank = (planned: PlannedTarget): string =>
      planned.resource
        ? `${this.#targetOf(planned).metadata.creationTimestamp ?? ""} ${planned.resource}`
        : "";
    const [winner, loser] = compare(rank(a), rank(b)) <= 0 ? [a, b] : [b, a];
    this.#losers.push(loser);
    return winner;
  }

  /** Why each loser is left out, by its `<namespace>/<name>`. */
  *refusals(winners: ReadonlyMap<string, PlannedTarget | undefined>): Iterable<[string, Problem]> {
    for (const planned of this.#losers) {
      const { name } = planned.config;
      const [loser, winner] = [
        this.#targetOf(planned),
        this.#targetOf(winners.get(name) ?? planned),
      ];
      const message = `${describe(loser)} cannot be ${JSON.stringify(name)} in the data, which ${describe(winner)} is: change its spec.source`;
      yield [resourceKey(loser), error(loser, "NameClash", message)];
    }
  }

  #targetOf({ resource, config }: PlannedTarget): Target {
    this.#byKey ??= new Map(this.targets.map((target) => [resourceKey(target), target]));
    return this.#byKey.get(resource ?? config.name) as Target;
  }
}
