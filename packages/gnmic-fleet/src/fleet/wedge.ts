import type { ComponentConfig } from "@gnmic-ts/gnmic-plan";
import { BlockingOutputs, destinationOf } from "../link/blocking-outputs.ts";
import type { CollectorLink } from "../link/collector-link.ts";
import type { DeviceBook } from "../link/device-book.ts";
import { LONGEST_CLOSE_MS } from "../link/pace.ts";
import type { Member } from "./member.ts";

/** An output that has blocked a pod itself is likely to again, so it is worth a new pod this rarely. */
const CULPRIT_PATIENCE_MS = 3_600_000;

/** What keeps a pod from taking changes for good, as far as that can be told. */
export type Wedge =
  | { by: "target"; name: string; revision: string | undefined }
  | { by: "tunnel"; name: string }
  | { by: "output"; name: string; config: ComponentConfig }
  | { by: "close"; name: string }
  | { by: "unknown"; name?: undefined; suspects?: ComponentConfig[] };

/** Finds the wedged pods of a Cluster, and keeps their successors from the same fate. */
export class Wedges {
  /** Their UIDs, by ordinal. */
  readonly pods = new Map<number, string>();
  readonly blocking = new BlockingOutputs();

  constructor(
    private readonly devices: DeviceBook,
    private readonly tunnelDevices: DeviceBook,
  ) {}

  /** Returns a wedge once, when it is found. */
  check(member: Member, now: number, limitMs: number): Wedge | undefined {
    const { link, pod, ordinal } = member;
    if (!link?.reachable || !pod || this.pods.has(ordinal)) return undefined;
    const wedge = findWedge(link, this.blocking, now, limitMs);
    if (!wedge) return undefined;
    this.#blame(wedge, member, now);
    this.pods.set(ordinal, pod.uid);
    member.noteReplacing();
    return wedge;
  }

  #blame(wedge: Wedge, member: Member, now: number): void {
    if (wedge.by === "output") {
      this.blocking.blame(wedge.config);
      member.heldOutputs.hold(wedge.config, now);
    } else if (wedge.by === "unknown") {
      for (const config of wedge.suspects ?? []) this.blocking.suspect(config);
    } else if (wedge.by === "tunnel") {
      this.tunnelDevices.holdBack(wedge.name, "", now);
    } else if (wedge.by === "target" && wedge.revision) {
      this.devices.holdBack(wedge.name, wedge.revision, now);
    }
  }
}

/** Undefined unless one of the pod's queues has stood still for `limitMs`, or a close hangs. */
function findWedge(
  link: CollectorLink,
  blocking: BlockingOutputs,
  now: number,
  limitMs: number,
): Wedge | undefined {
  const { outputs, inputs } = link.shared.states;
  const { closing } = outputs;
  if (closing && now - closing.since >= LONGEST_CLOSE_MS)
    return { by: "close", name: closing.name };
  const { blocker } = link.tunnels;
  // While one blocks, the other targets only seem to be at fault.
  if (blocker)
    return now - blocker.since >= limitMs ? { by: "tunnel", name: blocker.id } : undefined;
  if (link.targets.stuckMs(now) >= limitMs) {
    const { head } = link.targets;
    return head
      ? { by: "target", name: head.key, revision: head.running?.revision }
      : { by: "unknown" };
  }
  // Inputs wait behind a deleted one, which gNMIc cannot stop while it dials a NATS server that is
  // gone. That leaves no culprit to hold back.
  if (inputs.ignored.some(({ config, since }) => config && now - since >= limitMs))
    return { by: "unknown" };
  return outputWedge(link, blocking, now, limitMs);
}

function outputWedge(
  { shared }: CollectorLink,
  blocking: BlockingOutputs,
  now: number,
  limitMs: number,
): Wedge | undefined {
  const { ignored } = shared.states.outputs;
  if (!ignored.some(({ config, since }) => config && now - since >= limitMs)) return undefined;
  const { name = "", config: culprit } = shared.blocker ?? {};
  if (!culprit) return { by: "unknown", suspects: ignored.flatMap(({ config }) => config ?? []) };
  // An output that keeps nothing else waiting harms nobody, and may yet start.
  const harms = ignored.some(({ config, since }) => {
    if (!config) return true;
    if (destinationOf(config) === destinationOf(culprit)) return false;
    return !blocking.hasBlocked(config) || now - since >= CULPRIT_PATIENCE_MS;
  });
  return harms ? { by: "output", name, config: culprit } : undefined;
}
