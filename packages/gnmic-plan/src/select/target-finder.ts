import type { Target } from "@gnmic-ts/gnmic-api";
import { snapshot } from "../util/list-changes.ts";
import { targetChanges } from "./target-changes.ts";

/** Gives the Target of a name, as far as a plan reads it. */
export type TargetFinder = (name: string) => Target | undefined;

interface Index {
  from: readonly Target[];
  byName: Map<string, Target>;
}

const indexes = new WeakMap<object, Index>();

/** Costs nothing until it is asked, and then revises the index that `owner` had last time. */
export function targetFinder(owner: object, targets: readonly Target[]): TargetFinder {
  let index: Index | undefined;
  return (name) => (index ??= revised(owner, targets)).byName.get(name);
}

function revised(owner: object, targets: readonly Target[]): Index {
  const { from, byName }: Index = indexes.get(owner) ?? { from: [], byName: new Map() };
  const { removed, added } = targetChanges(from, targets);
  for (const { metadata } of removed) byName.delete(metadata.name);
  for (const target of added) byName.set(target.metadata.name, target);
  const index = { from: snapshot(targets), byName };
  indexes.set(owner, index);
  return index;
}
