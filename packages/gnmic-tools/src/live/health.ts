import { keyOf, Lease } from "@gnmic-ts/controller-runtime";
import type { KubeObject, ResourceStatus } from "@gnmic-ts/controller-runtime";
import { conditionOf, timestamp } from "@gnmic-ts/controller-runtime/internal";
import type { Target } from "@gnmic-ts/gnmic-api";
import type { Reader } from "./reader.ts";

/** An object of one of our kinds. */
export type Reported = KubeObject & { status?: ResourceStatus };

/** What an object's status says, or that it cannot be believed. */
export interface Health {
  ready: boolean;
  /** That of the Ready condition, or `NoStatus`, or `StaleStatus`. */
  reason: string;
  message: string;
}

/** The health of a Target that no Cluster is asked to collect from. */
export const UNSELECTED: Health = {
  ready: false,
  reason: "NotSelected",
  message: "No running Pipeline selects it",
};

/** The default of `run --leader-election-id`. */
export const LEASE_NAME = "47942d33.gnmic.dev";
/** Several times the life of a Lease, since this machine's clock may be off. */
const ABANDONED_AFTER_MS = 60_000;

export function healthOf(object: Reported): Health {
  const ready = conditionOf(object, "Ready");
  if (!ready)
    return { ready: false, reason: "NoStatus", message: "No operator has reported on it" };
  const seen = ready.observedGeneration ?? object.status?.observedGeneration ?? 0;
  if (seen < (object.metadata.generation ?? 0)) {
    return stale(`It was edited after its status was written, which said ${ready.reason}`);
  }
  return { ready: ready.status === "True", reason: ready.reason, message: ready.message };
}

/** The health of a Target that these Clusters select. A change of labels has no generation. */
export function healthOfSelected(target: Target, clusters: readonly string[]): Health {
  const health = healthOf(target);
  const states = clusters.map((cluster) => target.status?.clusterStates?.[cluster]);
  if (health.reason === "NotSelected" || (health.ready && states.includes(undefined))) {
    return stale("A Pipeline selects it, but its status does not show that yet");
  }
  // Ready speaks of the worst of all the Clusters that select it.
  const elsewhere =
    !health.ready && health.reason !== "StaleStatus" && health.reason !== "NoStatus";
  if (elsewhere && states.every((it) => it?.state === "running" && !it.failedReason)) {
    return { ready: true, reason: "Streaming", message: "" };
  }
  return health;
}

/** What the operator warns of on an object. */
export function warningsOf(object: Reported): string[] {
  const warned = conditionOf(object, "HasWarnings");
  return warned ? [about(object.kind, object.metadata.name, warned.message)] : [];
}

/** A message that names its object, once. */
export function about(kind: string, name: string, message: string): string {
  return message.includes(`${kind} "${name}"`) ? message : `${kind} ${name}: ${message}`;
}

/** Says so if the operator's Lease shows that none runs, as far as the user may see it. */
export async function operatorWarnings(reader: Reader, now = Date.now()): Promise<string[]> {
  const fields = { "metadata.name": LEASE_NAME };
  const leases = await reader.within(undefined).listIfAllowed(Lease, { fields });
  const renewed = (lease: Lease): number => Date.parse(lease.spec?.renewTime ?? "") || 0;
  const held = (lease: Lease): boolean =>
    Boolean(lease.spec?.holderIdentity) && now - renewed(lease) < ABANDONED_AFTER_MS;
  const [latest] = leases.toSorted((a, b) => renewed(b) - renewed(a));
  if (!latest || leases.some(held)) return [];
  const since = renewed(latest) ? ` since ${timestamp(renewed(latest))}` : "";
  return [
    `No operator has held the Lease ${keyOf(latest.metadata)}${since}, so all status may be stale`,
  ];
}

function stale(message: string): Health {
  return { ready: false, reason: "StaleStatus", message };
}
