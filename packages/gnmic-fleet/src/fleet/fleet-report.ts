import type { ComponentKind } from "../api/collector-api.ts";
import { waitsForServer, type OutputReport } from "./deliveries.ts";
import type { Fleet } from "./fleet.ts";
import type { Member, Tally } from "./member.ts";
import { NO_DATA } from "./silence-report.ts";
import { reportTunnels } from "./tunnel-report.ts";

const HELD_OUTPUT =
  "gNMIc never finished starting it, as when it cannot create a file, and took no other change. It is held back for a while, or until its destination is edited";

/** How one pod is doing. */
export interface PodReport {
  ordinal: number;
  /** Whether it is up and takes targets. */
  serving: boolean;
  /** Whether its targets have been given to the others, or lent to them. */
  covered: boolean;
  /** Whether it is the extra pod of a rollout. */
  spare: boolean;
  targets: number;
  streaming: number;
  failing: number;
  /** Those of the failing that are connected, and send nothing. */
  silent: number;
  /** Whether it runs its part of the plan. Devices that fail do not count against it. */
  current: boolean;
  error: string | undefined;
  /** Why Kubernetes does not run it, if that is known. */
  trouble: string | undefined;
}

/** An output or input that gNMIc accepted and could not start. */
export interface ComponentFailure {
  kind: ComponentKind;
  key: string;
  reason: string;
}

export function reportPods(fleet: Fleet, now: number): PodReport[] {
  const { replicas } = fleet;
  return [...fleet.members.values()]
    .filter((member) => member.ordinal < replicas)
    .sort((a, b) => a.ordinal - b.ordinal)
    .map((member) => reportPod(fleet, member, now));
}

/** The same, with the devices that have dialled in counted among each pod's targets. */
export function reportLoads(fleet: Fleet, cluster: string, now: number): PodReport[] {
  const tunnels = Map.groupBy(reportTunnels(fleet, cluster, now), ({ ordinal }) => ordinal);
  return reportPods(fleet, now).map((pod) => {
    const devices = tunnels.get(pod.ordinal) ?? [];
    return {
      ...pod,
      targets: pod.targets + devices.length,
      streaming: pod.streaming + devices.filter(({ outcome }) => outcome === "streaming").length,
      failing: pod.failing + devices.filter(({ outcome }) => outcome === "failing").length,
      silent: pod.silent + devices.filter(({ reason }) => reason === NO_DATA).length,
    };
  });
}

function reportPod(fleet: Fleet, member: Member, now: number): PodReport {
  const { ordinal, assigned, link } = member;
  const { streaming, failing, silent, strays } = (member.tally ??= tally(fleet, member, now));
  const idle = assigned.size === 0 && member.drained;
  // An extra pod with nothing to do speaks of the rollout, and not of the Cluster.
  const current =
    link?.reachable && !(idle && member === fleet.spare)
      ? streaming + failing === assigned.size &&
        !strays &&
        link.shared.runs(fleet.sharedFor(member))
      : idle;
  return {
    ordinal,
    serving: member.standing === "up",
    covered:
      member.standing === "benched" ||
      (assigned.size === 0 &&
        (fleet.assignment.loans.byLender.has(ordinal) || member.pod?.terminating === true)),
    spare: member === fleet.spare,
    targets: assigned.size,
    streaming,
    failing,
    silent,
    current,
    error: link?.surveyed ? link.error : undefined,
    trouble: member.trouble,
  };
}

function tally({ devices }: Fleet, member: Member, now: number): Tally {
  const { assigned, link } = member;
  const strays = link?.targets.tracks.keys().some((key) => !assigned.has(key)) ?? false;
  const counted = { streaming: 0, failing: 0, silent: 0, strays };
  for (const [key, planned] of assigned) {
    const { revision } = planned;
    const connected = link?.reachable && member.streams(key, planned);
    const silent = devices.silences.get(key)?.total;
    if (connected && !silent) counted.streaming += 1;
    else if (!connected && (devices.fault(key, revision) ?? devices.hold(key, revision, now)))
      counted.failing += 1;
    else if (silent && link?.reachable) {
      counted.failing += 1;
      counted.silent += 1;
    }
  }
  return counted;
}

/** Whether some pod is up, and every one that is has the plan's outputs, inputs and subscriptions. */
export function sharedConfigRuns(fleet: Fleet): boolean {
  const serving = reachable(fleet).filter(({ standing }) => standing === "up");
  return serving.length > 0 && serving.every((it) => it.link?.shared.runs(fleet.sharedFor(it)));
}

/** Each failed output and input once, with the reason of the first pod where it fails. */
export function componentFailures(fleet: Fleet, now: number): ComponentFailure[] {
  const { shared } = fleet;
  const members = reachable(fleet);
  const reasonOn = (member: Member, kind: ComponentKind, key: string): string | undefined => {
    const line = member.link?.shared;
    const reason = line?.states[kind].failure(key);
    if (kind === "inputs") return reason;
    // That is the fault of a server, and not of the Cluster.
    if (fleet.checksData && waitsForServer(member, key, shared, now)) return undefined;
    if (member.heldOutputs.among(shared.outputs, now).includes(key)) return HELD_OUTPUT;
    const blocker = line?.states.outputs.ignored.some(({ name }) => name === key)
      ? line.blocker?.name
      : undefined;
    return blocker && blocker !== key ? `${reason}, as it is still starting ${blocker}` : reason;
  };
  return (["outputs", "inputs"] as const).flatMap((kind) =>
    Object.keys(shared[kind]).flatMap((key) => {
      const reason = members.map((member) => reasonOn(member, kind, key)).find(Boolean);
      return reason ? [{ kind, key, reason }] : [];
    }),
  );
}

/** Whether each output delivers. Empty if the fleet does not check data. */
export function reportOutputs(fleet: Fleet, cluster: string, now: number): OutputReport[] {
  return fleet.checksData
    ? fleet.deliveries.report(cluster, fleet.shared, reachable(fleet), now)
    : [];
}

function reachable({ members, spare }: Fleet): Member[] {
  return [...members.values()]
    .filter((member) => member.link?.reachable && !(member === spare && member.drained))
    .sort((a, b) => a.ordinal - b.ordinal);
}
