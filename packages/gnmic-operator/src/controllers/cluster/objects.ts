import {
  ConfigMap,
  PodDisruptionBudget,
  Service,
  StatefulSet,
  type Context,
  type KubeObject,
} from "@gnmic-ts/controller-runtime";
import type { Cluster } from "@gnmic-ts/gnmic-api";
import type { Fleet } from "@gnmic-ts/gnmic-fleet";

/** The kinds of a plan's objects, Certificates aside. */
export const OWNED = [StatefulSet, ConfigMap, Service, PodDisruptionBudget];

/** What applying a plan's objects depends on. */
export interface Circumstances {
  stored: StatefulSet | undefined;
  tlsPending: boolean;
}

export async function applyObjects(
  { plan, replicas }: Fleet,
  { stored, tlsPending }: Circumstances,
  ctx: Context<Cluster>,
): Promise<void> {
  if (plan.invalid) {
    for (const kind of OWNED) ctx.keep(kind);
    return;
  }
  // A new pod could not start, so nothing may roll the ones that run.
  if (tlsPending) for (const kind of [StatefulSet, ConfigMap]) ctx.keep(kind);
  const held = tlsPending ? ["StatefulSet", "ConfigMap"] : [];
  for (const object of plan.objects) {
    if (object.kind === "Certificate" || held.includes(object.kind)) continue;
    await ctx.apply(isStatefulSet(object) ? fitted(object, stored, replicas) : object);
  }
}

/** The pod policy cannot change, and the Go operator's StatefulSets have the other one. */
function fitted(
  planned: StatefulSet,
  stored: StatefulSet | undefined,
  replicas: number,
): KubeObject {
  const { podManagementPolicy } = stored?.spec ?? planned.spec ?? {};
  return { ...planned, spec: { ...planned.spec, replicas, podManagementPolicy } } as KubeObject;
}

function isStatefulSet(object: KubeObject): object is StatefulSet {
  return object.kind === "StatefulSet";
}
