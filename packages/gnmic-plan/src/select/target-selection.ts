import { matchesSelector, type Selector } from "@gnmic-ts/controller-runtime/resource";
import type { Target } from "@gnmic-ts/gnmic-api";
import { sortedSet } from "../util/data.ts";
import { snapshot } from "../util/list-changes.ts";
import { Memo } from "../util/memory.ts";
import type { Choices } from "./choice.ts";
import { targetChanges } from "./target-changes.ts";

/** Valid until the next one is taken. */
export type Census = ReadonlyMap<readonly string[], ReadonlyMap<string, number>>;

const NO_LABELS = {};
const selections = new Memo<TargetSelection>();

/** Which of a Cluster's Pipelines select a Target. It lasts until one of them is edited. */
export class TargetSelection {
  readonly #byLabels = new WeakMap<object, readonly string[]>();
  readonly #byRef = new Map<string, string[]>();
  readonly #groups = new Map<string, readonly string[]>();
  readonly #census = new Map<readonly string[], Map<string, number>>();
  readonly #matches = new Map<Selector, number>();
  #counted: readonly Target[] = [];

  static of(pipelines: readonly Choices[]): TargetSelection {
    return selections.get(pipelines[0], pipelines, () => new TargetSelection(pipelines));
  }

  private constructor(private readonly pipelines: readonly Choices[]) {
    for (const { name, targets } of pipelines) {
      for (const ref of targets.refs) this.#byRef.set(ref, [...(this.#byRef.get(ref) ?? []), name]);
    }
  }

  /** The Pipelines' names, sorted. Targets with the same Pipelines get the same array. */
  pipelinesOf({ metadata }: Target): readonly string[] {
    const matching = this.#matching(metadata.labels ?? NO_LABELS);
    const naming = this.#byRef.get(metadata.name);
    return naming ? this.#group([...matching, ...naming]) : matching;
  }

  /** For each set of Pipelines, how many of these Targets it selects with each profile. */
  census(targets: readonly Target[]): Census {
    const { removed, added } = targetChanges(this.#counted, targets);
    for (const target of removed) this.#count(target, -1);
    for (const target of added) this.#count(target, 1);
    this.#counted = snapshot(targets);
    return this.#census;
  }

  /** Whether a selector of these Pipelines matched a Target at the last census. */
  matchesAny(selector: Selector): boolean {
    return (this.#matches.get(selector) ?? 0) > 0;
  }

  /** The names in `targetRefs` that none of these Targets has. */
  missingRefs(targets: readonly Target[]): ReadonlySet<string> {
    const missing = new Set(this.#byRef.keys());
    if (missing.size > 0) for (const { metadata } of targets) missing.delete(metadata.name);
    return missing;
  }

  #count(target: Target, change: number): void {
    const names = this.pipelinesOf(target);
    if (names.length === 0) return;
    for (const { name, targets } of this.pipelines) {
      if (!names.includes(name)) continue;
      for (const selector of targets.selectors) {
        if (!matchesSelector(selector, target.metadata.labels)) continue;
        this.#matches.set(selector, (this.#matches.get(selector) ?? 0) + change);
      }
    }
    const profiles = this.#census.get(names) ?? new Map<string, number>();
    const profile = target.spec?.profile;
    const count = (profiles.get(profile) ?? 0) + change;
    if (count > 0) profiles.set(profile, count);
    else profiles.delete(profile);
    if (profiles.size > 0) this.#census.set(names, profiles);
    else this.#census.delete(names);
  }

  #matching(labels: Record<string, string>): readonly string[] {
    let group = this.#byLabels.get(labels);
    if (!group) {
      const matching = this.pipelines.filter(({ targets }) =>
        targets.selectors.some((selector) => matchesSelector(selector, labels)),
      );
      group = this.#group(matching.map(({ name }) => name));
      this.#byLabels.set(labels, group);
    }
    return group;
  }

  #group(names: readonly string[]): readonly string[] {
    const sorted = sortedSet(names);
    const key = sorted.join("/");
    const known = this.#groups.get(key);
    if (!known) this.#groups.set(key, sorted);
    return known ?? sorted;
  }
}
