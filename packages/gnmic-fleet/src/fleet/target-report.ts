import { podName } from "@gnmic-ts/gnmic-plan";
import type { Silences } from "../link/device-book.ts";
import type { Fleet } from "./fleet.ts";
import type { Member } from "./member.ts";
import { NO_DATA, noDataMessage } from "./silence-report.ts";

/** The words by which a hold is recognised in stored status. */
export const HELD_BACK = "Held back";

const CONFINED = "It stays there, as the pod that it was moved to crashed too";

/** How one target is doing in one Cluster. */
export interface TargetReport {
  /** `pending` passes by itself; `failing` and `unassigned` need something to be put right. */
  outcome: "streaming" | "pending" | "failing" | "unassigned";
  reason: string;
  message: string;
  pod?: string;
  /** gNMIc's words for the target, its connection and its subscriptions. */
  state?: string;
  connection?: string | undefined;
  streams?: Readonly<Record<string, string>> | undefined;
  /** Its periodic subscriptions that bring no data. */
  silent?: Silences["streams"] | undefined;
  heldSince?: number;
  /** While it is pending on a pod that answers: how many targets have yet to be sent there. */
  queued?: number;
}

/** Undefined if the Cluster does not select the target. */
export function reportTarget(
  fleet: Fleet,
  cluster: string,
  key: string,
  now: number,
): TargetReport | undefined {
  const planned = fleet.plan.targets.get(key);
  if (!planned) return reportExcluded(fleet, key);
  const owner = fleet.ownerOf(key);
  if (!owner) return reportUnassigned(fleet, cluster);
  const pod = podName(cluster, owner.ordinal);

  const hold = fleet.devices.hold(key, planned.revision, now);
  if (hold) {
    const message =
      `${HELD_BACK}: the device accepted a connection and never answered, which blocked ${pod}. ` +
      "It is tried again later, or when its annotation operator.gnmic.dev/requested-at is set to " +
      "the current time";
    const heldSince = hold.since;
    return { outcome: "failing", reason: "HeldBack", message, pod, state: "failed", heldSince };
  }
  if (!owner.link?.reachable) {
    const holder = fleet.otherHolder(key, owner);
    if (holder?.link?.reachable && holder.streams(key, planned))
      return reportStreams(fleet, cluster, key, holder);
    const cause = causeOfAbsence(owner);
    const stays = fleet.quarantine.pods.has(key) ? `. ${CONFINED}` : "";
    return pending("PodUnavailable", `Pod ${pod} ${cause}${stays}`, pod);
  }
  if (owner.streams(key, planned)) return reportStreams(fleet, cluster, key, owner);
  const fault = fleet.devices.fault(key, planned.revision);
  if (fault) {
    const { reason, message, state, connection } = fault;
    return { outcome: "failing", reason, message, pod, state, connection };
  }
  const queued = Math.max(0, owner.assigned.size - owner.link.targets.size);
  return { ...reportWaiting(fleet, cluster, key, owner), queued };
}

/** Why the Target of this `<namespace>/<name>` is left out of the plan, if it is. */
export function reportExcluded({ plan }: Fleet, resource: string): TargetReport | undefined {
  const problem = plan.excluded.get(resource);
  return problem && { outcome: "failing", reason: problem.reason, message: problem.message };
}

function causeOfAbsence({ link, trouble }: Member): string {
  if (trouble) return `is not running: ${trouble}`;
  return link?.error ? `cannot be reached: ${link.error}` : "is not running";
}

function reportStreams(
  fleet: Fleet,
  cluster: string,
  key: string,
  { link, ordinal }: Member,
): TargetReport {
  const { state, connection, streams } = link?.targets.tracks.get(key)?.running ?? {};
  return {
    ...reportConnected(podName(cluster, ordinal), fleet.devices.silences.get(key)),
    state,
    connection,
    streams,
  };
}

/** Of a device whose streams are all open. */
export function reportConnected(pod: string, silences: Silences | undefined): TargetReport {
  const facts = { pod, ...(silences && { silent: silences.streams }) };
  return silences?.total
    ? { outcome: "failing", reason: NO_DATA, message: noDataMessage(silences), ...facts }
    : { outcome: "streaming", reason: "Streaming", message: `Streaming from ${pod}`, ...facts };
}

function reportUnassigned(fleet: Fleet, cluster: string): TargetReport {
  const { replicas, capacity } = fleet.plan;
  const anyPod = fleet.members
    .values()
    .some(
      ({ ordinal, standing }) =>
        ordinal < replicas && (standing === "up" || standing === "starting"),
    );
  if (anyPod && capacity !== undefined) {
    const message = `Every available pod of ${cluster} is at its capacity of ${capacity}`;
    return { outcome: "unassigned", reason: "InsufficientCapacity", message };
  }
  const trouble = fleet.members.values().find((member) => member.trouble)?.trouble;
  const message = `No pod of ${cluster} is available${trouble ? `: ${trouble}` : ""}`;
  return { outcome: "unassigned", reason: "NoPods", message };
}

function reportWaiting(fleet: Fleet, cluster: string, key: string, owner: Member): TargetReport {
  const pod = podName(cluster, owner.ordinal);
  if (owner.pod?.lacksTlsFiles) {
    const message = `${pod} lacks the files of the Cluster's clientTLS, and keeps what it runs until it is replaced`;
    return pending("AwaitingTLSFiles", message, pod);
  }
  const holder = fleet.otherHolder(key, owner);
  if (holder) {
    const from = podName(cluster, holder.ordinal);
    return pending("Pending", `Moving to ${pod}, once it has left ${from}`, pod);
  }
  const { link } = owner;
  const blocker = link?.tunnels.blocker?.id;
  if (blocker)
    return pending(
      "Pending",
      `${pod} is waiting for ${JSON.stringify(blocker)}, which dialled in and does not answer`,
      pod,
    );
  if (link?.error) return pending("ConfigRefused", `${pod} refuses its config: ${link.error}`, pod);
  return link?.targets.tracks.get(key)?.taken
    ? pending("Starting", `Connecting from ${pod}`, pod)
    : pending("Pending", `Waiting for its turn on ${pod}, which starts one device at a time`, pod);
}

function pending(reason: string, message: string, pod: string): TargetReport {
  return { outcome: "pending", reason, message, pod, state: "starting" };
}
