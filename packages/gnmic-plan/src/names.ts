// Names and labels are the Go operator's, as dashboards and ServiceMonitors rely on them.
import { sha256 } from "./util/hash.ts";

/** The label on a Cluster's pods and objects. Its value is the Cluster's name. */
export const CLUSTER_LABEL = "operator.gnmic.dev/cluster";

/** On the extra pod of a rollout. */
export const EXTRA_POD_LABEL = "operator.gnmic.dev/extra-pod";

/** On the Service of a `prometheus` output. */
export const PIPELINE_LABEL = "operator.gnmic.dev/pipeline";
export const OUTPUT_LABEL = "operator.gnmic.dev/output";

export const MAX_LABEL_LENGTH = 63;
// Kubernetes labels each pod with the StatefulSet's name and a revision of 11 characters.
const MAX_STATEFUL_SET_LENGTH = 52;
const HASH_LENGTH = 8;

/** The name of a Cluster's StatefulSet, and of its headless Service. */
export function statefulSetName(clusterName: string): string {
  return dnsLabel(`gnmic-${clusterName}`, MAX_STATEFUL_SET_LENGTH);
}

/** The name of one of a Cluster's pods. */
export function podName(clusterName: string, ordinal: number): string {
  return `${statefulSetName(clusterName)}-${ordinal}`;
}

/** The number that ends a pod's name, if one does. */
export function podOrdinal(pod: string): number | undefined {
  const digits = /-(0|[1-9]\d{0,8})$/.exec(pod)?.[1];
  return digits === undefined ? undefined : Number(digits);
}

/** A pod's full DNS name, which its certificate covers. */
export function podDnsName(
  cluster: { namespace?: string | undefined; name: string },
  ordinal: number,
  clusterDomain: string,
): string {
  const { name, namespace = "default" } = cluster;
  return `${podName(name, ordinal)}.${statefulSetName(name)}.${namespace}.svc.${clusterDomain}`;
}

export function configMapName(clusterName: string): string {
  return `gnmic-${clusterName}-config`;
}

export function tunnelServiceName(clusterName: string): string {
  return dnsLabel(`gnmic-${clusterName}-grpc-tunnel`);
}

/** Pipeline `a-b` with Output `c` spells the same as `a` with `b-c`, hence `taken`. */
export function prometheusServiceName(
  clusterName: string,
  pipeline: string,
  output: string,
  taken: ReadonlySet<string>,
): string {
  const plain = `gnmic-${clusterName}-prom-${pipeline}-${output}`;
  const name = dnsLabel(plain);
  return taken.has(name) ? withHash(plain, `${pipeline}/${output}`, MAX_LABEL_LENGTH) : name;
}

/** A resource's name as the value of a label. */
export function labelValue(name: string): string {
  return name.length > MAX_LABEL_LENGTH ? withHash(name, name, MAX_LABEL_LENGTH) : name;
}

export function baseLabels(clusterName: string): Record<string, string> {
  return {
    "app.kubernetes.io/name": "gnmic",
    "app.kubernetes.io/managed-by": "gnmic-operator",
    [CLUSTER_LABEL]: clusterName,
  };
}

function dnsLabel(name: string, limit = MAX_LABEL_LENGTH): string {
  return name.length > limit || name.includes(".") ? withHash(name, name, limit) : name;
}

function withHash(name: string, identity: string, limit: number): string {
  const stem = name.replaceAll(".", "-").slice(0, limit - HASH_LENGTH - 1);
  return `${stem.replace(/-+$/, "")}-${sha256(identity).slice(0, HASH_LENGTH)}`;
}
