import type { Target } from "@gnmic-ts/gnmic-api";

/** An edited Target is in both lists: take the removals first. */
export interface TargetChanges {
  removed: Target[];
  added: Target[];
}

/**
 * How a list of Targets differs from an earlier one, in all that a plan reads. A cache keeps their
 * order, so this is mostly a comparison of pointers. In another order, more count as changed.
 */
export function targetChanges(before: readonly Target[], after: readonly Target[]): TargetChanges {
  const changes: TargetChanges = { removed: [], added: [] };
  let at = 0;
  for (let index = 0; index < before.length; index++) {
    const old = before[index]!;
    const next = after[at];
    if (next !== old) {
      const kept = next?.metadata.name === old.metadata.name;
      if (!kept || !samePlanning(old, next)) changes.removed.push(old);
      if (!kept) continue;
      if (!samePlanning(old, next)) changes.added.push(next);
    }
    at++;
  }
  for (; at < after.length; at++) changes.added.push(after[at]!);
  return changes;
}

function samePlanning(a: Target, b: Target): boolean {
  return a.spec === b.spec && a.metadata.labels === b.metadata.labels;
}
