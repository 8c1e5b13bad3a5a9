import type { Target } from "@gnmic-ts/gnmic-api";
import type { PlannedTarget, Problem } from "./cluster-plan.ts";
import { resourceKey } from "./keys.ts";
import { hasPrecedence, nameClash } from "./name-precedence.ts";

/** Settles which of the Targets that ask for one name in the data gets it. */
export class ClaimedNames {
  readonly #losers: PlannedTarget[] = [];
  #byKey: Map<string, Target> | undefined;

  constructor(private readonly targets: readonly Target[]) {}

  get contested(): boolean {
    return this.#losers.length > 0;
  }

  /** Returns the winner. */
  settle(a: PlannedTarget, b: PlannedTarget): PlannedTarget {
    const aWins = hasPrecedence(this.#targetOf(a), this.#targetOf(b), "source");
    const [winner, loser] = aWins ? [a, b] : [b, a];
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
      yield [resourceKey(loser), nameClash(loser, winner, name, "source")];
    }
  }

  #targetOf({ resource, config }: PlannedTarget): Target {
    this.#byKey ??= new Map(this.targets.map((target) => [resourceKey(target), target]));
    return this.#byKey.get(resource ?? config.name) as Target;
  }
}
