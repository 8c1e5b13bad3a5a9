import {
  Cluster,
  Output,
  Pipeline,
  Processor,
  Subscription,
  Target,
  TargetProfile,
  TunnelTargetPolicy,
} from "@gnmic-ts/gnmic-api";
import { operatorWarnings } from "../live/health.ts";
import { lookUp } from "../live/lookup.ts";
import type { Reader } from "../live/reader.ts";
import { dialledIn, type DialledIn } from "../live/tunnels.ts";
import { isNamespace } from "../manifests/namespace.ts";
import { explainTunnel } from "./explain-tunnel.ts";
import { explain, type Explanation } from "./explain.ts";
import type { Surroundings } from "./route.ts";

/** What `why` prints. Across namespaces, several Targets may have the name. */
export interface WhyReport {
  targets: Explanation[];
  warnings: string[];
}

/** Reads all that bears on a Target, which includes no Secret. */
export async function readWhy(reader: Reader, name: string): Promise<WhyReport> {
  const devices = await findDialledIn(reader, name);
  const found = await lookUp(reader, Target, name).catch((error: unknown) => {
    if (devices.length === 0) throw error;
    return [];
  });
  const around = ({ metadata }: Target | TunnelTargetPolicy): Promise<Surroundings> =>
    readSurroundings(reader.within(metadata.namespace));
  const explained = [
    ...found.map(async (target) => explain(target, await around(target))),
    ...devices.map(async (device) => explainTunnel(device, await around(device.policy))),
  ];
  const [targets, warnings] = await Promise.all([Promise.all(explained), operatorWarnings(reader)]);
  return { targets, warnings };
}

/** By its id, which may hold a slash, or else by `namespace/id`. */
async function findDialledIn(reader: Reader, written: string): Promise<DialledIn[]> {
  const find = async (from: Reader, id: string): Promise<DialledIn[]> =>
    dialledIn(await from.listIfAllowed(TunnelTargetPolicy)).filter((device) => device.id === id);
  const found = await find(reader, written);
  const [, namespace, id = ""] = /^([^/]+)\/(.+)$/.exec(written) ?? [];
  return found.length === 0 && isNamespace(namespace) ? find(reader.within(namespace), id) : found;
}

export async function readSurroundings(reader: Reader): Promise<Surroundings> {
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
