import { compare } from "@gnmic-ts/controller-runtime/internal";
import { podName } from "@gnmic-ts/gnmic-plan";
import { matchingPolicy } from "@gnmic-ts/gnmic-plan/internal";
import type { Fleet } from "./fleet.ts";
import type { Member } from "./member.ts";
import { HELD_BACK, reportConnected, type TargetReport } from "./target-report.ts";

/** How one device that has dialled in is doing. */
export interface TunnelReport extends TargetReport {
  id: string;
  ordinal: number;
  /** `<namespace>/<name>` of the policy that admits it. */
  policy: string;
}

/** Every device that has dialled in to a pod within reach, and that a policy admits, by id. */
export function reportTunnels(fleet: Fleet, cluster: string, now: number): TunnelReport[] {
  if (!fleet.checksData) return [];
  const matches = fleet.plan.shared["tunnel-target-matches"];
  const reports = fleet.members.values().flatMap((member) =>
    [...(member.link?.reachable ? member.link.tunnels.devices : [])].flatMap(([id, { type }]) => {
      const policy = matchingPolicy(matches, id, type);
      const { ordinal } = member;
      return policy
        ? {
            ...reportDevice(fleet, member, id, podName(cluster, ordinal), now),
            id,
            ordinal,
            policy,
          }
        : [];
    }),
  );
  return [...reports].sort((a, b) => compare(a.id, b.id) || a.ordinal - b.ordinal);
}

function reportDevice(
  { tunnelDevices: book }: Fleet,
  { link }: Member,
  id: string,
  pod: string,
  now: number,
): TargetReport {
  const hold = book.hold(id, "", now);
  if (hold) {
    const message = `${HELD_BACK}: the device dialled in and never answered, which blocked a pod. It is tried again later`;
    return { outcome: "failing", reason: "HeldBack", message, pod, heldSince: hold.since };
  }
  const track = link?.tunnels.tracks.get(id);
  const silences = book.silences.get(id);
  const fault = book.fault(id, "");
  if (fault && track?.health !== "streaming")
    return { outcome: "failing", reason: fault.reason, message: fault.message, pod };
  // One that is being restarted for its silence has not changed.
  if (track?.health === "streaming" || silences?.total) return reportConnected(pod, silences);
  const blocker = link?.tunnels.blocker?.id;
  const message =
    !track && blocker
      ? `${pod} is waiting for ${JSON.stringify(blocker)}, which does not answer`
      : `Connecting from ${pod}`;
  return { outcome: "pending", reason: track ? "Starting" : "Pending", message, pod };
}
