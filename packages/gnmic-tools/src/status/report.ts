import { keyOf, type KubeObject } from "@gnmic-ts/controller-runtime";
import { conditionOf } from "@gnmic-ts/controller-runtime/internal";
import { Cluster, Pipeline, Target, TargetSource, TunnelTargetPolicy } from "@gnmic-ts/gnmic-api";
import { healthOf, healthOfSelected, operatorWarnings, warningsOf } from "../live/health.ts";
import type { Health, Reported } from "../live/health.ts";
import type { Followed } from "../live/live-copy.ts";
import { lookUp } from "../live/lookup.ts";
import type { Reader } from "../live/reader.ts";
import { pickerOf } from "../live/selection.ts";
import { dialledIn } from "../live/tunnels.ts";

/** What `status` prints. */
export interface StatusReport {
  /** Null for all of them. */
  namespace: string | null;
  clusters: ClusterReport[];
  /** TargetSources that are not ready, and enabled Pipelines that have no Cluster. */
  problems: (Health & { kind: string; namespace: string; name: string })[];
  /** The `<namespace>/<name>` of each Target that no Cluster is asked to collect from. */
  unselected: string[];
  warnings: string[];
}

export interface ClusterReport extends Health {
  namespace: string;
  name: string;
  targets: number;
  streaming: number;
  pods: NonNullable<NonNullable<Cluster["status"]>["pods"]>;
  pipelines: PipelineReport[];
  /** Why its pods are not all of the latest template, if they are not. */
  rollout: { reason: string; message: string } | null;
  notStreaming: { name: string; pod: string | null; reason: string; message: string }[];
  warnings: string[];
}

export interface PipelineReport extends Health {
  name: string;
  enabled: boolean;
  targets: number;
  subscriptions: number;
  inputs: number;
  outputs: number;
}

/** What `readStatus` reads. */
export const STATUS_KINDS: readonly Followed[] = [
  { kind: Cluster },
  { kind: Pipeline },
  { kind: Target },
  { kind: TargetSource, optional: true },
  { kind: TunnelTargetPolicy, optional: true },
];

/** Reads how one Cluster is doing, or all of them. */
export async function readStatus(from: Reader, name: string | undefined): Promise<StatusReport> {
  const whole = name === undefined;
  const clusters = await (whole ? from.list(Cluster) : lookUp(from, Cluster, name));
  const reader = !whole && clusters.length === 1 ? from.within(namespaceOf(clusters[0]!)) : from;
  const [pipelines, targets, sources, policies, warnings] = await Promise.all([
    reader.list(Pipeline),
    reader.list(Target),
    reader.listIfAllowed(TargetSource),
    reader.listIfAllowed(TunnelTargetPolicy),
    operatorWarnings(reader),
  ]);

  const neighbours = Map.groupBy(targets, namespaceOf);
  const byCluster = Map.groupBy(pipelines, (pipeline) =>
    keyOf({ namespace: namespaceOf(pipeline), name: pipeline.spec?.clusterRef }),
  );
  const unselected = new Set(targets);
  const reports = clusters.map((cluster) => {
    const own = byCluster.get(keyOf(cluster.metadata)) ?? [];
    byCluster.delete(keyOf(cluster.metadata));
    const pickers = own.filter(({ spec }) => spec.enabled).map(pickerOf);
    const candidates = neighbours.get(namespaceOf(cluster)) ?? [];
    const selected = candidates.filter((target) => pickers.some((picks) => picks(target)));
    for (const target of selected) unselected.delete(target);
    return clusterReport(cluster, own, selected, policies);
  });

  const clusterless = whole ? [...byCluster.values()].flat() : [];
  const suspects = [...sources, ...clusterless.filter(({ spec }) => spec?.enabled)];
  return {
    namespace: reader.namespace ?? null,
    clusters: reports,
    problems: suspects.map(named).filter(({ ready }) => !ready),
    unselected: whole ? [...unselected].map(({ metadata }) => keyOf(metadata)) : [],
    warnings,
  };
}

function clusterReport(
  cluster: Cluster,
  pipelines: readonly Pipeline[],
  selected: readonly Target[],
  policies: readonly TunnelTargetPolicy[],
): ClusterReport {
  const { name } = cluster.metadata;
  const notStreaming = selected.flatMap((target) => {
    const { ready, reason, message } = healthOfSelected(target, [name]);
    const pod = target.status?.clusterStates?.[name]?.pod ?? null;
    return ready ? [] : { name: target.metadata.name, pod, reason, message };
  });
  const devices = dialledIn(policies).filter(
    (it) => it.cluster === name && namespaceOf(it.policy) === namespaceOf(cluster),
  );
  for (const { id = "", pod = null, reason = "", message = "" } of devices) {
    if (reason !== "Streaming") notStreaming.push({ name: id, pod, reason, message });
  }
  const rollout = conditionOf(cluster, "RolledOut");
  const targets = selected.length + devices.length;
  return {
    namespace: namespaceOf(cluster),
    name,
    ...healthOf(cluster),
    targets,
    streaming: targets - notStreaming.length,
    pods: cluster.status?.pods ?? [],
    pipelines: pipelines.map(pipelineReport),
    rollout:
      rollout?.status === "False" ? { reason: rollout.reason, message: rollout.message } : null,
    notStreaming,
    warnings: [cluster, ...pipelines].flatMap(warningsOf),
  };
}

function pipelineReport(pipeline: Pipeline): PipelineReport {
  const {
    targetsCount = 0,
    subscriptionsCount = 0,
    inputsCount = 0,
    outputsCount = 0,
  } = pipeline.status ?? {};
  return {
    name: pipeline.metadata.name,
    enabled: pipeline.spec.enabled === true,
    ...healthOf(pipeline),
    targets: targetsCount,
    subscriptions: subscriptionsCount,
    inputs: inputsCount,
    outputs: outputsCount,
  };
}

function named(object: Reported): StatusReport["problems"][number] {
  const { kind, metadata } = object;
  return { kind, namespace: namespaceOf(object), name: metadata.name, ...healthOf(object) };
}

function namespaceOf({ metadata }: KubeObject): string {
  return metadata.namespace ?? "";
}
