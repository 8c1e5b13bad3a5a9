// Targets that have the same Pipelines share a route, and those with the same profile a connection.
// While those stay the same, only the Targets that have changed are looked at.
import { isDeepStrictEqual } from "node:util";
import { Target, TargetProfile } from "@gnmic-ts/gnmic-api";
import { collectionProblem } from "./admission.ts";
import type { PlannedTarget, Problem } from "./cluster-plan.ts";
import type { ClusterInputs } from "./inputs.ts";
import { nameProblem, plannedFor, resourceKey, targetKey } from "./keys.ts";
import { ClaimedNames } from "./name-claims.ts";
import type { ResolvedPipeline } from "./pipeline.ts";
import { notFound, specProblem } from "./problems.ts";
import { connectionFor, type Connection } from "./render/connection.ts";
import { labelWarnings } from "./render/labels.ts";
import type { Shelf } from "./select/catalog.ts";
import { targetChanges } from "./select/target-changes.ts";
import type { TargetSelection } from "./select/target-selection.ts";
import { sortedSet } from "./util/data.ts";
import { sha256 } from "./util/hash.ts";
import { snapshot } from "./util/list-changes.ts";
import { intern } from "./util/memory.ts";
import { RevisedMap } from "./util/revised-map.ts";

/** What became of the selected Targets. */
export interface TargetsPlan {
  targets: ReadonlyMap<string, PlannedTarget>;
  excluded: ReadonlyMap<string, Problem>;
  /** How many Targets each Pipeline selects, by its name. */
  counts: Map<string, number>;
  problems: Set<Problem>;
}

interface Route {
  pipelines: readonly string[];
  subscriptions: string[];
  /** By the Target's `spec`. */
  rendered: WeakMap<object, Rendered>;
}

interface Rendered {
  name: string;
  connection: Connection;
  planned: PlannedTarget;
}

interface Ways {
  routes: Map<readonly string[], Route | Problem>;
  /** By the profile's name. */
  connections: Map<string, Connection | Problem | undefined>;
}

interface Planned extends Pick<TargetsPlan, "targets" | "excluded"> {
  from: readonly Target[];
  ways: Ways;
  /** Whether two Targets ask for one name, which any change may settle otherwise. */
  contested: boolean;
}

const NOTHING: Planned = {
  from: [],
  ways: { routes: new Map(), connections: new Map() },
  targets: new Map(),
  excluded: new Map(),
  contested: false,
};
const REVISION_LENGTH = 12;
const PLAIN_ADDRESS = /^[a-z\d][a-z\d.-]{0,200}:([1-9]\d{0,4})$/i;

// By the route's subscriptions: its PlannedTargets hold that array, so it lasts as long as they do.
// Then by its Pipelines, as several may have the same named Subscriptions.
const routes = new WeakMap<object, Map<string, Route>>();
const lastPlans = new WeakMap<TargetSelection, Planned>();

export function planTargets(
  inputs: ClusterInputs,
  selection: TargetSelection,
  pipelines: readonly ResolvedPipeline[],
  profiles: Shelf<TargetProfile>,
): TargetsPlan {
  const counts = new Map<string, number>();
  const problems = new Set<Problem>();
  const ways: Ways = { routes: new Map(), connections: new Map() };
  for (const [names, byProfile] of selection.census(inputs.targets)) {
    const size = byProfile.values().reduce((sum, count) => sum + count, 0);
    for (const name of names) counts.set(name, (counts.get(name) ?? 0) + size);
    const route = routeOf(names, pipelines);
    ways.routes.set(names, route);
    if ("reason" in route) continue;
    for (const name of byProfile.keys().filter((it) => !ways.connections.has(it))) {
      const profile = profiles.get(name);
      ways.connections.set(
        name,
        profile && connectionFor(profile, inputs, (it) => problems.add(it)),
      );
    }
    for (const name of byProfile.keys()) {
      for (const problem of labelProblems(profiles.get(name), route, pipelines))
        problems.add(problem);
    }
  }

  const last = lastPlans.get(selection);
  const planned = revise(
    last && !last.contested && sameWays(last.ways, ways) ? last : NOTHING,
    inputs.targets,
    selection,
    ways,
  );
  lastPlans.set(selection, planned);
  for (const problem of planned.excluded.values()) problems.add(problem);
  return { targets: planned.targets, excluded: planned.excluded, counts, problems };
}

