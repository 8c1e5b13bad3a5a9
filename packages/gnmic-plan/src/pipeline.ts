// Resolves one Pipeline. All of it is keyed `<namespace>/<pipeline>/<name>` and routed only to its
// own outputs, so two Pipelines cross no data even where they share every resource. A named
// Subscription and a shared Output have one key in all Pipelines: `sharing.ts` keeps those sound.
import { Pipeline, type Subscription } from "@gnmic-ts/gnmic-api";
import type { PipelinePlan, Problem } from "./cluster-plan.ts";
import type { ProcessorConfig } from "./collector-config.ts";
import type { ClusterInputs } from "./inputs.ts";
import { keyIn, nameProblem, outputKey, subscriptionKey } from "./keys.ts";
import { hasPrecedence, nameClash } from "./name-precedence.ts";
import { describe, error, specProblem, warning, type Report } from "./problems.ts";
import { renderOutput, writesEvents, type OutputBody } from "./render/component.ts";
import { derivedNameProblem } from "./render/derived-names.ts";
import { endlessExpiryWarning, expiryWarning } from "./render/expiry.ts";
import { featureProblem } from "./render/image-problems.ts";
import { TUNNELS_SINCE } from "./render/image.ts";
import { renderInput, routeWarnings, type InputBody } from "./render/input.ts";
import { labelWarnings } from "./render/labels.ts";
import { ProcessorSet } from "./render/processor.ts";
import { renderSubscriptions, type SubscriptionBody } from "./render/subscription.ts";
import { renderTunnel, type TunnelBody } from "./render/tunnel.ts";
import type { Catalog } from "./select/catalog.ts";
import type { Choice, Choices } from "./select/choice.ts";
import { unlessEmpty } from "./util/data.ts";

/** A subscription, and the resource that it is made of. */
export interface KeyedSubscription {
  resource: Subscription;
  body: SubscriptionBody;
}

/** The usable parts of a Pipeline, by key. */
export interface ResolvedPipeline {
  choices: Choices;
  subscriptions: Map<string, KeyedSubscription>;
  outputs: Map<string, OutputBody>;
  inputs: ReadonlyMap<string, InputBody>;
  processors: ReadonlyMap<string, ProcessorConfig>;
  outputChain: string[];
  inputChain: string[];
  tunnels: readonly TunnelBody[];
  counts: Omit<PipelinePlan["counts"], "targets">;
  problems: Problem[];
  /** What keeps all of it from running. */
  stopped: Problem | undefined;
}

