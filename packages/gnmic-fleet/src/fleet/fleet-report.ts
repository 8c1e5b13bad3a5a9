import type { ComponentKind } from "../api/collector-api.ts";
import type { Fleet } from "./fleet.ts";
import type { Member, Tally } from "./member.ts";

const HELD_OUTPUT =
  "gNMIc never finished starting it, as when it cannot create a file. It is held back until edited";

/** How one pod is doing. */
export interface PodReport {
  ordinal: number;
  /** Whether it is up and takes targets. */
  serving: boolean;
  /** Whether its targets have been given to the others. */
  benched: boolean;
  targets: number;
  streaming: number;
  failing: number;
  /** Whether it runs its part of the plan. Devices that fail do not count against it. */
  current: boolean;
  error: string | undefined;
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

function reportPod(fleet: Fleet, member: Member, now: number): PodReport {
  const { ordinal, assigned, link } = member;
  const { streaming, failing, strays } = (member.tally ??= tally(fleet, member, now));
  const current = link?.reachable
    ? streaming + failing === assigned.size && !strays && link.shared.runs(fleet.shared)
    : assigned.size === 0 && member.drained;
  return {
    ordinal,
    serving: member.standing === "up",
    benched: member.standing === "benched",
    targets: assigned.size,
    streaming,
    failing,
    current,
    error: link?.surveyed ? link.error : undefined,
  };
}

function tally({ devices }: Fleet, member: Member, now: number): Tally {
  const { assigned, link } = member;
  const strays = link?.targets.tracks.keys().some((key) => !assigned.has(key)) ?? false;
  const counted = { streaming: 0, failing: 0, strays };
  for (const [key, planned] of assigned) {
    const { revision } = planned;
    if (link?.reachable && member.streams(key, planned)) counted.streaming += 1;
    else if (devices.fault(key, revision) ?? devices.hold(key, revision, now)) counted.failing += 1;
  }
  return counted;
}

/** Whether some pod is up, and every one that is has the plan's outputs, inputs and subscriptions. */
export function sharedConfigRuns(fleet: Fleet): boolean {
  const serving = [...fleet.members.values()].filter(({ standing }) => standing === "up");
  return serving.length > 0 && serving.every(({ link }) => link?.shared.runs(fleet.shared));
}

/** Each failed output and input once, with the reason of the first pod where it fails. */
export function componentFailures(fleet: Fleet): ComponentFailure[] {
  const links = [...fleet.members.values()]
    .sort((a, b) => a.ordinal - b.ordinal)
    .flatMap(({ link }) => (link?.reachable ? [link] : []));
  return (["outputs", "inputs"] as const).flatMap((kind) =>
    Object.keys(fleet.plan.shared[kind]).flatMap((key) => {
      if (kind === "outputs" && fleet.heldOutputs.holds(key, fleet.plan.shared)) {
        return [{ kind, key, reason: HELD_OUTPUT }];
      }
      const reason = links.map(({ shared }) => shared.states[kind].failure(key)).find(Boolean);
      return reason ? [{ kind, key, reason }] : [];
    }),
  );
}
