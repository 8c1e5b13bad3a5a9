import type { KubeObject } from "@gnmic-ts/controller-runtime";
import type {
  Cluster,
  Output,
  Pipeline,
  Processor,
  Subscription,
  Target,
  TargetProfile,
} from "@gnmic-ts/gnmic-api";
import {
  healthOf,
  healthOfSelected,
  warningsOf,
  type Health,
  type Reported,
} from "../live/health.ts";
import { missesOf, picked, pickerOf } from "../live/selection.ts";
import { nearest, suggesting } from "../manifests/nearest.ts";
import { remedyFor } from "./remedies.ts";

/** The objects in a Target's namespace. */
export interface Surroundings {
  clusters: readonly Cluster[];
  pipelines: readonly Pipeline[];
  profiles: readonly TargetProfile[];
  subscriptions: readonly Subscription[];
  processors: readonly Processor[];
  outputs: readonly Output[];
}

/** All that there is to say of one Target. */
export interface Explanation extends Health {
  namespace: string;
  name: string;
  /** What to do, when it is not ready. */
  remedy: string | null;
  address: string;
  profile: string;
  labels: Record<string, string>;
  /** Its state in each Cluster, as last reported. */
  clusters: NonNullable<NonNullable<Target["status"]>["clusterStates"]>;
  selectedBy: Route[];
  notSelectedBy: { pipeline: string; reasons: string[] }[];
  warnings: string[];
}

/** The way that a Target's data takes through one Pipeline. */
export interface Route extends Health {
  pipeline: string;
  cluster: string;
  /** The field that picks the Target. */
  by: string;
  subscriptions: Part[];
  processors: Part[];
  outputs: Part[];
}

/** A Subscription, Processor or Output. `fault` is the reason why it cannot be used. */
export interface Part {
  name: string;
  type?: string | undefined;
  state?: string | undefined;
  fault?: string | undefined;
}

/** Explains a Target from its status, and from the specs where they show more. */
export function explain(target: Target, around: Surroundings): Explanation {
  const { namespace = "", name, labels = {} } = target.metadata;
  const selectedBy: Route[] = [];
  const notSelectedBy: Explanation["notSelectedBy"] = [];
  const warnings = around.profiles.filter(isNamed(target.spec.profile)).flatMap(warningsOf);
  let nearMisses = 0;
  for (const pipeline of around.pipelines) {
    const by = pickerOf(pipeline)(target);
    const obstacles = obstaclesTo(pipeline, around.clusters);
    if (by && obstacles.length === 0) {
      selectedBy.push(routeOf(target, pipeline, by, around));
      warnings.push(...warningsOf(pipeline));
      continue;
    }
    const reasons = by
      ? obstacles.map((obstacle) => `${by} picks it, but ${obstacle}`)
      : [...missesOf(pipeline, target), ...obstacles];
    // Those that would select it if they ran come first.
    const place = by ? nearMisses++ : notSelectedBy.length;
    notSelectedBy.splice(place, 0, { pipeline: pipeline.metadata.name, reasons });
  }

  const health = judge(target, selectedBy, around);
  const clusters = target.status?.clusterStates ?? {};
  if (selectedBy.length === 0 && Object.keys(clusters).length > 0) {
    warnings.push("Its status is stale: it still names a pod, which may still collect from it");
  }
  if (health.reason === "NotSelected" && healthOf(target).reason === "NoStatus") {
    warnings.push("No operator has reported on it");
  }
  return {
    namespace,
    name,
    ...health,
    remedy: health.ready ? null : remedyFor(health.reason, target),
    address: target.spec.address,
    profile: target.spec.profile,
    labels,
    clusters,
    selectedBy,
    notSelectedBy,
    warnings,
  };
}

function judge(target: Target, routes: readonly Route[], { profiles }: Surroundings): Health {
  if (routes.length === 0) {
    return { ready: false, reason: "NotSelected", message: "No running Pipeline selects it" };
  }
  const health = healthOfSelected(
    target,
    routes.map(({ cluster }) => cluster),
  );
  const absence = absenceOf("TargetProfile", target.spec.profile, profiles);
  return absence && !health.ready
    ? { ready: false, reason: "TargetProfileNotFound", message: absence }
    : health;
}

/** What keeps a Pipeline from running at all. */
function obstaclesTo({ spec }: Pipeline, clusters: readonly Cluster[]): string[] {
  if (spec?.enabled === false) return ["the Pipeline is disabled"];
  if (!spec?.enabled) return ["the Pipeline is disabled, as it leaves out spec.enabled"];
  const absence = absenceOf("Cluster", spec.clusterRef, clusters);
  return absence ? [absence] : [];
}

function absenceOf(kind: string, name: string, objects: readonly KubeObject[]): string | undefined {
  if (objects.some(isNamed(name))) return undefined;
  const names = objects.map(({ metadata }) => metadata.name);
  return suggesting(`${kind} "${name}" does not exist`, nearest(name, names));
}

function routeOf(target: Target, pipeline: Pipeline, by: string, around: Surroundings): Route {
  const { namespace, name } = pipeline.metadata;
  const { clusterRef, subscriptionRefs, subscriptionSelectors, outputs = {} } = pipeline.spec;
  const streams = target.status?.clusterStates?.[clusterRef]?.subscriptions;
  return {
    pipeline: name,
    cluster: clusterRef,
    by,
    ...healthOf(pipeline),
    subscriptions: picked(around.subscriptions, subscriptionRefs, subscriptionSelectors).map(
      (it) => ({
        name: it,
        state: streams?.[`${namespace}/${name}/${it}`],
        fault: faultOf(around.subscriptions.find(isNamed(it))),
      }),
    ),
    processors: picked(around.processors, outputs.processorRefs, outputs.processorSelectors).map(
      (it) => typedPart(it, around.processors),
    ),
    outputs: picked(around.outputs, outputs.outputRefs, outputs.outputSelectors).map((it) =>
      typedPart(it, around.outputs),
    ),
  };
}

function typedPart(name: string, candidates: readonly (Output | Processor)[]): Part {
  const part = candidates.find(isNamed(name));
  return { name, type: part?.spec.type, fault: faultOf(part) };
}

function faultOf(part: Reported | undefined): string | undefined {
  if (!part) return "NotFound";
  const { ready, reason } = healthOf(part);
  return ready ? undefined : reason;
}

function isNamed(name: string): (object: KubeObject) => boolean {
  return ({ metadata }) => metadata.name === name;
}
