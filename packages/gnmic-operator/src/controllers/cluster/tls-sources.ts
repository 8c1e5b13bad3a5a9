import { readFile } from "node:fs/promises";
import {
  ConfigMap,
  Secret,
  type Context,
  type Kind,
  type KubeObject,
  type Pod,
} from "@gnmic-ts/controller-runtime";
import type { Cluster } from "@gnmic-ts/gnmic-api";
import type { ClientCredentials } from "@gnmic-ts/gnmic-fleet";
import { certificateName, referencedTls, servesTls, type TlsSources } from "@gnmic-ts/gnmic-plan";
import {
  apiRootsName,
  editionOf,
  isOurs,
  ownSecrets,
  podCredentials,
} from "@gnmic-ts/gnmic-plan/internal";
import type { Settings } from "../../settings.ts";

/** What a Cluster's TLS files are made from, and how the operator reaches its pods. */
export interface ClusterTls {
  sources: TlsSources;
  credentials: (pod: Pod) => ClientCredentials | undefined;
}

/** It reads no Certificate, so the pods are served whatever becomes of cert-manager. */
export async function readTls(
  cluster: Cluster,
  pods: readonly Pod[],
  ctx: Context<Cluster>,
  paths: Settings["tlsFiles"],
  edition: Secret | undefined,
): Promise<ClusterTls> {
  const referenced = referencedTls(cluster);
  const own = certificateName(cluster.metadata.name, "operator");
  const api = certificateName(cluster.metadata.name, "api");
  // Pods go on serving TLS for a while after the Cluster has stopped asking for it.
  const dials =
    referenced.secrets.includes(own) || pods.some((pod) => servesTls(pod) && !editionOf(pod));
  // The Go operator gave each pod a certificate of its own.
  const served = [api, ...pods.filter(servesTls).flatMap(perPodSecret)];
  const [secrets, bundles, mounted] = await Promise.all([
    getAll(Secret, [...referenced.secrets, ...(dials ? [own, ...served] : [])], ctx),
    getAll(ConfigMap, referenced.bundles, ctx),
    dials ? readMounted(paths) : undefined,
  ]);
  const editions = await ctx.list(Secret, { labels: ownSecrets(cluster) });
  for (const secret of [...editions, ...(edition ? [edition] : [])])
    if (isOurs(cluster, secret)) secrets.set(secret.metadata.name, secret);
  const sources = {
    secrets,
    bundles,
    operatorRoots: mounted?.ca,
    ownSecret: edition?.metadata.name,
  };

  // Once the Cluster has left its issuer, only what the old pods mount has the bundle's roots.
  const { issuerRef, bundleRef = "" } = cluster.spec?.api?.tls ?? {};
  const rootsName = apiRootsName(cluster.metadata.name);
  const bundle = dials && !issuerRef ? await ctx.get(ConfigMap, rootsName) : bundles.get(bundleRef);
  const files = { own, served, bundle, mounted };
  return { sources, credentials: (pod) => podCredentials(pod, secrets, files) };
}

function perPodSecret(pod: Pod): string[] {
  const name = `${pod.metadata.name}-tls`;
  return mountedSecrets(pod).includes(name) ? [name] : [];
}

export function mountedSecrets({ spec }: Pod): string[] {
  return (spec?.volumes ?? [])
    .flatMap(({ secret, projected }) => [
      secret?.secretName,
      ...(projected?.sources ?? []).map((source) => source.secret?.name),
    ])
    .filter((name) => name !== undefined);
}

async function getAll<T extends KubeObject>(
  kind: Kind<T>,
  names: readonly string[],
  ctx: Context<Cluster>,
): Promise<Map<string, T>> {
  const found = await Promise.all([...new Set(names)].map((name) => ctx.get(kind, name)));
  return new Map(found.flatMap((object) => (object ? [[object.metadata.name, object]] : [])));
}

/** Read anew each time, as a kubelet renews them in place. */
async function readMounted(paths: Settings["tlsFiles"]): Promise<ClientCredentials | undefined> {
  const read = (path: string): Promise<string> => readFile(path, "utf8");
  try {
    const [cert, key, ca] = await Promise.all([read(paths.cert), read(paths.key), read(paths.ca)]);
    return { cert, key, ca };
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENOENT") return undefined;
    throw error;
  }
}
