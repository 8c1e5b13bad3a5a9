// The names and paths are the Go operator's.
import type { Pod } from "@gnmic-ts/controller-runtime/resource";
import type { Cluster } from "@gnmic-ts/gnmic-api";
import { compact } from "../util/data.ts";
import {
  apiRootsName,
  certificateName,
  certificateRequest,
  tlsOf,
  type Role,
} from "./certificates.ts";
import * as mounts from "../mounts.ts";

type PodSpec = NonNullable<Pod["spec"]>;
type Volume = NonNullable<PodSpec["volumes"]>[number];
type Source = Omit<Volume, "name">;
type Mount = NonNullable<PodSpec["containers"][number]["volumeMounts"]>[number];

const DIGEST_ANNOTATION = "operator.gnmic.dev/tls-files";
const CSI_DRIVER = "csi.cert-manager.io";

/** What TLS adds to the pod template. */
export interface TlsVolumes {
  volumes: Volume[];
  mounts: Mount[];
  annotations: Record<string, string>;
}

/** What those additions depend on, besides the Cluster. */
export interface TlsContext {
  clusterDomain: string;
  digest: string | undefined;
  /** The Secret from the Cluster's own CA, if it has one. */
  edition?: string | undefined;
  /** The group that may read what the CSI driver writes. */
  fsGroup?: number | undefined;
}

/** No volume is optional, so a pod starts only once all of its files are there. */
export function tlsVolumes(cluster: Cluster, context: TlsContext): TlsVolumes {
  const { api, grpcTunnel, clientTLS } = cluster.spec;
  const apiRoots = api?.tls && (context.edition ?? apiRootsName(cluster.metadata.name));
  const candidates: [name: string, path: string, source: Source | undefined][] = [
    ["tls-certs", mounts.API_TLS_DIR, keyPair(cluster, "api", context)],
    ["controller-ca", mounts.API_CA_DIR, roots(apiRoots)],
    ["tunnel-tls-certs", mounts.TUNNEL_TLS_DIR, keyPair(cluster, "tunnel", context)],
    ["tunnel-ca-bundle", mounts.TUNNEL_CA_DIR, roots(grpcTunnel?.tls?.bundleRef)],
    ["client-tls-certs", mounts.CLIENT_TLS_DIR, keyPair(cluster, "client", context)],
    ["client-ca-bundle", mounts.CLIENT_CA_DIR, roots(clientTLS?.bundleRef)],
  ];
  const used = candidates.filter(([, , source]) => source);
  return {
    volumes: used.map(([name, , source]) => ({ name, ...source })),
    mounts: used.map(([name, mountPath]) => ({ name, mountPath, readOnly: true })),
    annotations: context.digest ? { [DIGEST_ANNOTATION]: context.digest } : {},
  };
}

function roots(name: string | undefined): Source | undefined {
  return name ? { configMap: { name, items: items("ca.crt") } } : undefined;
}

function keyPair(cluster: Cluster, role: Role, context: TlsContext): Source | undefined {
  const tls = tlsOf(cluster, role);
  const edition = role === "api" ? context.edition : undefined;
  if (!tls?.issuerRef && !edition) return undefined;
  if (tls?.useCSIDriver) return csi(cluster, role, context);
  const secretName = edition ?? certificateName(cluster.metadata.name, role);
  return { secret: { secretName, items: items("tls.crt", "tls.key") } };
}

function csi(cluster: Cluster, role: Role, { clusterDomain, fsGroup }: TlsContext): Source {
  // The driver fills in the variable.
  const request = certificateRequest(cluster, role, clusterDomain, "${POD_NAME}");
  const attributes = compact({
    "issuer-name": request.issuerRef.name,
    "issuer-kind": request.issuerRef.kind,
    "issuer-group": request.issuerRef.group,
    "common-name": request.commonName,
    "dns-names": request.dnsNames.join(),
    "key-usages": request.usages.join(),
    "fs-group": fsGroup || undefined,
  });
  const volumeAttributes = Object.fromEntries(
    Object.entries(attributes).map(([key, value]) => [`${CSI_DRIVER}/${key}`, String(value)]),
  );
  return { csi: { driver: CSI_DRIVER, readOnly: true, volumeAttributes } };
}

function items(...keys: string[]): { key: string; path: string }[] {
  return keys.map((key) => ({ key, path: key }));
}
