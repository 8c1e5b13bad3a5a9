import type { Pod } from "@gnmic-ts/controller-runtime/resource";
import type { Cluster } from "@gnmic-ts/gnmic-api";
import { CLUSTER_LABEL, EXTRA_POD_LABEL } from "../names.ts";

type Affinity = NonNullable<NonNullable<Pod["spec"]>["affinity"]>;

const WEIGHTS = { "kubernetes.io/hostname": 100, "topology.kubernetes.io/zone": 50 };

/**
 * The user's affinity, and a wish to keep the pods apart unless the user has wishes of their own.
 * A spread constraint would not do: one over zones ignores every node that is in none.
 */
export function affinityOf({ metadata, spec }: Cluster): Affinity | undefined {
  const own: Affinity | undefined = spec.podTemplate?.affinity;
  const wishes =
    own?.podAffinity ??
    own?.podAntiAffinity ??
    own?.nodeAffinity?.preferredDuringSchedulingIgnoredDuringExecution;
  if (wishes || spec.podTemplate?.topologySpreadConstraints?.length) return own;
  const apart = Object.entries(WEIGHTS).map(([topologyKey, weight]) => ({
    weight,
    podAffinityTerm: {
      topologyKey,
      labelSelector: {
        matchLabels: { [CLUSTER_LABEL]: metadata.name },
        // It is about to go, and would push the pods that stay together.
        matchExpressions: [{ key: EXTRA_POD_LABEL, operator: "DoesNotExist" }],
      },
    },
  }));
  return { ...own, podAntiAffinity: { preferredDuringSchedulingIgnoredDuringExecution: apart } };
}
