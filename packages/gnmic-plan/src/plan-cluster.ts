import { compare } from "@gnmic-ts/controller-runtime/internal";
import { Target, type Cluster } from "@gnmic-ts/gnmic-api";
import { admit } from "./admission.ts";
import type { ClusterPlan, PipelinePlan } from "./cluster-plan.ts";
import { clusterProblem, settingsOf, settingProblems } from "./cluster.ts";
import { exposureWarnings } from "./exposure.ts";
import type { ClusterInputs } from "./inputs.ts";
import { certificates } from "./objects/certificates.ts";
import { apiRootsConfigMaps, bootstrapConfig, configMap } from "./objects/config-map.ts";
import { disruptionBudgets } from "./objects/disruption-budget.ts";
import { collectorServices, prometheusServices } from "./objects/services.ts";
import { statefulSet } from "./objects/stateful-set.ts";
import { resolvePipeline, stoppedPipeline, type ResolvedPipeline } from "./pipeline.ts";
import { distinct, notFound } from "./problems.ts";
import { catalogOf } from "./select/catalog.ts";
import { enabledPipelines, omissionWarnings, unmatchedSelectors } from "./select/choice.ts";
import { targetFinder } from "./select/target-finder.ts";
import { TargetSelection } from "./select/target-selection.ts";
import { sharedConfig } from "./shared-config.ts";
import { shortNameWarnings } from "./short-names.ts";
import { planTargets } from "./targets.ts";
import { tlsFiles, type TlsFiles } from "./tls-files.ts";

/**
 * What a Cluster should run. A bad resource never makes it throw: it is left out, and named in
 * `problems`. Plans share whatever is unchanged between them, so treat the result as read-only.
 */
export function planCluster(inputs: ClusterInputs): ClusterPlan {
  const invalid = clusterProblem(inputs.cluster);
  // Nothing in an invalid spec can be relied on, so it counts as one that asks for no pods.
  const cluster = invalid ? withoutPods(inputs.cluster) : inputs.cluster;
  const catalog = catalogOf(inputs);
  const enabled = enabledPipelines(inputs);
  const pipelines = enabled.map((choices) =>
    invalid ? stoppedPipeline(choices, invalid) : resolvePipeline(choices, catalog, inputs),
  );
  admit(cluster, pipelines);
  const running = pipelines.filter(({ stopped }) => !stopped);
  const shared = sharedConfig(cluster, running);

  const tls = tlsFiles(cluster, inputs.tls);

  const selection = TargetSelection.of(enabled);
  const { targets, excluded, counts, problems } = planTargets(
    inputs,
    selection,
    pipelines,
    catalog.profiles,
  );
  const find = targetFinder(selection, inputs.targets);
  for (const pipeline of running) {
    pipeline.problems.push(...shortNameWarnings(pipeline, catalog, { find, planned: targets }));
  }
  const missingTargets = selection.missingRefs(inputs.targets);
  const summaries = pipelines
    .map(
      (pipeline) =>
        [pipeline.choices.name, summarise(pipeline, counts, selection, missingTargets)] as const,
    )
    .sort(([a], [b]) => compare(a, b));

  return {
    ...(invalid && { invalid }),
    ...(tls.pending && { tlsPending: tls.pending }),
    objects: invalid ? [] : objectsOf(inputs, running, tls),
    shared,
    targets,
    excluded,
    pipelines: new Map(summaries),
    problems: distinct([
      ...(invalid ? [invalid] : settingProblems(cluster)),
      ...(invalid ? [] : exposureWarnings(inputs, { shared, targets })),
      ...summaries.flatMap(([, summary]) => summary.problems),
      ...problems,
      ...inputs.pipelines
        .filter(({ spec }) => spec?.clusterRef === cluster.metadata.name)
        .flatMap(omissionWarnings),
    ]),
    ...settingsOf(cluster),
  };
}

function withoutPods({ apiVersion, kind, metadata }: Cluster): Cluster {
  return { apiVersion, kind, metadata, spec: { image: "", replicas: 0 } };
}

function objectsOf(
  { cluster, clusterDomain, openShift }: ClusterInputs,
  running: readonly ResolvedPipeline[],
  tls: TlsFiles,
): ClusterPlan["objects"] {
  const config = bootstrapConfig(cluster);
  return [
    ...certificates(cluster, clusterDomain),
    configMap(cluster, config),
    ...apiRootsConfigMaps(cluster, tls),
    ...collectorServices(cluster),
    statefulSet(cluster, config, {
      clusterDomain,
      digest: tls.digest,
      edition: tls.own?.edition,
      openShift,
    }),
    ...disruptionBudgets(cluster),
    ...prometheusServices(cluster, running),
  ];
}

function summarise(
  { choices, counts, subscriptions, outputs, inputs, problems, stopped }: ResolvedPipeline,
  targetCounts: ReadonlyMap<string, number>,
  selection: TargetSelection,
  missingTargets: ReadonlySet<string>,
): PipelinePlan {
  const { pipeline, refs, refsField, problems: selectorProblems } = choices.targets;
  const missing = refs
    .filter((name) => missingTargets.has(name))
    .map((name) => notFound(pipeline, refsField, Target, name));
  const unmatched = unmatchedSelectors(choices.targets, Target, (it) => selection.matchesAny(it));
  const named = [...subscriptions.values()].flatMap(({ resource }) => resource.spec.name || []);
  return {
    active: !stopped,
    counts: { targets: targetCounts.get(choices.name) ?? 0, ...counts },
    outputs: stopped ? [] : [...outputs.keys()],
    inputs: stopped ? [] : [...inputs.keys()],
    ...(!stopped && named.length > 0 && { namedSubscriptions: named }),
    problems: distinct([...problems, ...selectorProblems, ...unmatched, ...missing]),
  };
}
