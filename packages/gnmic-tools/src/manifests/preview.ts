import { compare } from "@gnmic-ts/controller-runtime/internal";
import { keyOf, Secret, Service, type KubeObject } from "@gnmic-ts/controller-runtime/resource";
import {
  Cluster,
  Input,
  Output,
  Pipeline,
  Processor,
  Subscription,
  Target,
  TargetProfile,
  TargetSource,
  TunnelTargetPolicy,
} from "@gnmic-ts/gnmic-api";
import { componentsInUse, referencedSecrets } from "@gnmic-ts/gnmic-plan";
import type { ClusterInputs, ClusterPlan, ClusterResources, Problem } from "@gnmic-ts/gnmic-plan";
import { DEFAULT_CLUSTER_DOMAIN, Planner } from "@gnmic-ts/gnmic-plan/internal";
import { maskedSecret } from "./builtins.ts";
import type { Catalog } from "./catalog.ts";
import type { InputFile } from "./files.ts";
import { placeCold, placeResized, type Layout } from "./layout.ts";
import { MAX_PODS } from "./limits.ts";
import { load } from "./load.ts";
import { Locator } from "./locator.ts";
import { error, warning, type FileProblem, type Finding } from "./manifest.ts";

/** What one Cluster would run, from cold. */
export interface ClusterPreview extends Layout {
  /** `<namespace>/<name>` */
  key: string;
  name: string;
  plan: ClusterPlan;
  disabledPipelines: string[];
}

/** What a set of files would run, and what is wrong with them. */
export interface Preview {
  clusters: ClusterPreview[];
  problems: FileProblem[];
}

/** The same, with the objects that it was made from. */
export interface PreviewOfCatalog extends Preview {
  catalog: Catalog;
}

interface SecretUse {
  user: KubeObject;
  name: string | undefined;
  keys: string[];
}

/** Plans every Cluster in the files as the operator would, resized to `replicas` if that is given. */
export async function preview(
  files: readonly InputFile[],
  namespace: string,
  planner = new Planner(),
  replicas?: number,
): Promise<PreviewOfCatalog> {
  const { catalog, problems: invalid } = load(files, namespace);
  const hasSources = catalog.list(TargetSource).length > 0;
  const ofSources = hasSources ? await (await import("./expand.ts")).expandSources(catalog) : [];
  const problems = clusterlessPipelines(catalog);
  const clusters = catalog
    .list(Cluster)
    .flatMap((cluster) => previewCluster(cluster, catalog, planner, problems, replicas) ?? [])
    .toSorted((a, b) => compare(a.key, b.key));

  // Clusters that share a resource each find its faults.
  const distinct = new Map(problems.map((problem) => [JSON.stringify(problem), problem]));
  const locator = new Locator(catalog);
  const located = [...distinct.values()].flatMap((problem) => locator.locate(problem) ?? []);
  const unexpanded = ofSources.filter(({ reason }) => reason === "NotExpanded");
  const judged = located.flatMap((problem) => allowingFor(unexpanded, problem));
  return { catalog, clusters, problems: [...invalid, ...ofSources, ...judged].toSorted(byPlace) };
}

/** A source that was not expanded may make the Targets that a ref or a selector misses. */
function allowingFor(sources: readonly Problem[], problem: FileProblem): FileProblem | [] {
  if (problem.reason === "SelectorMatchesNothing" && problem.message.startsWith("spec.targetS")) {
    return sources.some(({ namespace }) => namespace === problem.namespace) ? [] : problem;
  }
  const maker = sources.find(
    ({ namespace, name }) =>
      namespace === problem.namespace && problem.message.startsWith(`Target "${name}-`),
  );
  if (!maker) return problem;
  const message = `${problem.message} (TargetSource "${maker.name}" may make it)`;
  return { ...problem, severity: "warning", message };
}

