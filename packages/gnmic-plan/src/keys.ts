// What things are called on a pod. gNMIc puts the keys of a target and a subscription into the data.
import type { Output, Pipeline, Subscription, Target } from "@gnmic-ts/gnmic-api";
import type { ClusterPlan, PlannedTarget, Problem } from "./cluster-plan.ts";
import { invalid, namespaceOf, type Resource } from "./problems.ts";

/** Stands for the Pipeline in the key of a shared output. Kubernetes allows no such name. */
const SHARED = "_shared";

/** The names in a `<namespace>/<pipeline>/<name>` key. A shared output has no Pipeline. */
export function partsOfKey(key: string): { pipeline: string; name: string } {
  const [, pipeline = "", name = ""] = key.split("/");
  return { pipeline: pipeline === SHARED ? "" : pipeline, name };
}

export function keyIn(pipeline: Pipeline, name: string): string {
  return `${namespaceOf(pipeline)}/${pipeline.metadata.name}/${name}`;
}

export function subscriptionKey(pipeline: Pipeline, { metadata, spec }: Subscription): string {
  return spec?.name || keyIn(pipeline, metadata.name);
}

/** The names of the Pipelines that have the subscription of this key. */
export function pipelinesOf({ pipelines }: ClusterPlan, key: string): string[] {
  const named = [...pipelines].filter(([, it]) => it.namedSubscriptions?.includes(key));
  return named.length > 0 ? named.map(([name]) => name) : [partsOfKey(key).pipeline];
}

export function outputKey(pipeline: Pipeline, { metadata, spec }: Output): string {
  if (!spec?.shared) return keyIn(pipeline, metadata.name);
  return `${namespaceOf(pipeline)}/${SHARED}/${metadata.name}`;
}

/** `<namespace>/<name>` */
export function resourceKey(target: Target): string {
  return `${namespaceOf(target)}/${target.metadata.name}`;
}

/** What a Target asks to be called in a plan, on a pod and in the data. */
export function targetKey(target: Target): string {
  return target.spec?.source || resourceKey(target);
}

/** The plan's entry for this Target, and not for another that has the name which it asks for. */
export function plannedFor(
  targets: ClusterPlan["targets"],
  target: Target,
): PlannedTarget | undefined {
  const key = targetKey(target);
  const planned = targets.get(key);
  return planned && (planned.resource ?? key) === resourceKey(target) ? planned : undefined;
}

/** Configs are objects by name, where `constructor` and its like are taken. */
export function nameProblem(
  culprit: Resource,
  field: string,
  name: string | undefined,
): Problem | undefined {
  if (!name) return undefined;
  if (name in Object.prototype) return invalid(culprit, `${field} cannot be "${name}"`);
  if (name.isWellFormed() && !/\p{Cc}/u.test(name)) return undefined;
  return invalid(culprit, `${field} must be one line of printable text`);
}
