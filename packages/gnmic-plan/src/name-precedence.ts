// Which of two Targets, or of two Subscriptions, gets a name in the data that both ask for.
import { compare } from "@gnmic-ts/controller-runtime/internal";
import type { Subscription, Target } from "@gnmic-ts/gnmic-api";
import type { Problem } from "./cluster-plan.ts";
import { describe, error } from "./problems.ts";

/** The field of `spec` in which each kind chooses its name. */
type Field = "source" | "name";
type Claimant = (Subscription | Target) & { spec: Partial<Record<Field, string>> };

/** One that has the name by default goes first, and then the older. */
export function hasPrecedence(a: Claimant, b: Claimant, field: Field): boolean {
  const rank = ({ metadata, spec }: Claimant): string =>
    spec[field] ? `${metadata.creationTimestamp ?? ""} ${metadata.name}` : "";
  return compare(rank(a), rank(b)) <= 0;
}

export function nameClash(loser: Claimant, winner: Claimant, name: string, field: Field): Problem {
  const message = `${describe(loser)} cannot be ${JSON.stringify(name)} in the data, which ${describe(winner)} is: change its spec.${field}`;
  return error(loser, "NameClash", message);
}