function previewCluster(
  cluster: Cluster,
  catalog: Catalog,
  planner: Planner,
  problems: Problem[],
  replicas: number | undefined,
): ClusterPreview | undefined {
  const sized = structuredClone(cluster);
  if (replicas !== undefined) sized.spec.replicas = replicas;
  const inputs = inputsOf(sized, catalog, problems);
  const plan = planner.plan(inputs);
  for (const problem of plan.problems) problems.push(problem);
  if (Math.max(plan.replicas, cluster.spec.replicas ?? 0) > MAX_PODS) {
    const message = `has more than ${MAX_PODS} replicas, which is the most that plan shows`;
    problems.push(about(cluster, error("TooManyPods", message)));
    return undefined;
  }

  const { pods, unassigned, resize } =
    replicas === undefined
      ? placeCold(plan, planner.strategy)
      : placeResized(cluster, inputs.targets, plan, planner.strategy);
  if (unassigned.length > 0) {
    const message = `has no room for ${unassigned.length} of its targets: raise replicas or targetDistribution.perPodCapacity`;
    problems.push(about(cluster, warning("OverCapacity", message)));
  }

  const { name } = cluster.metadata;
  const disabledPipelines = inputs.pipelines
    .filter(({ spec }) => spec.clusterRef === name && !spec.enabled)
    .map(({ metadata }) => metadata.name);
  return { key: keyOf(cluster.metadata), name, plan, pods, unassigned, resize, disabledPipelines };
}

function inputsOf(cluster: Cluster, catalog: Catalog, problems: Problem[]): ClusterInputs {
  const { namespace } = cluster.metadata;
  const resources = {
    cluster,
    clusterDomain: DEFAULT_CLUSTER_DOMAIN,
    pipelines: catalog.list(Pipeline, namespace),
    targets: catalog.list(Target, namespace),
    profiles: catalog.list(TargetProfile, namespace),
    subscriptions: catalog.list(Subscription, namespace),
    outputs: catalog.list(Output, namespace),
    inputs: catalog.list(Input, namespace),
    processors: catalog.list(Processor, namespace),
    tunnelPolicies: catalog.list(TunnelTargetPolicy, namespace),
  };
  const secrets = new Map(
    catalog.list(Secret, namespace).map((secret) => [secret.metadata.name, secret]),
  );
  // Secrets are rarely kept beside manifests, so an absent one must not empty the plan.
  const absent = referencedSecrets(resources).filter((used) => !secrets.has(used));
  const uses = secretUses(resources);
  for (const name of absent) {
    const own = uses.filter((use) => use.name === name);
    secrets.set(
      name,
      maskedSecret(
        { namespace, name },
        own.flatMap(({ keys }) => keys),
      ),
    );
    const message = `Secret "${name}" is not in these files, so a placeholder stands in for it`;
    for (const { user } of own) problems.push(about(user, warning("SecretNotFound", message)));
  }
  return { ...resources, secrets, services: catalog.list(Service) };
}

function secretUses(resources: ClusterResources): SecretUse[] {
  return [
    ...resources.profiles.map((user) => ({
      user,
      name: user.spec.credentialsRef,
      keys: ["username", "password"],
    })),
    ...componentsInUse(resources).flatMap((user) =>
      (user.spec.configFrom ?? []).map(({ secretKeyRef: { name, key } }) => ({
        user,
        name,
        keys: [key],
      })),
    ),
  ];
}

function clusterlessPipelines(catalog: Catalog): Problem[] {
  return catalog.list(Pipeline).flatMap((pipeline) => {
    const name = pipeline.spec.clusterRef;
    if (catalog.find("Cluster", { namespace: pipeline.metadata.namespace, name })) return [];
    return about(pipeline, error("ClusterNotFound", `Cluster "${name}" is not in these files`));
  });
}

function about({ kind, metadata }: KubeObject, finding: Finding): Problem {
  return { ...finding, kind, namespace: metadata.namespace ?? "", name: metadata.name };
}

function byPlace(a: FileProblem, b: FileProblem): number {
  if (a.file === b.file) return a.line - b.line;
  return compare(a.file, b.file);
}
