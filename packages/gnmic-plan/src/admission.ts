// Decides which Pipelines run. All of a Cluster's outputs share each pod's ports, so this takes
// the Pipelines together.
import { compare } from "@gnmic-ts/controller-runtime/internal";
import type { Cluster } from "@gnmic-ts/gnmic-api";
import type { Problem } from "./cluster-plan.ts";
import type { ResolvedPipeline } from "./pipeline.ts";
import { describe, error } from "./problems.ts";
import { collectorPorts, hashedPort } from "./render/ports.ts";
import {
  settleSharedOutputs,
  settleSubscriptionNames,
  settleSubscriptionRoutes,
} from "./sharing.ts";

/** Who listens on each port, in words. */
type Listeners = Map<number, string>;

/** Gives each listening output its port, and stops the Pipelines that are incomplete. */
export function admit(cluster: Cluster, pipelines: readonly ResolvedPipeline[]): void {
  const listeners: Listeners = new Map(
    collectorPorts(cluster).map(({ port, field }) => [port, `${field} of ${describe(cluster)}`]),
  );
  const running = (): ResolvedPipeline[] => pipelines.filter(({ stopped }) => !stopped);
  // First, so that a Pipeline that cannot run holds no port.
  settleSubscriptionNames(running());
  running().forEach(requireSources);
  settleSharedOutputs(running());
  const placed = new Set<string>();
  for (const pipeline of running()) claimChosenPorts(pipeline, listeners, placed);
  assignHashedPorts(running(), listeners);
  running().forEach(requireOutputs);
  settleSubscriptionRoutes(running());
  running()
    .filter(({ inputs }) => inputs.size === 0)
    .forEach(requireSources);
}

/** Why the Pipeline collects from no device, if so. It may still relay its inputs. */
export function collectionProblem(pipeline: ResolvedPipeline): Problem | undefined {
  if (pipeline.stopped || pipeline.subscriptions.size > 0) return pipeline.stopped;
  return lacks(pipeline, "Subscription", "spec.subscriptionRefs or spec.subscriptionSelectors");
}

function requireSources(pipeline: ResolvedPipeline): void {
  const { targets, tunnelPolicies } = pipeline.choices;
  if (targets.declared || tunnelPolicies.declared) {
    const problem = collectionProblem(pipeline);
    if (problem && pipeline.inputs.size === 0) stop(pipeline, problem);
    else if (problem) pipeline.problems.push(problem);
  } else if (pipeline.inputs.size === 0) {
    stop(pipeline, lacks(pipeline, "Input", "spec.inputs, or select Targets"));
  }
}

function requireOutputs(pipeline: ResolvedPipeline): void {
  if (pipeline.outputs.size === 0) stop(pipeline, lacks(pipeline, "Output", "spec.outputs"));
}

function lacks({ choices: { pipeline } }: ResolvedPipeline, kind: string, fix: string): Problem {
  const message = `${describe(pipeline)} has no usable ${kind}: check ${fix}`;
  return error(pipeline, "PipelineIncomplete", message);
}

function stop(pipeline: ResolvedPipeline, cause: Problem): void {
  pipeline.stopped = cause;
  pipeline.problems.push(cause);
}

function claimChosenPorts(
  pipeline: ResolvedPipeline,
  listeners: Listeners,
  placed: Set<string>,
): void {
  for (const [key, { resource, port }] of pipeline.outputs) {
    if (port === undefined || placed.has(key)) continue;
    const claimant = `${describe(resource)} in ${describe(pipeline.choices.pipeline)}`;
    const holder = listeners.get(port);
    if (holder === undefined) {
      listeners.set(port, claimant);
      placed.add(key);
      continue;
    }
    const message = `${claimant} cannot listen on port ${port}, which ${holder} has: choose another port, set spec.shared if both are one Output, or for Prometheus remove spec.config.listen to get a free one`;
    pipeline.problems.push(error(resource, "PortClash", message));
    pipeline.outputs.delete(key);
  }
}

function assignHashedPorts(pipelines: readonly ResolvedPipeline[], listeners: Listeners): void {
  const waiting = pipelines
    .flatMap((pipeline) => [...pipeline.outputs].map(([key, body]) => ({ pipeline, key, body })))
    .filter(({ body }) => body.config.type === "prometheus" && body.port === undefined)
    .sort((a, b) => compare(a.key, b.key));
  const ports = new Map<string, number>();
  for (const { pipeline, key, body } of waiting) {
    const port = ports.get(key) ?? hashedPort(key, listeners);
    if (port === undefined) {
      const message = `No port is left for ${describe(body.resource)}: set its spec.config.listen`;
      pipeline.problems.push(error(body.resource, "PortClash", message));
      pipeline.outputs.delete(key);
    } else {
      listeners.set(port, describe(body.resource));
      ports.set(key, port);
      pipeline.outputs.set(key, { ...body, port, config: { ...body.config, listen: `:${port}` } });
    }
  }
}
