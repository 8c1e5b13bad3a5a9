import {
  Cluster,
  Output,
  Pipeline,
  Processor,
  Subscription,
  Target,
  TargetProfile,
} from "@gnmic-ts/gnmic-api";
import { operatorWarnings } from "../live/health.ts";
import { lookUp } from "../live/lookup.ts";
import type { Reader } from "../live/reader.ts";
import { explain, type Explanation, type Surroundings } from "./explain.ts";

/** What `why` prints. Across namespaces, several Targets may have the name. */
export interface WhyReport {
  targets: Explanation[];
  warnings: string[];
}

/** Reads all that bears on a Target, which includes no Secret. */
export async function readWhy(reader: Reader, name: string): Promise<WhyReport> {
  const found = await lookUp(reader, Target, name);
  const explained = found.map(async (target) =>
    explain(target, await readSurroundings(reader.within(target.metadata.namespace))),
  );
  const [targets, warnings] = await Promise.all([Promise.all(explained), operatorWarnings(reader)]);
  return { targets, warnings };
}

async function readSurroundings(reader: Reader): Promise<Surroundings> {
  const [clusters, pipelines, profiles, subscriptions, processors, outputs] = await Promise.all([
    reader.list(Cluster),
    reader.list(Pipeline),
    reader.list(TargetProfile),
    reader.list(Subscription),
    reader.list(Processor),
    reader.list(Output),
  ]);
  return { clusters, pipelines, profiles, subscriptions, processors, outputs };
}