// An invalid selector selects nothing, and the rest of its Pipeline runs.
const SELECTOR_FIELDS = /Selectors\[/;

export function resolvePipeline(
  choices: Choices,
  catalog: Catalog,
  inputs: ClusterInputs,
): ResolvedPipeline {
  const { pipeline } = choices;
  const problem = specProblem(Pipeline, pipeline, SELECTOR_FIELDS);
  if (problem) return stoppedPipeline(choices, problem);

  const problems: Problem[] = [];
  const report: Report = (found) => problems.push(found);
  const subscriptions = catalog.subscriptions.members(choices.subscriptions, report);
  const outputs = catalog.outputs.members(choices.outputs, report);
  const sources = catalog.inputs.members(choices.inputs, report);
  const policies = catalog.tunnelPolicies.members(choices.tunnelPolicies, report);
  const resolved: ResolvedPipeline = {
    choices,
    subscriptions: keyedSubscriptions(pipeline, subscriptions, catalog, report),
    outputs: usable(
      outputs.map((it) => [outputKey(pipeline, it), renderOutput(it, inputs, report)]),
    ),
    inputs: usable(
      sources.map((input) => {
        const key = keyIn(pipeline, input.metadata.name);
        return [key, renderInput(input, key, inputs, report)];
      }),
    ),
    tunnels: acceptsTunnels(choices, inputs, report)
      ? policies.flatMap((policy) => renderTunnel(policy, catalog.profiles, inputs, report) ?? [])
      : [],
    ...resolveProcessors(choices, catalog, report),
    counts: {
      subscriptions: subscriptions.length,
      inputs: sources.length,
      outputs: outputs.length,
      tunnelTargetPolicies: policies.length,
    },
    problems,
  };
  refuseDerivedNames(resolved);
  warnOfLabels(resolved, catalog);
  warnOfUnprocessedOutputs(resolved);
  warnOfInputFormats(resolved);
  warnOfExpiry(resolved);
  return resolved;
}

/** A Pipeline of which nothing is resolved. */
export function stoppedPipeline(choices: Choices, cause: Problem): ResolvedPipeline {
  return {
    choices,
    subscriptions: new Map(),
    outputs: new Map(),
    inputs: new Map(),
    processors: new Map(),
    outputChain: [],
    inputChain: [],
    tunnels: [],
    counts: { subscriptions: 0, inputs: 0, outputs: 0, tunnelTargetPolicies: 0 },
    problems: [cause],
    stopped: cause,
  };
}

function usable<T>(parts: readonly [string, T | undefined][]): Map<string, T> {
  return new Map(parts.flatMap(([key, part]) => (part ? [[key, part]] : [])));
}

function keyedSubscriptions(
  pipeline: Pipeline,
  selected: readonly Subscription[],
  catalog: Catalog,
  report: Report,
): Map<string, KeyedSubscription> {
  const bodies = renderSubscriptions(selected, catalog.subscriptions, report);
  const byKey = new Map<string, KeyedSubscription>();
  for (const resource of selected) {
    const body = bodies.get(resource.metadata.name);
    if (!body) continue;
    const key = subscriptionKey(pipeline, resource);
    const rival = byKey.get(key)?.resource;
    const problem = nameProblem(resource, "spec.name", resource.spec.name);
    if (problem) report(problem);
    else if (!rival) byKey.set(key, { resource, body });
    else if (hasPrecedence(rival, resource, "name"))
      report(nameClash(resource, rival, key, "name"));
    else {
      report(nameClash(rival, resource, key, "name"));
      byKey.set(key, { resource, body });
    }
  }
  return byKey;
}

// Any Processor may be a filter, so a Pipeline that cannot have all of its own does not run.
function resolveProcessors(
  { pipeline, outputProcessors, inputProcessors }: Choices,
  catalog: Catalog,
  report: Report,
): Pick<ResolvedPipeline, "processors" | "outputChain" | "inputChain" | "stopped"> {
  let stopped: Problem | undefined;
  const stop: Report = (problem) => {
    if (problem.severity === "error") stopped ??= problem;
    report(problem);
  };
  const set = new ProcessorSet((name) => keyIn(pipeline, name), catalog.processors, stop);
  const chain = (choice: Choice): string[] =>
    catalog.processors.sequence(choice, stop).map((processor) => set.add(processor));
  const labels = unlessEmpty(pipeline.spec.labels);
  const outputChain = [...(labels ? [set.addLabels(labels)] : []), ...chain(outputProcessors)];
  const inputChain = chain(inputProcessors);
  return { processors: set.configs, outputChain, inputChain, stopped };
}

function acceptsTunnels(choices: Choices, { cluster }: ClusterInputs, report: Report): boolean {
  const { pipeline, tunnelPolicies } = choices;
  if (!tunnelPolicies.declared) return false;
  const needs = "selects TunnelTargetPolicies";
  if (!cluster.spec.grpcTunnel) {
    const message = `${describe(pipeline)} ${needs}, but ${describe(cluster)} has no tunnel server: set its spec.grpcTunnel`;
    report(error(pipeline, "ClusterMissingTunnel", message));
    return false;
  }
  const problem = featureProblem(pipeline, `${needs}, which work`, TUNNELS_SINCE, cluster);
  if (problem) report(problem);
  return problem?.severity !== "error";
}

// What an Input relays has its publisher's names, which may do, so the output stays for that.
function refuseDerivedNames(resolved: ResolvedPipeline): void {
  const { choices, subscriptions, inputs, outputs, problems } = resolved;
  const selects = choices.targets.declared || choices.tunnelPolicies.declared;
  if (!selects || !subscriptions.keys().some((key) => key.includes("/"))) return;
  for (const [key, output] of outputs) {
    const problem = derivedNameProblem(output, choices.pipeline);
    if (!problem) continue;
    problems.push(problem);
    if (inputs.size === 0) outputs.delete(key);
  }
}

// The profiles of Targets are met with the Targets.
function warnOfLabels(resolved: ResolvedPipeline, { profiles }: Catalog): void {
  const { choices, tunnels, outputs, problems } = resolved;
  const used = tunnels.flatMap(({ resource }) => profiles.get(resource.spec.profile) ?? []);
  for (const owner of [choices.pipeline, ...used]) {
    problems.push(...labelWarnings(owner, choices.pipeline, outputs.values()));
  }
}

function warnOfUnprocessedOutputs(resolved: ResolvedPipeline): void {
  if (resolved.outputChain.length === 0) return;
  for (const { resource, config } of resolved.outputs.values()) {
    if (writesEvents(config)) continue;
    const message = `The labels and Processors of ${describe(resolved.choices.pipeline)} apply only to events, which ${describe(resource)} does not write: use an Output with format: event`;
    resolved.problems.push(warning(resource, "ProcessorsSkipped", message));
  }
}

function warnOfExpiry({ subscriptions, outputs, problems }: ResolvedPipeline): void {
  for (const output of outputs.values()) {
    const problem = endlessExpiryWarning(output);
    if (problem) problems.push(problem);
  }
  for (const { resource, body } of subscriptions.values()) {
    for (const output of outputs.values()) {
      const problem = expiryWarning(resource.metadata.name, body, output);
      if (problem) problems.push(problem);
    }
  }
}

function warnOfInputFormats({
  choices,
  inputs,
  inputChain,
  outputs,
  problems,
}: ResolvedPipeline): void {
  const route = {
    pipeline: choices.pipeline,
    outputs: [...outputs.values()],
    processed: inputChain.length > 0,
  };
  for (const input of inputs.values()) problems.push(...routeWarnings(input, route));
}
