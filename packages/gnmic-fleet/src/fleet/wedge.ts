import type { ComponentConfig } from "@gnmic-ts/gnmic-plan";
import type { CollectorLink } from "../link/collector-link.ts";

/** What keeps a pod from taking changes for good, as far as that can be told. */
export type Wedge =
  | { by: "target"; name: string; revision: string | undefined }
  | { by: "output"; name: string; config: ComponentConfig }
  | { by: "unknown"; name?: undefined };

/** Undefined unless one of the pod's queues has stood still for `limitMs`. */
export function findWedge(link: CollectorLink, now: number, limitMs: number): Wedge | undefined {
  if (link.targets.stuckMs(now) >= limitMs) {
    const { head } = link.targets;
    return head
      ? { by: "target", name: head.key, revision: head.running?.revision }
      : { by: "unknown" };
  }
  const { outputs, inputs } = link.shared.states;
  const { silent } = outputs;
  if (silent && now - silent.since >= limitMs) return { by: "output", ...silent };
  // Inputs wait behind a deleted one, which gNMIc cannot stop while it dials a NATS server that is
  // gone. That leaves no culprit to hold back.
  return inputs.silentMs(now) >= limitMs ? { by: "unknown" } : undefined;
}
