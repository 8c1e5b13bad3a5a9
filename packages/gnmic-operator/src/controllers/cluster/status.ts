import type { Context } from "@gnmic-ts/controller-runtime";
import type { Cluster } from "@gnmic-ts/gnmic-api";
import {
  componentFailures,
  reportTunnels,
  type Fleet,
  type PodReport,
} from "@gnmic-ts/gnmic-fleet";
import { CLUSTER_LABEL, podName, type ClusterPlan } from "@gnmic-ts/gnmic-plan";
import { describeFailure, summarise, type Verdict } from "../verdict.ts";

/** Fills in a Cluster's status from what its pods really run. */
export function writeClusterStatus(
  cluster: Cluster,
  fleet: Fleet,
  pods: readonly PodReport[],
  now: number,
  ctx: Context<Cluster>,
): void {
  const { name } = cluster.metadata;
  const { plan, assignment } = fleet;
  const unassigned = assignment.unassigned.length;
  Object.assign(ctx.status, {
    ...countParts(plan),
    selector: `${CLUSTER_LABEL}=${name}`,
    replicas: pods.filter(({ spare }) => !spare).length,
    readyReplicas: pods.filter(({ serving, spare }) => serving && !spare).length,
    targetsCount: plan.targets.size + plan.excluded.size + reportTunnels(fleet, name, now).length,
    streamingTargets: sum(pods, ({ streaming }) => streaming),
    failingTargets: sum(pods, ({ failing }) => failing) + plan.excluded.size,
    unassignedTargets: unassigned,
    pods: pods.map(({ ordinal, serving, targets, streaming }) => ({
      name: podName(name, ordinal),
      ready: serving,
      targets,
      streaming,
    })),
    balancedOver: assignment.settledOver(ctx.status.balancedOver, pods),
  });

  const applied = judgeConfig(name, fleet, pods, now);
  ctx.conditions.set("Ready", ...judgeReady(fleet, pods, applied));
  ctx.conditions.set("ConfigApplied", ...applied);
  if (unassigned > 0 && plan.capacity !== undefined) {
    const message = `${unassigned} targets have no pod: raise replicas or perPodCapacity`;
    ctx.conditions.set("CapacityExhausted", true, "InsufficientCapacity", message);
  } else {
    ctx.conditions.set("CapacityExhausted", false, "SufficientCapacity");
  }
}

function judgeConfig(
  cluster: string,
  fleet: Fleet,
  pods: readonly PodReport[],
  now: number,
): Verdict {
  const failures = componentFailures(fleet, now);
  if (failures.length > 0) {
    return [false, "ConfigurationFailed", summarise(failures.map(describeFailure))];
  }
  const behind = pods.filter(({ current }) => !current);
  if (behind.length === 0) return [true, "ConfigurationApplied", "The pods run the plan"];
  const messages = behind.map(
    ({ ordinal, serving, error, trouble }) =>
      `${podName(cluster, ordinal)}: ${trouble ?? error ?? (serving ? "taking changes" : "not ready")}`,
  );
  const failed = behind.some(({ error }) => error !== undefined);
  return [false, failed ? "ConfigurationFailed" : "ConfigurationPending", summarise(messages)];
}

function judgeReady(fleet: Fleet, pods: readonly PodReport[], applied: Verdict): Verdict {
  const { replicas } = fleet.plan;
  const serving = pods.filter((pod) => pod.serving && pod.ordinal < replicas).length;
  const count = `${serving} of ${replicas} pods are ready`;
  if (serving === 0 && !pods.some((pod) => pod.spare && pod.serving && pod.targets > 0)) {
    const trouble = pods.find((pod) => pod.trouble && !pod.spare)?.trouble;
    return [false, "ClusterNotReady", trouble ? `${count}: ${trouble}` : count];
  }
  if (!applied[0]) return [false, "ClusterNotReady", applied[2]];
  if (serving === replicas) return [true, "ClusterReady", count];

  // Ready without a pod only once the others have taken over all of its work.
  const covered =
    fleet.assignment.unassigned.length === 0 &&
    pods.every((pod) => pod.serving || pod.covered || pod.spare);
  return covered ? [true, "ClusterPartiallyReady", count] : [false, "ClusterNotReady", count];
}

function countParts({ pipelines }: ClusterPlan): Partial<NonNullable<Cluster["status"]>> {
  const counts = [...pipelines.values()].map((pipeline) => pipeline.counts);
  return {
    pipelinesCount: pipelines.size,
    subscriptionsCount: sum(counts, ({ subscriptions }) => subscriptions),
    inputsCount: sum(counts, ({ inputs }) => inputs),
    outputsCount: sum(counts, ({ outputs }) => outputs),
  };
}

function sum<T>(items: readonly T[], value: (item: T) => number): number {
  return items.reduce((total, item) => total + value(item), 0);
}
