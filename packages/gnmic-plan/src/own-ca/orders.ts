// What the Secrets of a Cluster's own CA should hold at a given time.
import { expiryOf, type Identity, type Issuer } from "@gnmic-ts/controller-runtime/internal";
import type { Secret } from "@gnmic-ts/controller-runtime/resource";
import { REQUESTED_AT_ANNOTATION, type Cluster } from "@gnmic-ts/gnmic-api";
import { authorityName, dnsNamesOf, editionName } from "../objects/certificates.ts";
import { sha256 } from "../util/hash.ts";
import { authorityIn, editionIn, fileIn } from "./secrets.ts";

const HOUR_MS = 3_600_000;
const DAY_MS = 24 * HOUR_MS;
/** A new edition is due after each term. */
const TERM_MS = 240 * DAY_MS;
/** How long an edition outlives its term, and so how long a rollout may stall. */
const GRACE_MS = 120 * DAY_MS;
const TERMS_OF_A_ROOT = 6;

/** One Secret that should exist. */
export interface Order {
  name: string;
  isFilledBy(secret: Secret): boolean;
  /** New data for it. */
  fill(issuer: Issuer): Promise<Record<string, string>>;
}

/** The CA. It is replaced when it is damaged, when its terms are over, and on request. */
export function authorityOrder({ metadata }: Cluster, now: number): Order {
  const request = metadata.annotations?.[REQUESTED_AT_ANNOTATION] ?? "";
  return {
    name: authorityName(metadata.name),
    isFilledBy(secret) {
      const root = authorityIn(secret)?.leaf;
      const answered = !request || request === fileIn(secret, "requested-at");
      const current =
        root && root.validFromDate.getTime() <= now && now < expiryOf(root) - GRACE_MS;
      return answered && Boolean(current);
    },
    async fill(issuer) {
      // A node's clock may be behind ours.
      const validity = validityOf(now - HOUR_MS, TERMS_OF_A_ROOT);
      const { leaf, key } = await issuer.authority("gnmic-operator", validity);
      return encoded({ "ca.crt": leaf.toString(), "ca.key": key, "requested-at": request });
    },
  };
}

/**
 * The edition that new pods should have. Its name follows from the CA and the time alone, so
 * nothing has to record it, and one that is lost is made again without a rollout.
 */
export function editionOrder(
  cluster: Cluster,
  authority: Secret,
  { now, clusterDomain }: { now: number; clusterDomain: string },
): Order & { endsAt: number } {
  const signer = authorityIn(authority);
  if (!signer) throw new Error(`Secret "${authority.metadata.name}" holds no CA`);
  const root = signer.leaf;
  const born = root.validFromDate.getTime();
  const start = born + Math.floor((now - born) / TERM_MS) * TERM_MS;
  const validity = validityOf(start, 1);
  const hosts = dnsNamesOf(cluster, "api", clusterDomain);
  const ids = [root.fingerprint256, `${start} ${clusterDomain}`].map(sha256);
  const isCurrent = ({ leaf, authority }: Identity): boolean =>
    authority.raw.equals(root.raw) && expiryOf(leaf) === validity.notAfter.getTime();
  return {
    name: editionName(cluster.metadata.name, ids[0]!, ids[1]!),
    endsAt: start + TERM_MS,
    isFilledBy(secret) {
      const { pods, operator } = editionIn(secret) ?? {};
      if (!pods || !operator || !isCurrent(pods) || !isCurrent(operator)) return false;
      // Or else the two have been copied over each other.
      return Boolean(pods.leaf.checkHost(hosts[0]!)) && !operator.leaf.checkHost(hosts[0]!);
    },
    async fill(issuer) {
      // The term has begun by our clock, but maybe not by a node's.
      const early = { ...validity, notBefore: new Date(Math.max(born, start - HOUR_MS)) };
      const pods = await issuer.leaf(signer, {
        name: "collectors",
        hosts,
        usage: "server",
        validity: early,
      });
      const operator = await issuer.leaf(signer, {
        name: "operator",
        hosts: dnsNamesOf(cluster, "operator", clusterDomain),
        usage: "client",
        validity: early,
      });
      return encoded({
        "tls.crt": pods.cert,
        "tls.key": pods.key,
        "operator.crt": operator.cert,
        "operator.key": operator.key,
      });
    },
  };
}

function validityOf(start: number, terms: number): { notBefore: Date; notAfter: Date } {
  return { notBefore: new Date(start), notAfter: new Date(start + terms * TERM_MS + GRACE_MS) };
}

function encoded(files: Record<string, string>): Record<string, string> {
  return Object.fromEntries(
    Object.entries(files).map(([name, text]) => [name, Buffer.from(text).toString("base64")]),
  );
}
