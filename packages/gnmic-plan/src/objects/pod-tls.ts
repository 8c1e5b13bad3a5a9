// During a rollout old and new pods differ, so what a pod can do is read from the Pod itself.
import type { Pod } from "@gnmic-ts/controller-runtime/resource";
import type { Cluster } from "@gnmic-ts/gnmic-api";
import { API_TLS_DIR, CLIENT_CA_DIR, CLIENT_TLS_DIR } from "../mounts.ts";
import { isEditionName } from "./certificates.ts";

/** Whether the pod's REST API wants mutual TLS. */
export function servesTls(pod: Pod): boolean {
  return mounts(pod, API_TLS_DIR);
}

/** The Secret that a pod or a template has from its Cluster's own CA, if any. */
export function editionOf({ spec }: Pick<Pod, "spec">): string | undefined {
  const secret = spec?.volumes?.find(({ name }) => name === "tls-certs")?.secret?.secretName;
  return secret && isEditionName(secret) ? secret : undefined;
}

/** Whether the Cluster's targets name TLS files that this pod has not mounted. */
export function lacksClientFiles(pod: Pod, cluster: Cluster): boolean {
  const { issuerRef, bundleRef } = cluster.spec?.clientTLS ?? {};
  const needed = [...(issuerRef ? [CLIENT_TLS_DIR] : []), ...(bundleRef ? [CLIENT_CA_DIR] : [])];
  return needed.some((folder) => !mounts(pod, folder));
}

function mounts({ spec }: Pod, folder: string): boolean {
  const collector = spec?.containers.find(({ name }) => name === "gnmic");
  return collector?.volumeMounts?.some(({ mountPath }) => mountPath === folder) ?? false;
}
