import type { ComponentConfig } from "@gnmic-ts/gnmic-plan";
import { destinationOf, type BlockingOutputs } from "../link/blocking-outputs.ts";
import type { CollectorLink } from "../link/collector-link.ts";
import { LONGEST_CLOSE_MS } from "../link/pace.ts";

/** An output that has blocked a pod itself is likely to again, so it is worth a new pod this rarely. */
const CULPRIT_PATIENCE_MS = 3_600_000;

/** What keeps a pod from taking changes for good, as far as that can be told. */
export type Wedge =
  | { by: "target"; name: string; revision: string | undefined }
  | { by: "tunnel"; name: string }
  | { by: "output"; name: string; config: ComponentConfig }
  | { by: "close"; name: string }
  | { by: "unknown"; name?: undefined; suspects?: ComponentConfig[] };

/** Undefined unless one of the pod's queues has stood still for `limitMs`, or a close hangs. */
export function findWedge(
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
