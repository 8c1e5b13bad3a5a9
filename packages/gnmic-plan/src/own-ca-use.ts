import type { Pod, Secret, StatefulSet } from "@gnmic-ts/controller-runtime/resource";
import type { Cluster } from "@gnmic-ts/gnmic-api";
import { clusterProblem } from "./cluster.ts";
import { authorityName, hasOwnCa } from "./objects/certificates.ts";
import { editionOf } from "./objects/pod-tls.ts";
import { isOurs } from "./own-ca/secrets.ts";

/** Whether the operator is to keep a CA for this Cluster now. */
export function wantsOwnCa(cluster: Cluster): boolean {
  return hasOwnCa(cluster) && !clusterProblem(cluster);
}

/** Who may need one of a Cluster's Secrets. */
export interface Users {
  cluster: Cluster;
  set: StatefulSet | undefined;
  pods: readonly Pod[];
  /** The edition for new pods. */
  edition: string | undefined;
}

/** The Secrets of the Cluster's own CA that no pod needs, or can come to need. */
export function spentSecrets(secrets: readonly Secret[], users: Users): Secret[] {
  const { cluster, set, pods, edition } = users;
  if (secrets.length === 0 || clusterProblem(cluster) || (hasOwnCa(cluster) && !edition)) return [];
  const { observedGeneration, currentRevision, updateRevision } = set?.status ?? {};
  // Until a rollout is over, an old pod may be made again.
  if (observedGeneration !== set?.metadata.generation || currentRevision !== updateRevision)
    return [];
  const mounted = [...pods, set?.spec?.template ?? {}].map(editionOf);
  const used = [edition, ...mounted].filter(Boolean);
  if (used.length > 0) used.push(authorityName(cluster.metadata.name));
  return secrets.filter((it) => isOurs(cluster, it) && !used.includes(it.metadata.name));
}
