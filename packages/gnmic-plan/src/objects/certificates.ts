import { defineKind, type KubeObject } from "@gnmic-ts/controller-runtime/resource";
import type { Cluster, ClusterTLS } from "@gnmic-ts/gnmic-api";
import { baseLabels, CLUSTER_LABEL, statefulSetName, tunnelServiceName } from "../names.ts";
import { namespaceOf } from "../problems.ts";
import { compact } from "../util/data.ts";

export const CERT_TYPE_LABEL = "operator.gnmic.dev/cert-type";
const MAX_COMMON_NAME_LENGTH = 64;

/** cert-manager's Certificate, as far as we use it. */
export interface Certificate extends KubeObject {
  spec: {
    secretName: string;
    secretTemplate?: { labels: Record<string, string> };
    issuerRef: { name: string; kind: string; group: string };
    commonName?: string;
    dnsNames: string[];
    usages: string[];
  };
  status?: {
    conditions?: { type: string; status: string; message?: string; observedGeneration?: number }[];
  };
}

/** The kind of cert-manager's Certificates. Its CRD may be absent. */
export const Certificate = defineKind<Certificate>({
  apiVersion: "cert-manager.io/v1",
  kind: "Certificate",
  plural: "certificates",
  namespaced: true,
});

/** Who presents a certificate: the pods' two servers, the pods to devices, or the operator to pods. */
export type Role = "api" | "tunnel" | "client" | "operator";

const ROLES: readonly Role[] = ["api", "operator", "tunnel", "client"];

export function tlsOf({ spec }: Cluster, role: Role): ClusterTLS | undefined {
  if (role === "client") return spec?.clientTLS;
  return role === "tunnel" ? spec?.grpcTunnel?.tls : spec?.api?.tls;
}

/** The name of a Certificate, and of its Secret. */
export function certificateName(clusterName: string, role: Role): string {
  return `gnmic-${clusterName}-${role}-tls`;
}

/** Whether the REST API's certificates come from a CA that the operator makes. */
export function hasOwnCa(cluster: Cluster): boolean {
  const tls = tlsOf(cluster, "api");
  return Boolean(tls) && !tls?.issuerRef;
}

/** The name of that CA's Secret, and of the ConfigMap that publishes its roots. */
export function authorityName(clusterName: string): string {
  return `gnmic-${clusterName}-api-ca`;
}

/** The name of a Secret that it has issued, and of the ConfigMap of roots that goes with that. */
export function editionName(clusterName: string, root: string, term: string): string {
  return `gnmic-${clusterName}-api-${root.slice(0, 8)}-${term.slice(0, 6)}`;
}

export function isEditionName(name: string): boolean {
  return /-api-\w{8}-\w{6}$/.test(name);
}

export function sharesRoot(edition: string, other: string): boolean {
  return edition.replace(/\w+$/, "") === other.replace(/\w+$/, "");
}

/** The roles whose certificates live in Secrets. The operator can mount no CSI volume. */
export function rolesWithSecrets(cluster: Cluster): Role[] {
  return ROLES.filter((role) => {
    const tls = tlsOf(cluster, role);
    return tls?.issuerRef && (role === "operator" || !tls.useCSIDriver);
  });
}

/** All pods share each one, so that scaling changes none. */
export function certificates(cluster: Cluster, clusterDomain: string): Certificate[] {
  const { name } = cluster.metadata;
  return rolesWithSecrets(cluster).map((role) => {
    const secretName = certificateName(name, role);
    const type = { [CERT_TYPE_LABEL]: role };
    const labels = { ...baseLabels(name), ...type };
    return {
      apiVersion: "cert-manager.io/v1",
      kind: "Certificate",
      metadata: { namespace: namespaceOf(cluster), name: secretName, labels },
      spec: {
        secretName,
        secretTemplate: { labels: { [CLUSTER_LABEL]: name, ...type } },
        ...certificateRequest(cluster, role, clusterDomain),
      },
    };
  });
}

/** What to ask of the issuer. `pod` is the first label of the pods' DNS names. */
export function certificateRequest(
  cluster: Cluster,
  role: Role,
  clusterDomain: string,
  pod = "*",
): Omit<Certificate["spec"], "secretName"> {
  const { issuerRef = "", issuerKind, issuerGroup } = tlsOf(cluster, role) ?? {};
  const serves = role === "api" || role === "tunnel";
  const dnsNames = dnsNamesOf(cluster, role, clusterDomain, pod);
  return compact({
    issuerRef: {
      name: issuerRef,
      kind: issuerKind || "Issuer",
      group: issuerGroup || "cert-manager.io",
    },
    // Devices often take the user's name from it, and some TLS stacks refuse an empty subject.
    commonName: dnsNames.find((name) => name.length <= MAX_COMMON_NAME_LENGTH),
    dnsNames,
    usages: ["digital signature", "key encipherment", serves ? "server auth" : "client auth"],
  });
}

export function dnsNamesOf(
  cluster: Cluster,
  role: Role,
  clusterDomain: string,
  pod = "*",
): string[] {
  const { name } = cluster.metadata;
  const namespace = namespaceOf(cluster);
  if (role === "client") return [`${name}.${namespace}`];
  if (role === "operator") return [`operator.${name}.${namespace}`];
  const qualified = (host: string): string[] =>
    ["", ".svc", `.svc.${clusterDomain}`].map((suffix) => `${host}.${namespace}${suffix}`);
  const headless = statefulSetName(name);
  const service = role === "tunnel" ? tunnelServiceName(name) : headless;
  return [service, ...qualified(service), ...qualified(`${pod}.${headless}`)];
}

/** The ConfigMap of the roots that the REST API accepts clients of. gNMIc takes only one file. */
export function apiRootsName(clusterName: string): string {
  return `gnmic-${clusterName}-controller-ca`;
}
