import { compare } from "@gnmic-ts/controller-runtime/internal";
import {
  kindInfo,
  selectorProblem,
  type Kind,
  type Selector,
} from "@gnmic-ts/controller-runtime/resource";
import { Pipeline } from "@gnmic-ts/gnmic-api";
import type { Problem } from "../cluster-plan.ts";
import type { ClusterResources } from "../inputs.ts";
import { describe, error, violationsOf, warning } from "../problems.ts";
import { listOf, unlessEmpty } from "../util/data.ts";
import { Memo } from "../util/memory.ts";

/** How a Pipeline picks resources of one kind: a list of refs, and a list of selectors. */
export interface Choice {
  pipeline: Pipeline;
  refsField: string;
  refs: readonly string[];
  /** Only those that can match; `problems` has the others. */
  selectors: readonly Selector[];
  /** Where each of those is written. */
  selectorFields: readonly string[];
  problems: readonly Problem[];
  /** Whether the user wrote anything here. */
  declared: boolean;
}

/** All that one Pipeline picks. */
export interface Choices {
  name: string;
  pipeline: Pipeline;
  targets: Choice;
  tunnelPolicies: Choice;
  subscriptions: Choice;
  outputs: Choice;
  outputProcessors: Choice;
  inputs: Choice;
  inputProcessors: Choice;
}

const remembered = new Memo<Choices>();

/**
 * The Cluster's enabled Pipelines, oldest first: where two want the same port or Service name, a
 * new one must not take it from one that runs.
 */
export function enabledPipelines({ cluster, pipelines }: ClusterResources): Choices[] {
  return pipelines
    .filter(({ spec }) => spec?.enabled === true && spec.clusterRef === cluster.metadata.name)
    .sort(
      ({ metadata: a }, { metadata: b }) =>
        compare(a.creationTimestamp ?? "", b.creationTimestamp ?? "") || compare(a.name, b.name),
    )
    .map((pipeline) => {
      const { namespace, name } = pipeline.metadata;
      return remembered.get(pipeline.spec, [namespace, name], () => choicesOf(pipeline));
    });
}

/** A warning if the Pipeline is off only because it leaves `enabled` out. */
export function omissionWarnings(pipeline: Pipeline): Problem[] {
  if (typeof pipeline.spec?.enabled === "boolean") return [];
  const message = `${describe(pipeline)} leaves out spec.enabled, so it is off: set that to true, or to false if this is meant`;
  return [warning(pipeline, "EnabledOmitted", message)];
}

/** A warning for each selector that matches nothing. */
export function unmatchedSelectors(
  { pipeline, selectors, selectorFields }: Choice,
  kind: Kind,
  matchesAny: (selector: Selector) => boolean,
): Problem[] {
  return selectors.flatMap((selector, index) => {
    if (matchesAny(selector)) return [];
    const message = `${selectorFields[index]} of ${describe(pipeline)} matches no ${kindInfo(kind).kind} in its namespace: compare it with their labels`;
    return warning(pipeline, "SelectorMatchesNothing", message);
  });
}

function choicesOf(pipeline: Pipeline): Choices {
  const { spec } = pipeline;
  const { outputs, inputs } = spec;
  const pick = (field: string, refs?: string[], selectors?: Selector[]): Choice =>
    choice(pipeline, `spec.${field}`, listOf(refs), listOf(selectors));
  return {
    name: pipeline.metadata.name,
    pipeline,
    targets: pick("target", spec.targetRefs, spec.targetSelectors),
    tunnelPolicies: pick(
      "tunnelTargetPolicy",
      spec.tunnelTargetPolicyRefs,
      spec.tunnelTargetPolicySelectors,
    ),
    subscriptions: pick("subscription", spec.subscriptionRefs, spec.subscriptionSelectors),
    outputs: pick("outputs.output", outputs?.outputRefs, outputs?.outputSelectors),
    outputProcessors: pick(
      "outputs.processor",
      outputs?.processorRefs,
      outputs?.processorSelectors,
    ),
    inputs: pick("inputs.input", inputs?.inputRefs, inputs?.inputSelectors),
    inputProcessors: pick("inputs.processor", inputs?.processorRefs, inputs?.processorSelectors),
  };
}

function choice(
  pipeline: Pipeline,
  field: string,
  refs: readonly string[],
  written: readonly Selector[],
): Choice {
  const problems: Problem[] = [];
  const selectorFields: string[] = [];
  const selectors = written.filter((selector, index) => {
    const place = `${field}Selectors[${index}]`;
    const problem = uselessSelector(pipeline, place, selector);
    if (problem) problems.push(problem);
    else selectorFields.push(place);
    return !problem;
  });
  const declared = refs.length + written.length > 0;
  return {
    pipeline,
    refsField: `${field}Refs`,
    refs,
    selectors,
    selectorFields,
    problems,
    declared,
  };
}

function uselessSelector(
  pipeline: Pipeline,
  field: string,
  selector: Selector,
): Problem | undefined {
  const malformed = violationsOf(Pipeline, pipeline).find(({ path }) => path.startsWith(field));
  const cause = malformed
    ? `${malformed.path} ${malformed.message}`
    : selectorProblem(selector)?.replace(/^/, `${field}: `);
  if (cause)
    return error(
      pipeline,
      "InvalidSelector",
      `${describe(pipeline)} has an invalid selector, which selects nothing: ${cause}`,
    );
  if (unlessEmpty(selector.matchLabels) ?? unlessEmpty(selector.matchExpressions)) return undefined;
  return warning(
    pipeline,
    "EmptySelector",
    `${field} of ${describe(pipeline)} is empty, so it selects nothing: add matchLabels or matchExpressions`,
  );
}
