// gNMIc loads a certificate or a root once, and fails on one that it cannot use. So the files are
// checked before any pod gets them, and a change to one of them has to roll the pods.
import { X509Certificate } from "node:crypto";
import { ConfigMap, type Secret } from "@gnmic-ts/controller-runtime/resource";
import type { Cluster } from "@gnmic-ts/gnmic-api";
import type { Problem } from "./cluster-plan.ts";
import type { TlsSources } from "./inputs.ts";
import {
  certificateName,
  editionName,
  hasOwnCa,
  rolesWithSecrets,
  tlsOf,
  type Role,
} from "./objects/certificates.ts";
import { editionIn } from "./own-ca/secrets.ts";
import { error, notFound } from "./problems.ts";
import { sortedSet } from "./util/data.ts";
import { sha256 } from "./util/hash.ts";

const PEM_BLOCK = /-----BEGIN [A-Z0-9 ]+-----[^-]*-----END [A-Z0-9 ]+-----/g;

/** The field of each TLS block, by the role of the pods in it. */
export const TLS_FIELDS = new Map<Role, string>([
  ["api", "spec.api.tls"],
  ["tunnel", "spec.grpcTunnel.tls"],
  ["client", "spec.clientTLS"],
]);

/** What the pods' TLS files come to. */
export interface TlsFiles {
  /** The roots of the REST API's clients. */
  apiRoots: string;
  /** With a CA of its own: the Secret for new pods, and the roots of all pods' certificates. */
  own?: { edition: string; roots: string };
  /** Changes with any file that the pods load. It covers no private key. */
  digest?: string;
  /** Why no pod could start with them yet. */
  pending?: Problem;
}

/** The Secrets and ConfigMaps that a valid Cluster's TLS files come from. */
export function referencedTls(cluster: Cluster): { secrets: string[]; bundles: string[] } {
  return {
    secrets: rolesWithSecrets(cluster).map((role) => certificateName(cluster.metadata.name, role)),
    bundles: sortedSet(TLS_FIELDS.keys().flatMap((role) => bundleRefs(cluster, role))),
  };
}

export function tlsFiles(cluster: Cluster, sources: TlsSources | undefined): TlsFiles {
  const { own, root, unready } = ownFiles(cluster, sources);
  if (!sources) return { apiRoots: "", ...(own && { own }) };
  const bundle = (role: Role): string[] =>
    bundleRefs(cluster, role).flatMap((name) => pemBlocks(rootsIn(sources.bundles.get(name))));
  const issued = (role: Role, key: string): string => {
    const secret = sources.secrets.get(certificateName(cluster.metadata.name, role));
    return Buffer.from(secret?.data?.[key] ?? "", "base64").toString();
  };
  const roles = rolesWithSecrets(cluster);
  const apiRoots = roles.includes("operator")
    ? sortedSet([
        ...pemBlocks(issued("operator", "ca.crt")),
        ...pemBlocks(sources.operatorRoots ?? ""),
        ...bundle("api"),
      ])
    : root
      ? sortedSet([root, ...bundle("api")])
      : [];
  const unissued = roles.find((role) => !issued(role, "tls.crt") || !issued(role, "tls.key"));
  const pending =
    bundleProblem(cluster, sources) ??
    unready ??
    (unissued && notIssued(cluster, unissued)) ??
    (roles.includes("operator") ? apiRootsProblem(cluster, apiRoots) : undefined);
  const loaded = [
    ...roles.flatMap((role) => (role === "operator" ? [] : issued(role, "tls.crt"))),
    ...apiRoots,
    ...bundle("tunnel"),
    ...bundle("client"),
  ];
  return {
    apiRoots: pemFile(apiRoots),
    ...(own && { own }),
    ...(loaded.length > 0 && { digest: sha256(JSON.stringify(loaded)) }),
    ...(pending && { pending }),
  };
}

function ownFiles(
  cluster: Cluster,
  sources: TlsSources | undefined,
): Pick<TlsFiles, "own"> & { root?: string; unready?: Problem } {
  if (!hasOwnCa(cluster)) return {};
  const edition = sources?.ownSecret ?? editionName(cluster.metadata.name, "00000000", "000000");
  const rootOf = (secret: Secret | undefined): string[] =>
    pemBlocks(editionIn(secret)?.pods.authority.toString() ?? "");
  const own = {
    edition,
    roots: pemFile(sortedSet([...(sources?.secrets.values() ?? [])].flatMap(rootOf))),
  };
  const [root] = rootOf(sources?.secrets.get(edition));
  if (root) return { own, root };
  const message = "The operator has yet to issue the certificates of spec.api.tls";
  return { own, unready: error(cluster, "CertificatesPending", message) };
}

function pemFile(blocks: readonly string[]): string {
  return blocks.map((block) => `${block}\n`).join("");
}

function bundleRefs(cluster: Cluster, role: Role): string[] {
  const name = tlsOf(cluster, role)?.bundleRef;
  return name ? [name] : [];
}

export function rootsIn(bundle: ConfigMap | undefined): string {
  const binary = bundle?.binaryData?.["ca.crt"] ?? "";
  return bundle?.data?.["ca.crt"] ?? Buffer.from(binary, "base64").toString();
}

function pemBlocks(text: string): string[] {
  return text.match(PEM_BLOCK) ?? [];
}

function notIssued(cluster: Cluster, role: Role): Problem {
  const name = certificateName(cluster.metadata.name, role);
  return error(cluster, "CertificatesPending", `Secret "${name}" holds no certificate yet`);
}

function bundleProblem(cluster: Cluster, { bundles }: TlsSources): Problem | undefined {
  for (const [role, field] of TLS_FIELDS) {
    for (const name of bundleRefs(cluster, role)) {
      if (!bundles.has(name)) return notFound(cluster, `${field}.bundleRef`, ConfigMap, name);
      const fault = rootsFault(pemBlocks(rootsIn(bundles.get(name))));
      if (!fault) continue;
      const message = `The key ca.crt of ConfigMap "${name}" (${field}.bundleRef) ${fault}: put only CA certificates there, in PEM`;
      return error(cluster, "InvalidBundle", message);
    }
  }
  return undefined;
}

function apiRootsProblem(cluster: Cluster, roots: readonly string[]): Problem | undefined {
  const fault = rootsFault(roots);
  if (!fault) return undefined;
  const name = certificateName(cluster.metadata.name, "operator");
  const message = `The key ca.crt of Secret "${name}" (with the operator's GNMIC_TLS_CA, if any) ${fault}: use an issuer that signs with a CA, and if it supplies no ca.crt, name its roots in spec.api.tls.bundleRef`;
  return error(cluster, "InvalidIssuer", message);
}

function rootsFault(blocks: readonly string[]): string | undefined {
  if (blocks.length === 0) return "holds no certificate";
  try {
    const authorities = blocks.every((block) => new X509Certificate(block).ca);
    return authorities ? undefined : "holds a certificate that is not a CA's, which gNMIc refuses";
  } catch {
    return "holds something that is not a certificate";
  }
}
