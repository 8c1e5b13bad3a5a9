// What the operator presents to a pod that serves TLS, and verifies it by.
import type { ConfigMap, Pod, Secret } from "@gnmic-ts/controller-runtime/resource";
import { sharesRoot } from "./objects/certificates.ts";
import { editionOf } from "./objects/pod-tls.ts";
import { editionIn, fileIn } from "./own-ca/secrets.ts";
import { rootsIn } from "./tls-files.ts";

type Secrets = ReadonlyMap<string, Secret>;

/** In PEM. */
interface Credentials {
  cert: string;
  key: string;
  ca: string;
}

/** What there is for the pods that have their certificate from an issuer. */
export interface IssuerFiles {
  /** The names of the operator's Secret, and of the pods'. */
  own: string;
  served: readonly string[];
  /** More roots, as an issuer may supply none, or not all. */
  bundle: ConfigMap | undefined;
  /** The files that were mounted into the operator. */
  mounted: Credentials | undefined;
}

export function podCredentials(
  pod: Pod,
  secrets: Secrets,
  files: IssuerFiles,
): Credentials | undefined {
  const edition = editionOf(pod);
  return edition ? editionCredentials(edition, secrets) : issuerCredentials(secrets, files);
}

/** If an edition is lost, any other of its root will do. */
export function editionCredentials(name: string, secrets: Secrets): Credentials | undefined {
  const kin = [name, ...secrets.keys().filter((other) => sharesRoot(name, other))];
  const operator = kin.map((it) => editionIn(secrets.get(it))).find(Boolean)?.operator;
  return operator && { cert: operator.cert, key: operator.key, ca: operator.authority.toString() };
}

function issuerCredentials(
  secrets: Secrets,
  { own, served, bundle, mounted }: IssuerFiles,
): Credentials | undefined {
  const text = (name: string, key: string): string => fileIn(secrets.get(name), key);
  const { cert, key } = mounted ?? { cert: text(own, "tls.crt"), key: text(own, "tls.key") };
  const roots = new Set([own, ...served].map((name) => text(name, "ca.crt")));
  const ca = [...roots, rootsIn(bundle), mounted?.ca].filter(Boolean).join("\n");
  return cert && key && ca ? { cert, key, ca } : undefined;
}
