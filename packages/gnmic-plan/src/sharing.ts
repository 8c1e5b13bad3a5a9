// A named Subscription and a shared Output exist once on a pod, however many Pipelines have them.
// A Pipeline that would need one to be different loses it. `pipelines` are oldest first.
import { isDeepStrictEqual } from "node:util";
import type { Subscription } from "@gnmic-ts/gnmic-api";
import { partsOfKey } from "./keys.ts";
import { hasPrecedence, nameClash } from "./name-precedence.ts";
import type { ResolvedPipeline } from "./pipeline.ts";
import { describe, error } from "./problems.ts";
import { sortedSet } from "./util/data.ts";

/** gNMIc runs processors in the output, so all of an output's data passes the same ones. */
export function settleSharedOutputs(pipelines: readonly ResolvedPipeline[]): void {
  const owners = new Map<string, ResolvedPipeline>();
  for (const pipeline of pipelines) {
    for (const [key, { resource }] of pipeline.outputs) {
      const owner = owners.get(key);
      if (!owner) owners.set(key, pipeline);
      if (!owner || isDeepStrictEqual(treatmentBy(owner), treatmentBy(pipeline))) continue;
      const [own, other] = [pipeline, owner].map(({ choices }) => describe(choices.pipeline));
      const message = `${own} cannot share ${describe(resource)} with ${other}, as their labels or output Processors differ: make those the same, or use another Output`;
      pipeline.problems.push(error(pipeline.choices.pipeline, "SharedOutputClash", message));
      pipeline.outputs.delete(key);
    }
  }
}

function treatmentBy({ choices, outputChain }: ResolvedPipeline): unknown {
  return [choices.pipeline.spec.labels ?? {}, outputChain.map((key) => partsOfKey(key).name)];
}

/** Leaves each name to one Subscription. */
export function settleSubscriptionNames(pipelines: readonly ResolvedPipeline[]): void {
  const holders = new Map<string, Subscription>();
  for (const [key, { resource }] of pipelines.flatMap((it) => [...it.subscriptions])) {
    const holder = holders.get(key);
    if (!holder || !hasPrecedence(holder, resource, "name")) holders.set(key, resource);
  }
  for (const { subscriptions, problems } of pipelines) {
    for (const [key, { resource }] of subscriptions) {
      const holder = holders.get(key) ?? resource;
      if (holder === resource) continue;
      problems.push(nameClash(resource, holder, key, "name"));
      subscriptions.delete(key);
    }
  }
}

/**
 * gNMIc routes by subscription, whatever the device. So a named one may span Pipelines only if each
 * choice of devices comes to the same outputs, or data would reach an output that it is not meant for.
 */
export function settleSubscriptionRoutes(pipelines: readonly ResolvedPipeline[]): void {
  const uses = pipelines.flatMap((pipeline) =>
    Array.from(pipeline.subscriptions, ([key, { resource }]) => ({ key, resource, pipeline })),
  );
  for (const [key, all] of Map.groupBy(uses, (use) => use.key)) {
    const users = all.map(({ pipeline }) => pipeline);
    let kept = users.length;
    while (!routesAgree(users.slice(0, kept))) kept--;
    for (const { resource, pipeline } of all.slice(kept)) {
      const [own, first] = [pipeline, users[0] ?? pipeline].map((it) =>
        describe(it.choices.pipeline),
      );
      const message = `${own} cannot have ${describe(resource)}, which ${first} collects from other devices for other Outputs, and ${JSON.stringify(key)} can go only one way: give both the same Outputs, with spec.shared, or use a Subscription of another spec.name`;
      pipeline.problems.push(error(pipeline.choices.pipeline, "NameClash", message));
      pipeline.subscriptions.delete(key);
    }
  }
}

function routesAgree(pipelines: readonly ResolvedPipeline[]): boolean {
  if (pipelines.length < 2) return true;
  const routes = Map.groupBy(pipelines, devicesOf)
    .values()
    .map((group) => sortedSet(group.flatMap(({ outputs }) => [...outputs.keys()])).join());
  return new Set(routes).size === 1;
}

function devicesOf({ choices: { targets, tunnelPolicies } }: ResolvedPipeline): string {
  return JSON.stringify(
    [targets, tunnelPolicies].map(({ refs, selectors }) => [sortedSet(refs), selectors]),
  );
}
