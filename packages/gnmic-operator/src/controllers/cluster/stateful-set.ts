// How a rollout is written into the StatefulSet, and read back from it.
import type { Pod, StatefulSet } from "@gnmic-ts/controller-runtime";
import type { Fleet, SetFacts } from "@gnmic-ts/gnmic-fleet";
import { sha256 } from "@gnmic-ts/gnmic-plan/internal";

/** On the pod template. It tells a change before Kubernetes has given that a revision. */
const TEMPLATE = "operator.gnmic.dev/template";
const SPARE = "operator.gnmic.dev/extra-pod";
/** `<revision>: <why there is no room>` */
const IN_PLACE = "operator.gnmic.dev/rolls-in-place";

export function setFacts(
  stored: StatefulSet | undefined,
  noRoom: string | undefined,
): SetFacts | undefined {
  if (!stored) return undefined;
  const { metadata, spec, status } = stored;
  const spare = metadata.annotations?.[SPARE];
  return {
    observed: isObserved(stored),
    partition: spec?.updateStrategy?.rollingUpdate?.partition ?? 0,
    revisionsDiffer: status?.currentRevision !== status?.updateRevision,
    spare: spare === undefined ? undefined : Number(spare),
    inPlace: noRoom !== undefined,
    ordered: spec?.podManagementPolicy === "OrderedReady",
  };
}

export function isObserved({ metadata, status }: StatefulSet): boolean {
  return status?.observedGeneration === metadata.generation;
}

/** Why the present template is rolled in place, if it is. */
export function recordedLackOfRoom(stored: StatefulSet | undefined): string | undefined {
  const prefix = `${stored?.status?.updateRevision}: `;
  const record = stored?.metadata.annotations?.[IN_PLACE];
  return record?.startsWith(prefix) ? record.slice(prefix.length) : undefined;
}

export function templateOf(object: StatefulSet | Pod | undefined): string | undefined {
  const template =
    object?.kind === "Pod" ? object : (object as StatefulSet | undefined)?.spec?.template;
  return template?.metadata?.annotations?.[TEMPLATE];
}

/** The planned StatefulSet, with its template marked. */
export function marked(planned: StatefulSet): StatefulSet {
  const { template } = planned.spec!;
  const annotations = {
    ...template.metadata?.annotations,
    [TEMPLATE]: sha256(JSON.stringify(template)).slice(0, 16),
  };
  return {
    ...planned,
    spec: {
      ...planned.spec!,
      template: { ...template, metadata: { ...template.metadata, annotations } },
    },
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
