// A plan, written as the status that it would lead to. The page then reads it like a cluster.
import { keyOf, kindInfo, type KubeObject } from "@gnmic-ts/controller-runtime/resource";
import { KINDS, type ClusterTargetState } from "@gnmic-ts/gnmic-api";
import { podName } from "@gnmic-ts/gnmic-plan";
import type { Health } from "../live/health.ts";
import { readerOfHeld } from "../live/held.ts";
import type { Reader } from "../live/reader.ts";
import type { FileProblem } from "../manifests/manifest.ts";
import type { ClusterPreview, PreviewOfCatalog } from "../manifests/preview.ts";
import type { Finding } from "./facts.ts";
import { worstFirst } from "./findings.ts";

const PLANNED: Health = { ready: true, reason: "Planned", message: "" };
const NO_ROOM: Health = {
  ready: false,
  reason: "InsufficientCapacity",
  message: "No pod has room for it",
};
const LEFT_OUT: Health = {
  ready: false,
  reason: "LeftOut",
  message: "A fault in its Pipeline, or in what it refers to, leaves it out",
};

/** By a Target's key and then by Cluster. One with no room there has no pod. */
type Places = Map<string, Record<string, ClusterTargetState>>;

export function readerOfPlan({ catalog, clusters, problems }: PreviewOfCatalog): Reader {
  const places = placesIn(clusters);
  const errors = Map.groupBy(
    problems.filter(({ severity }) => severity === "error"),
    (it) => `${it.kind} ${keyOf(it)}`,
  );
  const withStatus = (object: KubeObject): KubeObject => {
    const key = keyOf(object.metadata);
    const [error] = errors.get(`${object.kind} ${key}`) ?? [];
    const isTarget = object.kind === "Target";
    const { ready, reason, message } = error
      ? { ready: false, ...error }
      : isTarget
        ? healthAt(places.get(key))
        : PLANNED;
    const condition = { type: "Ready", status: ready ? "True" : "False", reason, message };
    const status = {
      conditions: [condition],
      observedGeneration: object.metadata.generation,
      clusterStates: isTarget ? places.get(key) : undefined,
      pods: object.kind === "Cluster" ? podsOf(clusters.find((it) => it.key === key)) : undefined,
    };
    return { ...object, status } as KubeObject;
  };
  const held = new Map(
    KINDS.map((kind) => [kindInfo(kind).kind, catalog.list<KubeObject>(kind).map(withStatus)]),
  );
  return readerOfHeld(
    (kind, namespace) =>
      (held.get(kindInfo(kind).kind) ?? []).filter(
        ({ metadata }) => !namespace || metadata.namespace === namespace,
      ),
    undefined,
  );
}

/** The problems that `plan` prints, with the devices that they leave out. */
export function findingsOfPlan(
  problems: readonly FileProblem[],
  seen: readonly Finding[],
): Finding[] {
  const own = problems.map(({ severity, reason, message, kind, name, file, line }): Finding => ({
    state: severity === "error" ? "fault" : "warning",
    reason,
    message: `${message} (${line > 0 ? `${file}:${line}` : file})`,
    subject: `${kind} ${name}`.trim(),
    devices: 0,
  }));
  return worstFirst([...seen.filter(({ devices }) => devices > 0), ...own]);
}

function placesIn(clusters: readonly ClusterPreview[]): Places {
  const places: Places = new Map();
  for (const { name, plan, pods, unassigned } of clusters) {
    const put = (key: string, state: ClusterTargetState): void => {
      const resource = plan.targets.get(key)?.resource ?? key;
      places.set(resource, { ...places.get(resource), [name]: state });
    };
    for (const [ordinal, keys] of pods.entries())
      for (const key of keys) put(key, { pod: podName(name, ordinal) });
    for (const key of unassigned) put(key, {});
  }
  return places;
}

function healthAt(states: Record<string, ClusterTargetState> | undefined): Health {
  if (!states) return LEFT_OUT;
  return Object.values(states).every(({ pod }) => pod) ? PLANNED : NO_ROOM;
}

function podsOf(cluster: ClusterPreview | undefined): object[] | undefined {
  return cluster?.pods.map(({ length }, ordinal) => ({
    name: podName(cluster.name, ordinal),
    ready: true,
    targets: length,
    streaming: length,
  }));
}
