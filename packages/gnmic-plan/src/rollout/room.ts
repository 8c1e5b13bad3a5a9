// An extra pod that cannot be had means either a full cluster or a bad template. The first must not
// stall a rollout, or certificates would expire. The second must.
import type { Pod, StatefulSet } from "@gnmic-ts/controller-runtime/resource";
import type { ClusterPlan } from "../cluster-plan.ts";
import { podOrdinal } from "../names.ts";
import { isObserved, recordedLackOfRoom, spareOf } from "./marks.ts";
import type { Trouble } from "./pod-trouble.ts";

type Spec = Pod["spec"];

/** What an old pod's going would free, and the part of a pod's spec that asks for it. */
const SHORTAGES: [pattern: RegExp, need: (spec: Spec) => unknown][] = [
  [
    /Insufficient |exceeded quota.*requested: \S*(cpu|memory|storage)/,
    (spec) => spec?.containers[0]?.resources,
  ],
  [
    /anti-affinity/,
    (spec) => spec?.affinity?.podAntiAffinity?.requiredDuringSchedulingIgnoredDuringExecution,
  ],
  [
    /topology spread constraints/,
    (spec) =>
      spec?.topologySpreadConstraints?.filter((it) => it.whenUnsatisfiable === "DoNotSchedule"),
  ],
  [/exceeded quota|Too many pods|free ports/, () => undefined],
];

/** Why to roll in place, if the extra pod's trouble is only that the old pods are in its way. */
export function lackOfRoom(
  set: StatefulSet | undefined,
  pods: readonly Pod[],
  troubles: ReadonlyMap<number, Trouble>,
  plan: ClusterPlan,
): string | undefined {
  const recorded = recordedLackOfRoom(set);
  if (recorded !== undefined || !set || !isObserved(set)) return recorded;
  const trouble = troubles.get(spareOf(set) ?? -1);
  const isOld = ({ metadata }: Pod): boolean =>
    metadata.labels?.["controller-revision-hash"] !== set.status?.updateRevision;
  // An extra pod that is itself of an older template says nothing of this one.
  if (pods.some((pod) => podOrdinal(pod.metadata.name) === plan.replicas && isOld(pod)))
    return undefined;
  const old = pods.find(isOld);
  if (trouble?.reason !== "Unschedulable" && trouble?.reason !== "PodRefused") return undefined;
  const shortages = SHORTAGES.filter(([pattern]) => pattern.test(trouble.message));
  if (shortages.length === 0) return undefined;
  const asksAnew = shortages.some(
    ([, need]) => !isWithin(need(set.spec?.template.spec), need(old?.spec)),
  );
  // Then the new pod may not fit even in an old one's place, which is tried only if no device would notice.
  return !asksAnew || canSpareAPod(plan) ? trouble.message : undefined;
}

function canSpareAPod({ replicas, capacity, targets }: ClusterPlan): boolean {
  return (
    targets.size === 0 || (replicas > 1 && targets.size <= (replicas - 1) * (capacity ?? Infinity))
  );
}

/** Whether the pod has all that the template asks for. Admission may have given it more. */
function isWithin(asked: unknown, had: unknown): boolean {
  if (asked === undefined || asked === null) return true;
  if (typeof asked !== "object") return asked === had;
  return Object.entries(asked).every(([key, value]) =>
    isWithin(value, (had as Record<string, unknown> | undefined)?.[key]),
  );
}
