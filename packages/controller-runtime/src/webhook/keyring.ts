import type { X509Certificate } from "node:crypto";
import {
  expiryOf,
  hostsOf,
  isValid,
  parseCertificates,
  parseIdentity,
  toPem,
  type Identity,
} from "../pki/identity.ts";
import { issuer } from "../pki/lazy-issuer.ts";

const HOUR_MS = 3_600_000;
const LIFETIME_MS = 90 * 24 * HOUR_MS;
const RENEW_BEFORE_MS = 30 * 24 * HOUR_MS;
/** Bounds the bundle when something keeps deleting the Secret. */
const MOST_RETIRED_AUTHORITIES = 8;

/** What the replicas share through their Secret. */
export interface Keyring {
  newest: Identity | undefined;
  /** Served until the API server has had time to trust the newest. */
  previous: Identity | undefined;
  /** The caBundle. An authority stays until it expires, as a replica may be cut off. */
  authorities: readonly X509Certificate[];
}

/** What a replica knows beside the Secret. */
export interface Situation {
  host: string;
  now: number;
  serving: Identity | undefined;
  /** The authorities that the API server trusts now. */
  registered: readonly X509Certificate[];
}

/** The keyring as it should be: with a fresh certificate, and every authority that may be in use. */
export async function renew(stored: Keyring, situation: Situation): Promise<Keyring> {
  const { host, now, serving, registered } = situation;
  const usable = (it: Identity | undefined): it is Identity => !!it && isValid(it, host, now);
  let { newest, previous, authorities } = stored;
  if (!usable(newest) || now >= expiryOf(newest.leaf) - RENEW_BEFORE_MS) {
    // Replicas that go by another name must not take turns at replacing the certificate.
    const hosts = new Set([host, ...(newest ? hostsOf(newest) : [])]);
    // The API server's clock may be behind ours.
    const validity = { notBefore: new Date(now - HOUR_MS), notAfter: new Date(now + LIFETIME_MS) };
    previous = [serving, newest, previous].find(usable);
    // The authority's key is never stored, so nothing else can ever be signed with it.
    const signer = await issuer.authority("webhook authority", validity);
    newest = await issuer.leaf(signer, {
      name: "webhook server",
      hosts: [...hosts],
      usage: "server",
      validity,
    });
    // If the Secret was lost, only the configurations know what other replicas are serving.
    authorities = current([...registered, ...authorities], now).slice(-MOST_RETIRED_AUTHORITIES);
  }
  if (previous && expiryOf(previous.leaf) <= now) previous = undefined;
  const inUse = [serving, previous, newest].flatMap((identity) => identity?.authority ?? []);
  return { newest, previous, authorities: current([...authorities, ...inUse], now) };
}

/** Reads a Secret's data. What is damaged counts as absent. */
export function readKeyring(data: Record<string, string> = {}): Keyring {
  const text = (key: string): string => Buffer.from(data[key] ?? "", "base64").toString();
  return {
    newest: parseIdentity(text("tls.crt"), text("tls.key")),
    previous: parseIdentity(text("previous.crt"), text("previous.key")),
    authorities: parseCertificates(text("ca.crt")),
  };
}

/** A Secret's data. */
export function writeKeyring({ newest, previous, authorities }: Keyring): Record<string, string> {
  const files = {
    "tls.crt": newest?.cert,
    "tls.key": newest?.key,
    "previous.crt": previous?.cert,
    "previous.key": previous?.key,
    "ca.crt": toPem(authorities),
  };
  return Object.fromEntries(
    Object.entries(files).flatMap(([name, text]) => (text ? [[name, btoa(text)]] : [])),
  );
}

/** Each unexpired certificate, once. */
function current(certificates: X509Certificate[], now: number): X509Certificate[] {
  const distinct = new Map(certificates.map((it) => [it.fingerprint256, it]));
  return [...distinct.values()].filter((it) => now < expiryOf(it));
}
