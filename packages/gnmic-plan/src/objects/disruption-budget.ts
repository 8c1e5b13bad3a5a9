import type { PodDisruptionBudget } from "@gnmic-ts/controller-runtime/resource";
import type { Cluster } from "@gnmic-ts/gnmic-api";
import { baseLabels, CLUSTER_LABEL, statefulSetName } from "../names.ts";
import { namespaceOf } from "../problems.ts";

/** One pod at a time may be evicted, a lone or a broken one too, so no drain is ever blocked. */
export function disruptionBudgets(cluster: Cluster): PodDisruptionBudget[] {
  if (cluster.spec.disruptionBudget === false) return [];
  const { name } = cluster.metadata;
  const budget = {
    apiVersion: "policy/v1",
    kind: "PodDisruptionBudget",
    metadata: {
      namespace: namespaceOf(cluster),
      name: statefulSetName(name),
      labels: baseLabels(name),
    },
    spec: {
      // Not `maxUnavailable`, which the extra pod of a stalled rollout would use up for good.
      minAvailable: Math.max((cluster.spec.replicas ?? 1) - 1, 0),
      unhealthyPodEvictionPolicy: "AlwaysAllow",
      selector: { matchLabels: { [CLUSTER_LABEL]: name } },
    },
  };
  return [budget];
}
