// Some outputs name things after the keys of a message's target and subscription. By default ours have
// slashes, and must keep them: they are the `source` and `subscription-name` in everyone's data.
import type { Pipeline } from "@gnmic-ts/gnmic-api";
import type { Problem } from "../cluster-plan.ts";
import { describe, error } from "../problems.ts";
import { settingAt } from "../util/data.ts";
import type { OutputBody } from "./component.ts";

const CACHING = new Set(["prometheus", "influxdb"]);

/** An error if the output can deliver nothing that the Pipeline collects from devices. */
export function derivedNameProblem(
  { resource, config }: OutputBody,
  pipeline: Pipeline,
): Problem | undefined {
  const loss = `${describe(resource)} delivers nothing from the devices of ${describe(pipeline)}`;
  if (config.type === "kafka" && settingAt(config, "topic-prefix")) {
    const message = `${loss}, as topic-prefix puts <namespace>/<name> in the topic, and Kafka allows no "/" there: set spec.config.topic instead, with insert-key: true to key messages by device and subscription`;
    return error(resource, "InvalidTopic", message);
  }
  if (CACHING.has(config.type) && settingAt(config, "cache", "type") === "jetstream") {
    const message = `${loss}, as its cache names a stream <namespace>/<pipeline>/<subscription>, and JetStream allows no "/" there: set spec.config.cache.type to oc, or remove the cache`;
    return error(resource, "InvalidStreamName", message);
  }
  return undefined;
}
