import { keyOf } from "@gnmic-ts/controller-runtime";
import type { Cluster, ClusterTargetState, Target } from "@gnmic-ts/gnmic-api";
import {
  HELD_BACK,
  mayStall,
  NO_ANSWER,
  type FleetRecord,
  type TargetRecord,
} from "@gnmic-ts/gnmic-fleet";
import { podOrdinal } from "@gnmic-ts/gnmic-plan";

/** What the stored statuses remember of a Cluster's fleet. */
export function fleetRecord(cluster: Cluster, targets: readonly Target[]): FleetRecord {
  return {
    balancedOver: cluster.status?.balancedOver,
    targets: targets.flatMap((target) => targetRecord(cluster.metadata.name, target) ?? []),
  };
}

function targetRecord(cluster: string, { metadata, status }: Target): TargetRecord | undefined {
  const { clusterStates = {}, observedGeneration, conditions = [] } = status ?? {};
  const entry = clusterStates[cluster];
  const ordinal = podOrdinal(entry?.pod ?? "");
  if (!entry || ordinal === undefined) return undefined;
  const streaming = entry.state === "running" && !entry.failedReason;
  const record = { key: keyOf(metadata), ordinal, streaming };
  // A fault of an older spec says nothing of this one.
  if (observedGeneration !== metadata.generation) return record;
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
