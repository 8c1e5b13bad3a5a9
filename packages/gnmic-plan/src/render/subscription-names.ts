import { compare } from "@gnmic-ts/controller-runtime/internal";
import type { Subscription } from "@gnmic-ts/gnmic-api";
import type { Problem } from "../cluster-plan.ts";
import { describe, error } from "../problems.ts";

/** Of two that ask for one name in the data: one that has it by default, or else the older. */
export function hasPrecedence(a: Subscription, b: Subscription): boolean {
  const rank = ({ metadata, spec }: Subscription): string =>
    spec.name ? `${metadata.creationTimestamp ?? ""} ${metadata.name}` : "";
  return compare(rank(a), rank(b)) <= 0;
}

export function nameClash(loser: Subscription, winner: Subscription, name: string): Problem {
  const message = `${describe(loser)} cannot be ${JSON.stringify(name)} in the data, which ${describe(winner)} is: change its spec.name`;
  return error(loser, "NameClash", message);
}
