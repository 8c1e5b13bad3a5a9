import type { Pod } from "@gnmic-ts/controller-runtime";
import { conditionOf } from "@gnmic-ts/controller-runtime/internal";
import type { Cluster } from "@gnmic-ts/gnmic-api";
import { ownFailure, reportLoads, type Fleet, type Member } from "@gnmic-ts/gnmic-fleet";
import { podName } from "@gnmic-ts/gnmic-plan";
import { lastCrashOf, type Trouble } from "@gnmic-ts/gnmic-plan/internal";
import type { Verdict } from "../verdict.ts";

export const ROLLED_OUT = "RolledOut";

/** What a rollout is judged by, besides its fleet. */
export interface RolloutFacts {
  pods: readonly Pod[];
  troubles: ReadonlyMap<number, Trouble>;
  /** Whether some pod is not of the planned template. */
  behind: boolean;
  noRoom: string | undefined;
  /** Why the planned template has not reached the StatefulSet, if it has not. */
  blocked: Verdict | undefined;
  now: number;
}

/** True once every pod is of the planned template, has been up, and has started its own targets. */
export function judgeRollout(cluster: Cluster, fleet: Fleet, facts: RolloutFacts): Verdict {
  const { replicas } = fleet.plan;
  const own = [...fleet.members.values()].filter(({ ordinal }) => ordinal < replicas);
  // A pod that fails later is no rollout.
  const arrived =
    conditionOf(cluster, ROLLED_OUT)?.status === "True" ||
    (own.every(({ up }) => up) &&
      fleet.assignment.loans.hosts.size === 0 &&
      reportLoads(fleet, cluster.metadata.name, facts.now).every(
        (pod) => pod.streaming + pod.failing === pod.targets,
      ));
  if (!facts.behind && !fleet.rollout.underWay && arrived)
    return [true, "RolloutComplete", "Every pod is of the latest template"];
  if (facts.behind && facts.blocked) return facts.blocked;

  const stall = stallOf(cluster, fleet, facts);
  if (stall) return stall;
  const replaced = own.filter(({ pod }) => pod && !pod.outdated).length;
  const progress = fleet.rollout.underWay
    ? `${replaced} of ${replicas} pods have been replaced`
    : "The pods are starting";
  return facts.noRoom === undefined
    ? [false, "Rolling", progress]
    : [
        false,
        "RollingInPlace",
        `${progress}, one at a time, as there is no room for an extra one: ${facts.noRoom}`,
      ];
}

/** The trouble of a pod of the new template, which the rollout is waiting for. */
function stallOf(
  { metadata }: Cluster,
  fleet: Fleet,
  { pods, troubles, noRoom }: RolloutFacts,
): Verdict | undefined {
  if (!fleet.rollout.set?.observed) return undefined;
  const wanted = noRoom === undefined ? Infinity : fleet.plan.replicas;
  const fresh = fleet.members
    .values()
    .filter(({ ordinal, pod }) => ordinal < wanted && !pod?.outdated && !pod?.terminating);
  // One that crashes is up for a moment each time.
  const waitedFor = fleet.rollout.underWay && !fleet.rollout.step.emptying;
  for (const member of [...fresh].sort((a, b) => b.ordinal - a.ordinal)) {
    const { ordinal } = member;
    const name = podName(metadata.name, ordinal);
    const stored = pods.find((it) => it.metadata.name === name);
    const trouble =
      troubles.get(ordinal) ?? (stored && waitedFor ? lastCrashOf(stored) : undefined);
    if (trouble) return [false, trouble.reason, `${name}: ${trouble.message}`];
    const fault = member === fleet.spare ? faultOfSpare(member, fleet) : undefined;
    if (fault) return [false, "PodNotStarting", `${name}: ${fault}`];
  }
  return undefined;
}

function faultOfSpare(spare: Member, { members }: Fleet): string | undefined {
  const { pod, link } = spare;
  return pod?.ready && link?.error ? link.error : ownFailure(spare, members.values());
}
