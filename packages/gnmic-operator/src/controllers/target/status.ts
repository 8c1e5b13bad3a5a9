import { isDeepStrictEqual } from "node:util";
import { timestamp } from "@gnmic-ts/controller-runtime/internal";
import type { Target } from "@gnmic-ts/gnmic-api";
import { listSilences, type TargetReport } from "@gnmic-ts/gnmic-fleet";
import { summarise, type Verdict } from "../verdict.ts";

type TargetStatus = NonNullable<Target["status"]>;
type ClusterStates = NonNullable<TargetStatus["clusterStates"]>;

/** How a Target is doing, by the name of each Cluster that selects it. */
export type Reports = ReadonlyMap<string, TargetReport>;

const WORST_FIRST: TargetReport["outcome"][] = ["failing", "unassigned", "pending", "streaming"];

export function judgeTarget(reports: Reports): Verdict {
  const [worst] = [...reports.values()].sort(
    (a, b) => WORST_FIRST.indexOf(a.outcome) - WORST_FIRST.indexOf(b.outcome),
  );
  if (!worst) return [false, "NotSelected", "No enabled Pipeline of any Cluster selects it"];
  const messages = [...reports]
    .filter(([, { outcome }]) => outcome === worst.outcome)
    .map(([cluster, { message }]) => (reports.size > 1 ? `${cluster}: ${message}` : message));
  return [worst.outcome === "streaming", worst.reason, summarise(messages)];
}

/** Undefined unless a periodic subscription brings no data. */
export function judgeSilences(reports: Reports): Verdict | undefined {
  const silent = Object.fromEntries(
    reports.values().flatMap((it) => Object.entries(it.silent ?? {})),
  );
  const kinds = Object.values(silent);
  if (kinds.length === 0) return undefined;
  return [
    true,
    kinds.includes("Stopped") ? "Stopped" : "NeverSent",
    `No data from ${listSilences(silent)}`,
  ];
}

/** The fields that tell where a Target runs. */
export function placementStatus(
  reports: Reports,
  stored: ClusterStates | undefined,
  now: number,
): Pick<TargetStatus, "clusters" | "connectionState" | "clusterStates"> {
  const states: ClusterStates = {};
  for (const [cluster, report] of reports) {
    if (report.pod) states[cluster] = clusterState(report.pod, report, stored?.[cluster], now);
  }
  const clusters = Object.keys(states).length;
  if (clusters === 0) return { clusters, connectionState: undefined, clusterStates: undefined };
  const healthy = reports.values().every(({ outcome }) => outcome === "streaming");
  return { clusters, connectionState: healthy ? "READY" : "DEGRADED", clusterStates: states };
}

function clusterState(
  pod: string,
  { outcome, message, state, connection, streams, silent, heldSince }: TargetReport,
  stored: ClusterStates[string] | undefined,
  now: number,
): ClusterStates[string] {
  const facts = {
    pod,
    ...(state && { state }),
    ...(connection && { connectionState: connection }),
    ...(outcome === "failing" && { failedReason: message }),
    ...(streams && { subscriptions: { ...streams } }),
    ...(silent && { silentSubscriptions: { ...silent } }),
  };
  const unchanged =
    stored && isDeepStrictEqual(stored, { ...facts, lastUpdated: stored.lastUpdated });
  if (unchanged && heldSince === undefined) return stored;
  return { ...facts, lastUpdated: timestamp(heldSince ?? now) };
}
