import type { Target } from "@gnmic-ts/gnmic-api";
import { listChanges } from "../util/list-changes.ts";

/** An edited Target is in both lists: take the removals first. */
export interface TargetChanges {
  removed: Target[];
  added: Target[];
}

/** How a list of Targets differs from an earlier one, in all that a plan reads. */
export function targetChanges(before: readonly Target[], after: readonly Target[]): TargetChanges {
  const changes: TargetChanges = { removed: [], added: [] };
  for (const [old, next] of listChanges(before, after)) {
    if (old && next && samePlanning(old, next)) continue;
    if (old) changes.removed.push(old);
    if (next) changes.added.push(next);
  }
  return changes;
}

function samePlanning(a: Target, b: Target): boolean {
  return a.spec === b.spec && a.metadata.labels === b.metadata.labels;
}
