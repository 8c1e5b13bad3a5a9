// With `api.tls` and no issuer, a Cluster has two kinds of Secret. One holds its CA, and no pod
// mounts it. The other holds an edition: the pods' certificate, and the operator's toward them.
// Each edition has a name of its own, so a pod's spec says how to reach that pod, however long a
// rollout takes and whenever the operator restarts.
import { parseIdentity, type Identity } from "@gnmic-ts/controller-runtime/internal";
import type { Secret, Selector } from "@gnmic-ts/controller-runtime/resource";
import type { Cluster } from "@gnmic-ts/gnmic-api";
import { baseLabels, CLUSTER_LABEL } from "../names.ts";
import { CERT_TYPE_LABEL } from "../objects/certificates.ts";
import { namespaceOf } from "../problems.ts";
import { Memo } from "../util/memory.ts";

const CERT_TYPE = "own-ca";
const authorities = new Memo<Identity | undefined>();
const editions = new Memo<Edition | undefined>();

/** What the two ends of the REST API present. */
export interface Edition {
  pods: Identity;
  operator: Identity;
}

/** Selects the Secrets of a Cluster's own CA. */
export function ownSecrets({ metadata }: Cluster): Selector {
  return { matchLabels: { [CLUSTER_LABEL]: metadata.name, [CERT_TYPE_LABEL]: CERT_TYPE } };
}

/** Labels count too, as a restore from a backup loses the owner, or its UID. */
export function isOurs(cluster: Cluster, { metadata }: Secret): boolean {
  const { name } = cluster.metadata;
  const owner = metadata.ownerReferences?.find(({ controller }) => controller);
  if (owner)
    return (
      owner.apiVersion === cluster.apiVersion && owner.kind === "Cluster" && owner.name === name
    );
  return isLabelled(cluster, metadata.labels);
}

/** Whether it would be listed with the Cluster's Secrets, and deleted with the Cluster. */
export function isAdopted(cluster: Cluster, { metadata }: Secret): boolean {
  const owned = metadata.ownerReferences?.some(({ uid }) => uid === cluster.metadata.uid) ?? false;
  return owned && isLabelled(cluster, metadata.labels);
}

function isLabelled({ metadata }: Cluster, labels: Record<string, string> = {}): boolean {
  return labels[CLUSTER_LABEL] === metadata.name && labels[CERT_TYPE_LABEL] === CERT_TYPE;
}

/** The Secret to write, with whatever others have added to the stored one's metadata. */
export function ownSecret(
  cluster: Cluster,
  name: string,
  data: Secret["data"],
  stored?: Secret,
): Secret {
  const { apiVersion, kind, metadata } = cluster;
  const { labels, ownerReferences = [] } = stored?.metadata ?? {};
  const owner = { apiVersion, kind, name: metadata.name, uid: metadata.uid ?? "" };
  return {
    ...stored,
    apiVersion: "v1",
    kind: "Secret",
    metadata: {
      ...stored?.metadata,
      namespace: namespaceOf(cluster),
      name,
      labels: { ...labels, ...baseLabels(metadata.name), [CERT_TYPE_LABEL]: CERT_TYPE },
      ownerReferences: [
        ...ownerReferences.filter(({ controller, uid }) => !controller && uid !== owner.uid),
        { ...owner, controller: true },
      ],
    },
    data,
  };
}

/** The CA in a Secret, unless it is damaged. */
export function authorityIn(secret: Secret | undefined): Identity | undefined {
  return authorities.get(secret?.data, [], () => {
    const cert = fileIn(secret, "ca.crt");
    const identity = parseIdentity(cert + cert, fileIn(secret, "ca.key"));
    const signs = identity?.leaf.publicKey.asymmetricKeyDetails?.namedCurve === "prime256v1";
    return signs && identity?.leaf.ca ? identity : undefined;
  });
}

/** The edition in a Secret, unless it is damaged. */
export function editionIn(secret: Secret | undefined): Edition | undefined {
  return editions.get(secret?.data, [], () => {
    const [pods, operator] = ["tls", "operator"].map((stem) =>
      parseIdentity(fileIn(secret, `${stem}.crt`), fileIn(secret, `${stem}.key`)),
    );
    const sound = pods && operator && pods.authority.raw.equals(operator.authority.raw);
    return sound ? { pods, operator } : undefined;
  });
}

export function fileIn(secret: Secret | undefined, key: string): string {
  return Buffer.from(secret?.data?.[key] ?? "", "base64").toString();
}
