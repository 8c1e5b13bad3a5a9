import type { KubeObject } from "@gnmic-ts/controller-runtime/resource";

/** An object's old and new version. One that has come or gone has only one. */
export type Revision<T> = readonly [before: T | undefined, after: T | undefined];

type Comparisons = WeakMap<object, readonly Revision<unknown>[]>;

/** By each list that never changes. Several parts of a plan ask the same of it. */
const known = new WeakMap<object, Comparisons>();

/** Promises that a list will never change, so that it is compared once and never copied. Freezing is slower. */
export function unchanging<T>(list: readonly T[]): readonly T[] {
  if (!known.has(list)) known.set(list, new WeakMap());
  return list;
}

/** The list as it is now, to compare a later one with. */
export function snapshot<T>(list: readonly T[]): readonly T[] {
  return known.has(list) ? list : list.slice();
}

/**
 * How a list differs from an earlier one. A cache keeps its objects in order, so this is mostly a
 * comparison of pointers. In another order, more count as gone, and then as come.
 */
export function listChanges<T extends KubeObject>(
  before: readonly T[],
  after: readonly T[],
): readonly Revision<T>[] {
  if (before === after) return [];
  const since = known.get(after);
  const changes =
    (since?.get(before) as readonly Revision<T>[] | undefined) ?? compare(before, after);
  since?.set(before, changes);
  return changes;
}

function compare<T extends KubeObject>(before: readonly T[], after: readonly T[]): Revision<T>[] {
  const changes: Revision<T>[] = [];
  let at = 0;
  for (let index = 0; index < before.length; index++) {
    const old = before[index]!;
    const next = after[at];
    // With ===, V8 would fetch each object from memory to check its type.
    if (Object.is(next, old)) at++;
    else changes.push([old, next?.metadata.name === old.metadata.name ? after[at++] : undefined]);
  }
  for (; at < after.length; at++) changes.push([undefined, after[at]]);
  return changes;
}
