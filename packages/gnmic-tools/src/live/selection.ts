// The plan says only what is selected. This follows the same rules, and also says why not.
import { requirementsOf } from "@gnmic-ts/controller-runtime/internal";
import { matchesSelector, selectorProblem } from "@gnmic-ts/controller-runtime/resource";
import type { KubeObject, LabelRequirement, Selector } from "@gnmic-ts/controller-runtime/resource";
import type { Pipeline, Target } from "@gnmic-ts/gnmic-api";

type Labels = Readonly<Record<string, string>>;

/** Tells which field of a Pipeline picks a Target, if any does, whether or not it is enabled. */
export function pickerOf({ spec }: Pipeline): (target: Target) => string | undefined {
  const refs = new Set(spec?.targetRefs);
  const selectors = (spec?.targetSelectors ?? []).map((it) => (flawOf(it) ? undefined : it));
  return ({ metadata }) => {
    if (refs.has(metadata.name)) return "targetRefs";
    const index = selectors.findIndex((it) => it && matchesSelector(it, metadata.labels));
    return index < 0 ? undefined : `targetSelectors[${index}]`;
  };
}

/** Why each of a Pipeline's ways to pick Targets misses one that it does not pick. */
export function missesOf({ spec }: Pipeline, { metadata }: Target): string[] {
  const misses = (spec?.targetSelectors ?? []).map((selector, index) => {
    const cause = flawOf(selector) ?? `wants ${unmet(selector, metadata.labels ?? {}).join("; ")}`;
    return `targetSelectors[${index}] ${cause}`;
  });
  if (spec?.targetRefs?.length) misses.push("targetRefs does not name it");
  return misses.length > 0 ? misses : ["it has no targetRefs or targetSelectors"];
}

/** The names that refs give, and then those that selectors match. */
export function picked(
  candidates: readonly KubeObject[],
  refs: readonly string[] = [],
  selectors: readonly Selector[] = [],
): string[] {
  const sound = selectors.filter((selector) => !flawOf(selector));
  const matched = candidates
    .filter(({ metadata }) => sound.some((selector) => matchesSelector(selector, metadata.labels)))
    .map(({ metadata }) => metadata.name);
  return [...new Set([...refs, ...matched.toSorted()])];
}

function flawOf(selector: Selector): string | undefined {
  const problem = selectorProblem(selector);
  if (problem) return `is invalid: ${problem}`;
  return requirementsOf(selector).length === 0 ? "is empty, so it selects nothing" : undefined;
}

function unmet(selector: Selector, labels: Labels): string[] {
  return requirementsOf(selector)
    .filter((requirement) => !matchesSelector({ matchExpressions: [requirement] }, labels))
    .map((requirement) => {
      const { key } = requirement;
      const actual = Object.hasOwn(labels, key) ? `${key}=${labels[key]}` : "no such label";
      return `${inWords(requirement)}, but it has ${actual}`;
    });
}

function inWords({ key, operator, values = [] }: LabelRequirement): string {
  if (operator === "Exists") return `a label ${key}`;
  if (operator === "DoesNotExist") return `no label ${key}`;
  if (values.length === 1) return `${key}${operator === "In" ? "=" : "!="}${values[0]}`;
  return `${key} ${operator.toLowerCase()} (${values.join(",")})`;
}
