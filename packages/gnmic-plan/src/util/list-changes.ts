import type { KubeObject } from "@gnmic-ts/controller-runtime/resource";

/** An object's old and new version. One that has come or gone has only one. */
export type Revision<T> = readonly [before: T | undefined, after: T | undefined];

/** Several parts of a plan ask the same, and a pass over 100,000 objects takes milliseconds. */
const known = new WeakMap<object, WeakMap<object, readonly Revision<unknown>[]>>();

/**
 * How a list differs from an earlier one. A cache keeps its objects in order, so this is mostly a
 * comparison of pointers. In another order, more count as gone, and then as come.
 */
export function listChanges<T extends KubeObject>(
  before: readonly T[],
  after: readonly T[],
): readonly Revision<T>[] {
  if (before === after) return [];
  const since = known.get(after) ?? new WeakMap();
  const changes =
    (since.get(before) as readonly Revision<T>[] | undefined) ?? compare(before, after);
  known.set(after, since.set(before, changes));
  return changes;
}

function compare<T extends KubeObject>(before: readonly T[], after: readonly T[]): Revision<T>[] {
  const changes: Revision<T>[] = [];
  let at = 0;
  for (let index = 0; index < before.length; index++) {
    const old = before[index]!;
    const next = after[at];
    if (next === old) at++;
    else changes.push([old, next?.metadata.name === old.metadata.name ? after[at++] : undefined]);
  }
  for (; at < after.length; at++) changes.push([undefined, after[at]]);
  return changes;
}
