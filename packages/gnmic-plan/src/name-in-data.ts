import type { Pipeline, Subscription, Target } from "@gnmic-ts/gnmic-api";
import { namespaceOf } from "./problems.ts";

/** A Target's `source`, or a Subscription's name, as the Processors of this Pipeline see it. */
export function nameInData(resource: Subscription | Target, pipeline: Pipeline): string {
  const scope = resource.kind === "Target" ? [] : [pipeline.metadata.name];
  return [namespaceOf(resource), ...scope, resource.metadata.name].join("/");
}
