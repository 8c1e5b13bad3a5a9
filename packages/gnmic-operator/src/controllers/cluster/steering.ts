import type { StatefulSet } from "@gnmic-ts/controller-runtime";
import type { Fleet, SetFacts } from "@gnmic-ts/gnmic-fleet";
import { IN_PLACE, isObserved, SPARE, spareOf } from "@gnmic-ts/gnmic-plan/internal";

export function setFacts(
  stored: StatefulSet | undefined,
  noRoom: string | undefined,
): SetFacts | undefined {
  if (!stored) return undefined;
  const { spec, status } = stored;
  return {
    observed: isObserved(stored),
    partition: spec?.updateStrategy?.rollingUpdate?.partition ?? 0,
    revisionsDiffer: status?.currentRevision !== status?.updateRevision,
    spare: spareOf(stored),
    inPlace: noRoom !== undefined,
    ordered: spec?.podManagementPolicy === "OrderedReady",
  };
}

/** The part of the StatefulSet that the fleet decides. An undefined annotation is to be absent. */
export interface Steering {
  annotations: Record<string, string | undefined>;
  spec: Pick<NonNullable<StatefulSet["spec"]>, "replicas" | "updateStrategy">;
}

/** A new template must come with a partition that keeps Kubernetes from acting on it. */
export function steering(
  fleet: Fleet,
  stored: StatefulSet | undefined,
  noRoom: string | undefined,
  newTemplate: boolean,
): Steering {
  const { replicas, spare, rollout } = fleet;
  const partition = newTemplate ? replicas : Math.min(rollout.step.partition, replicas);
  const inPlace = noRoom !== undefined && !newTemplate && (rollout.underWay || !fleet.recovered);
  return {
    annotations: {
      [SPARE]: spare && String(spare.ordinal),
      [IN_PLACE]: inPlace ? `${stored?.status?.updateRevision}: ${noRoom}` : undefined,
    },
    // `kubectl rollout status` refuses the other strategy, OnDelete.
    spec: { replicas, updateStrategy: { type: "RollingUpdate", rollingUpdate: { partition } } },
  };
}

/** The pod policy cannot change, and the Go operator's StatefulSets have the other one. */
export function fitted(
  planned: StatefulSet,
  stored: StatefulSet | undefined,
  steered: Steering,
): StatefulSet {
  const { podManagementPolicy } = stored?.spec ?? planned.spec ?? {};
  const own = Object.entries(steered.annotations).flatMap(([name, value]) =>
    value ? [[name, value] as const] : [],
  );
  const annotations = { ...planned.metadata.annotations, ...Object.fromEntries(own) };
  return {
    ...planned,
    metadata: { ...planned.metadata, annotations },
    spec: { ...planned.spec!, ...steered.spec, podManagementPolicy },
  };
}
