import type { Pipeline, Subscription, Target } from "@gnmic-ts/gnmic-api";
import { subscriptionKey, targetKey } from "./keys.ts";

/** A Target's `source`, or a Subscription's name, as the Processors of this Pipeline see it. */
export function nameInData(resource: Subscription | Target, pipeline: Pipeline): string {
  return isTarget(resource) ? targetKey(resource) : subscriptionKey(pipeline, resource);
}

function isTarget(resource: Subscription | Target): resource is Target {
  return resource.kind === "Target";
}
