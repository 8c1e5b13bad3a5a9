import type {
  ClusterTargetState,
  Output,
  Pipeline,
  Target,
  TunnelDeviceStatus,
} from "@gnmic-ts/gnmic-api";
import {
  CONNECTED_BUT_SILENT,
  HELD_BACK,
  mayStall,
  NO_ANSWER,
  NO_DATA,
  type Delivery,
  type FleetRecord,
  type OutputReport,
  type Silences,
  type TargetRecord,
  type TunnelRecord,
} from "@gnmic-ts/gnmic-fleet";
import { podOrdinal, type ClusterInputs } from "@gnmic-ts/gnmic-plan";
import { targetKey, outputKey } from "@gnmic-ts/gnmic-plan/internal";

/** What the stored statuses remember of a Cluster's fleet. */
export function fleetRecord({
  cluster,
  targets,
  pipelines,
  outputs,
  tunnelPolicies,
}: ClusterInputs): FleetRecord {
  const { name } = cluster.metadata;
  const dialledIn = tunnelPolicies.flatMap(({ status }) => status?.devices ?? []);
  return {
    balancedOver: cluster.status?.balancedOver,
    targets: targets.flatMap((target) => targetRecord(name, target) ?? []),
    tunnelDevices: dialledIn.filter((device) => device.cluster === name).map(tunnelRecord),
    outputs: pipelines
      .filter(({ spec }) => spec?.clusterRef === name)
      .flatMap((it) => outputRecords(it, outputs)),
  };
}

function outputRecords(pipeline: Pipeline, outputs: readonly Output[]): OutputReport[] {
  return (pipeline.status?.outputs ?? []).flatMap(
    ({ name, delivery = "Unknown", message = "" }) => {
      const output = outputs.find(({ metadata }) => metadata.name === name);
      return output
        ? { key: outputKey(pipeline, output), delivery: delivery as Delivery, message }
        : [];
    },
  );
}

function tunnelRecord({
  id = "",
  reason,
  silentSubscriptions,
  heldSince,
}: TunnelDeviceStatus): TunnelRecord {
  return {
    key: id,
    heldSince: heldSince ? Date.parse(heldSince) : undefined,
    silences: silencesOf(silentSubscriptions, reason === NO_DATA),
  };
}

function silencesOf(
  streams: Record<string, string> | undefined,
  total: boolean,
): Silences | undefined {
  return streams && { streams: streams as Silences["streams"], total };
}

function targetRecord(cluster: string, target: Target): TargetRecord | undefined {
  const { metadata, status } = target;
  const { clusterStates = {}, observedGeneration, conditions = [] } = status ?? {};
  const entry = clusterStates[cluster];
  const ordinal = podOrdinal(entry?.pod ?? "");
  if (!entry || ordinal === undefined) return undefined;
  const noData = entry.failedReason?.startsWith(CONNECTED_BUT_SILENT) ?? false;
  const streaming = entry.state === "running" && (!entry.failedReason || noData);
  const silences = silencesOf(entry.silentSubscriptions, noData);
  const record = { key: targetKey(target), ordinal, streaming, silences };
  // A fault of an older spec says nothing of this one.
  if (noData || observedGeneration !== metadata.generation) return record;
  return {
    ...record,
    ...recordedFault(entry, conditions.find(({ type }) => type === "Ready")?.reason),
  };
}

function recordedFault(
  entry: ClusterTargetState,
  reason = "Unreachable",
): Pick<TargetRecord, "fault" | "heldSince"> {
  const { state = "failed", connectionState: connection, failedReason: message } = entry;
  if (!message) return {};
  if (message.startsWith(HELD_BACK)) {
    const fault = { ...NO_ANSWER, state, connection };
    return { fault, heldSince: Date.parse(entry.lastUpdated ?? "") };
  }
  const stalls = message === NO_ANSWER.message || mayStall(connection, message);
  return { fault: { reason, message, state, connection, stalls } };
}