/** What the profile's labels do to the data of the Pipelines on this route. */
function labelProblems(
  profile: TargetProfile | undefined,
  route: Route,
  all: readonly ResolvedPipeline[],
): Problem[] {
  if (!profile?.spec?.labels || specProblem(TargetProfile, profile)) return [];
  return all
    .filter(({ choices }) => route.pipelines.includes(choices.name))
    .flatMap(({ choices, outputs }) => labelWarnings(profile, choices.pipeline, outputs.values()));
}

function revise(
  last: Planned,
  from: readonly Target[],
  selection: TargetSelection,
  ways: Ways,
): Planned {
  const { removed, added } = targetChanges(last.from, from);
  const targets = new Map<string, PlannedTarget | undefined>();
  const excluded = new Map<string, Problem | undefined>();
  for (const target of removed) {
    if (plannedFor(last.targets, target)) targets.set(targetKey(target), undefined);
    if (last.excluded.has(resourceKey(target))) excluded.set(resourceKey(target), undefined);
  }
  const claims = new ClaimedNames(from);
  for (const target of added) {
    const route = ways.routes.get(selection.pipelinesOf(target));
    if (!route) continue;
    const connection = ways.connections.get(target.spec?.profile);
    const outcome = "reason" in route ? route : planTarget(target, route, connection);
    if ("reason" in outcome) {
      excluded.set(resourceKey(target), outcome);
      continue;
    }
    const key = outcome.config.name;
    const rival = targets.has(key) ? targets.get(key) : last.targets.get(key);
    targets.set(key, rival ? claims.settle(rival, outcome) : outcome);
  }
  for (const [key, problem] of claims.refusals(targets)) excluded.set(key, problem);
  return {
    from: snapshot(from),
    ways,
    contested: claims.contested,
    targets: RevisedMap.of(last.targets, targets),
    excluded: RevisedMap.of(last.excluded, excluded),
  };
}

/** One that only a side has is of no concern: all of its Targets are among the changed ones. */
function sameWays(a: Ways, b: Ways): boolean {
  const agree = <K>(old: Map<K, object | undefined>, next: Map<K, object | undefined>): boolean =>
    next.entries().every(([key, way]) => {
      if (!old.has(key) || old.get(key) === way) return true;
      return way !== undefined && "reason" in way && isDeepStrictEqual(old.get(key), way);
    });
  return agree(a.routes, b.routes) && agree(a.connections, b.connections);
}

/** What these Pipelines collect from a Target; if nothing, the first one's reason. */
function routeOf(names: readonly string[], all: readonly ResolvedPipeline[]): Route | Problem {
  const selecting = all.filter(({ choices }) => names.includes(choices.name));
  const collecting = selecting.filter((pipeline) => !collectionProblem(pipeline));
  const [problem] = selecting.flatMap((pipeline) => collectionProblem(pipeline) ?? []);
  if (problem && collecting.length === 0) return problem;
  const subscriptions = intern(
    sortedSet(collecting.flatMap((pipeline) => [...pipeline.subscriptions.keys()])),
  );
  const pipelines = sortedSet(collecting.map(({ choices }) => choices.name));
  const known = routes.get(subscriptions) ?? new Map<string, Route>();
  const route = known.get(pipelines.join()) ?? {
    pipelines,
    subscriptions,
    rendered: new WeakMap(),
  };
  routes.set(subscriptions, known.set(pipelines.join(), route));
  return route;
}

function planTarget(
  target: Target,
  { pipelines, subscriptions, rendered }: Route,
  connection: Connection | Problem | undefined,
): PlannedTarget | Problem {
  const { spec, metadata } = target;
  const last = rendered.get(spec);
  if (last && last.connection === connection && last.name === metadata.name) return last.planned;

  const problem = plainlyValid(target)
    ? undefined
    : (specProblem(Target, target) ?? nameProblem(target, "spec.source", spec.source));
  if (problem) return problem;
  if (!connection) return notFound(target, "spec.profile", TargetProfile, spec.profile);
  if ("reason" in connection) return connection;
  const planned = {
    config: {
      name: targetKey(target),
      address: spec.address,
      ...connection.settings,
      subscriptions,
    },
    revision: sha256(`${connection.digest} ${spec.address}`).slice(0, REVISION_LENGTH),
    pipelines,
    ...(spec.source && { resource: resourceKey(target) }),
  };
  rendered.set(spec, { name: metadata.name, connection, planned });
  return planned;
}

// Spares nearly every Target the full validation, which would dominate a cold start.
function plainlyValid({ spec }: Target): boolean {
  if (typeof spec?.address !== "string" || typeof spec.profile !== "string") return false;
  if (spec.source !== undefined) return false;
  return Number(PLAIN_ADDRESS.exec(spec.address)?.[1]) <= 65535 && spec.profile !== "";
}
