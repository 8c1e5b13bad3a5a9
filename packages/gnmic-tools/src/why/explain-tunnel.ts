import { warningsOf } from "../live/health.ts";
import { pipelinesOfTunnel, type DialledIn } from "../live/tunnels.ts";
import type { Explanation } from "./explain.ts";
import { tunnelRemedyFor } from "./remedies.ts";
import { routeOf, type Surroundings } from "./route.ts";

/** Explains a device that has dialled in, from its policy's status. */
export function explainTunnel(device: DialledIn, around: Surroundings): Explanation {
  const {
    policy,
    id = "",
    cluster = "",
    pod,
    reason = "NoStatus",
    message = "",
    silentSubscriptions,
  } = device;
  const ready = reason === "Streaming";
  const pipelines = pipelinesOfTunnel(device, around.pipelines);
  const clusters = { [cluster]: { pod, silentSubscriptions } };
  const { profile } = policy.spec;
  const { namespace = "" } = policy.metadata;
  const asTarget = {
    metadata: { namespace, name: id },
    spec: { address: "the far end of its tunnel", profile },
    status: { clusterStates: clusters },
  };
  return {
    namespace,
    name: id,
    ready,
    reason,
    message,
    remedy: ready ? null : tunnelRemedyFor(reason, asTarget),
    policy: policy.metadata.name,
    address: "",
    profile,
    labels: {},
    clusters,
    selectedBy: pipelines.map((it) => routeOf(device, it, "its policy", around)),
    notSelectedBy: [],
    warnings: [policy, ...pipelines].flatMap(warningsOf),
  };
}
