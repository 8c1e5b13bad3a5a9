import type { KubeObject } from "@gnmic-ts/controller-runtime";
import type { Cluster, Pipeline, Target } from "@gnmic-ts/gnmic-api";
import { healthOf, healthOfSelected, UNSELECTED, warningsOf, type Health } from "../live/health.ts";
import { missesOf, pickerOf } from "../live/selection.ts";
import { nearest, suggesting } from "../manifests/nearest.ts";
import { remedyFor } from "./remedies.ts";
import { isNamed, routeOf, type Route, type Surroundings } from "./route.ts";

/** All that there is to say of one Target. */
export interface Explanation extends Health {
  namespace: string;
  name: string;
  /** What to do, when it is not ready. */
  remedy: string | null;
  /** Set for a device that has dialled in, which has no Target: the policy that admits it. */
  policy?: string;
  address: string;
  profile: string;
  labels: Record<string, string>;
  /** Its state in each Cluster, as last reported. */
  clusters: NonNullable<NonNullable<Target["status"]>["clusterStates"]>;
  selectedBy: Route[];
  notSelectedBy: { pipeline: string; reasons: string[] }[];
  warnings: string[];
}

/** Explains a Target from its status, and from the specs where they show more. */
export function explain(target: Target, around: Surroundings): Explanation {
  const { namespace = "", name, labels = {} } = target.metadata;
  const clusters = target.status?.clusterStates ?? {};
  const selectedBy: Route[] = [];
  const notSelectedBy: Explanation["notSelectedBy"] = [];
  const warnings = around.profiles.filter(isNamed(target.spec.profile)).flatMap(warningsOf);
  let nearMisses = 0;
  for (const pipeline of around.pipelines) {
    const by = pickerOf(pipeline)(target);
    const obstacles = obstaclesTo(pipeline, around.clusters);
    if (by && obstacles.length === 0) {
      selectedBy.push(routeOf(clusters[pipeline.spec.clusterRef], pipeline, by, around));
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
  if (routes.length === 0) return UNSELECTED;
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
