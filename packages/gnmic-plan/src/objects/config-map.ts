import type { ConfigMap } from "@gnmic-ts/controller-runtime/resource";
import type { Cluster } from "@gnmic-ts/gnmic-api";
import { stringify } from "yaml";
import { API_CA_DIR, API_TLS_DIR, CONFIG_KEY, TUNNEL_CA_DIR, TUNNEL_TLS_DIR } from "../mounts.ts";
import { baseLabels, configMapName } from "../names.ts";
import { namespaceOf } from "../problems.ts";
import { restPortOf } from "../render/ports.ts";
import { sha256 } from "../util/hash.ts";
import { Memo } from "../util/memory.ts";
import { apiRootsName, authorityName } from "./certificates.ts";

const bootstrapConfigs = new Memo<string>();

/** The collector's config file: only what it cannot be told over its REST API. */
export function bootstrapConfig(cluster: Cluster): string {
  return bootstrapConfigs.get(cluster.spec, [], () => render(cluster));
}

function render(cluster: Cluster): string {
  const { api, grpcTunnel } = cluster.spec;
  const tunnelTls = grpcTunnel?.tls && {
    // Without a key pair the tunnel server makes up a self-signed one.
    ...(grpcTunnel.tls.issuerRef && keyPair(TUNNEL_TLS_DIR)),
    ...(grpcTunnel.tls.bundleRef && clientsOf(TUNNEL_CA_DIR)),
  };
  const apiTls = api?.tls && { ...keyPair(API_TLS_DIR), ...clientsOf(API_CA_DIR) };
  return stringify({
    log: true,
    "api-server": server(restPortOf(cluster), apiTls),
    "tunnel-server": grpcTunnel ? server(grpcTunnel.port, tunnelTls) : undefined,
  });
}

function server(port: number, tls: object | undefined): object {
  return { address: `:${port}`, "enable-metrics": true, tls };
}

function keyPair(folder: string): object {
  return { "cert-file": `${folder}/tls.crt`, "key-file": `${folder}/tls.key` };
}

// Plain `require` would take any certificate at all.
function clientsOf(folder: string): object {
  return { "ca-file": `${folder}/ca.crt`, "client-auth": "require-verify" };
}

/** Each template mounts its own copy, or an old pod that restarts would load the new one's. */
export function revisionKey(config: string): string {
  return `config-${sha256(config).slice(0, 10)}.yaml`;
}

export function configMap(cluster: Cluster, config: string): ConfigMap {
  return holding(cluster, configMapName(cluster.metadata.name), {
    [CONFIG_KEY]: config,
    [revisionKey(config)]: config,
  });
}

export function apiRootsConfigMaps(
  cluster: Cluster,
  { apiRoots, own }: { apiRoots: string; own?: { edition: string; roots: string } },
): ConfigMap[] {
  if (!cluster.spec.api?.tls) return [];
  const { name } = cluster.metadata;
  const ofClients = holding(cluster, own?.edition ?? apiRootsName(name), { "ca.crt": apiRoots });
  if (!own) return [ofClients];
  return [holding(cluster, authorityName(name), { "ca.crt": own.roots }), ofClients];
}

function holding(cluster: Cluster, name: string, data: Record<string, string>): ConfigMap {
  return {
    apiVersion: "v1",
    kind: "ConfigMap",
    metadata: { namespace: namespaceOf(cluster), name, labels: baseLabels(cluster.metadata.name) },
    data,
  };
}
