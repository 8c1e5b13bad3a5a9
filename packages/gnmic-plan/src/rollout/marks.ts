// The annotations by which a StatefulSet remembers its rollout.
import type { Pod, StatefulSet } from "@gnmic-ts/controller-runtime/resource";
import { sha256 } from "../util/hash.ts";

/** On the pod template. It tells a change before Kubernetes has given that a revision. */
const TEMPLATE = "operator.gnmic.dev/template";
/** The ordinal of the extra pod. */
export const SPARE = "operator.gnmic.dev/extra-pod";
/** `<revision>: <why there is no room>` */
export const IN_PLACE = "operator.gnmic.dev/rolls-in-place";

export function spareOf({ metadata }: StatefulSet): number | undefined {
  const ordinal = metadata.annotations?.[SPARE];
  return ordinal === undefined ? undefined : Number(ordinal);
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
