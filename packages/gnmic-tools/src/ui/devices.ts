import { keyOf } from "@gnmic-ts/controller-runtime/resource";
import type { Pipeline, Target, TunnelTargetPolicy } from "@gnmic-ts/gnmic-api";
import { healthOfSelected, UNSELECTED, type Health } from "../live/health.ts";
import { pickerOf } from "../live/selection.ts";
import { dialledIn, pipelinesOfTunnel } from "../live/tunnels.ts";
import { isNamed, type Surroundings } from "../why/route.ts";
import { worseFirst, type Device, type Verdict } from "./facts.ts";
import { verdictOf } from "./verdicts.ts";

/** The reason of a device that streams into an Output that fails. */
export const UNDELIVERED = "NotDelivered";

/** A device, with what only the server needs. */
export interface Judged {
  device: Device;
  message: string;
}

/** The devices of one namespace. */
export function devicesOf(
  targets: readonly Target[],
  policies: readonly TunnelTargetPolicy[],
  around: Surroundings,
): Judged[] {
  const running = around.pipelines.filter(
    ({ spec }) => spec?.enabled && around.clusters.some(isNamed(spec.clusterRef)),
  );
  const pickers = running.map(pickerOf);
  const called = targets.map((target) => {
    const { namespace = "", name, labels = {} } = target.metadata;
    const pipelines = running.filter((_, at) => pickers[at]?.(target));
    const clusters = pipelines.map(({ spec }) => spec.clusterRef);
    const pods = Object.values(target.status?.clusterStates ?? {}).flatMap(({ pod }) => pod || []);
    const health = clusters.length > 0 ? healthOfSelected(target, clusters) : UNSELECTED;
    const { address } = target.spec;
    return judged(
      { key: keyOf(target.metadata), namespace, name, address, labels, pods },
      health,
      pipelines,
    );
  });
  const calling = dialledIn(policies).map((device) => {
    const { id: name = "", pod, reason = "NoStatus", message = "", policy } = device;
    const { namespace = "" } = policy.metadata;
    const facts = {
      key: `${namespace}/${name}`,
      namespace,
      name,
      address: "",
      labels: {},
      pods: pod ? [pod] : [],
    };
    return judged(
      facts,
      { ready: reason === "Streaming", reason, message },
      pipelinesOfTunnel(device, running),
    );
  });
  // One that dials in to two Clusters is one device, and `why` tells of both.
  const byKey = Map.groupBy([...called, ...calling], ({ device }) => device.key);
  return [...byKey.values()].map(
    (all) => all.toSorted((a, b) => worseFirst(a.device, b.device))[0]!,
  );
}

function judged(
  facts: Omit<Device, "state" | "reason" | "pipelines">,
  health: Health,
  pipelines: readonly Pipeline[],
): Judged {
  const { state, reason, message } = (health.ready && blockageIn(pipelines)) || verdictOf(health);
  return {
    device: { ...facts, state, reason, pipelines: pipelines.map((it) => it.metadata.name) },
    message,
  };
}

function blockageIn(pipelines: readonly Pipeline[]): Verdict | undefined {
  for (const { status } of pipelines) {
    const failing = status?.outputs?.find(({ delivery }) => delivery === "Failing");
    if (failing)
      return {
        state: "warning",
        reason: UNDELIVERED,
        message: `It streams, but Output ${failing.name} fails`,
      };
  }
  return undefined;
}
