import { createPrivateKey, X509Certificate } from "node:crypto";
import { isIP } from "node:net";

/** A certificate, its key, and the authority that signed it. */
export interface Identity {
  /** PEM: the certificate, then its authority. */
  cert: string;
  key: string;
  leaf: X509Certificate;
  authority: X509Certificate;
}

/** The identity in this PEM text, unless it is damaged or its parts do not belong together. */
export function parseIdentity(cert: string, key: string): Identity | undefined {
  const [leaf, authority] = parseCertificates(cert);
  if (!leaf || !authority) return undefined;
  try {
    const sound = leaf.checkPrivateKey(createPrivateKey(key)) && leaf.verify(authority.publicKey);
    return sound ? { cert: toPem([leaf, authority]), key, leaf, authority } : undefined;
  } catch {
    return undefined;
  }
}

/** The certificates in PEM text, without any that are damaged. */
export function parseCertificates(pem: string): X509Certificate[] {
  const blocks = pem.match(/-----BEGIN CERTIFICATE-----[^-]+-----END CERTIFICATE-----/g) ?? [];
  return blocks.flatMap((block) => {
    try {
      return new X509Certificate(block);
    } catch {
      return [];
    }
  });
}

export function toPem(certificates: readonly X509Certificate[]): string {
  return certificates.map(String).join("");
}

/** Whether a client that trusts the authority would accept this identity from `host`. */
export function isValid({ leaf }: Identity, host: string, now: number): boolean {
  const named = isIP(host) ? leaf.checkIP(host) : leaf.checkHost(host, { subject: "never" });
  return Boolean(named) && leaf.validFromDate.getTime() <= now && now < expiryOf(leaf);
}

export function expiryOf(certificate: X509Certificate): number {
  return certificate.validToDate.getTime();
}

/** The names and IP addresses that an identity is for. */
export function hostsOf({ leaf }: Identity): string[] {
  const entries = leaf.subjectAltName?.matchAll(/(?:DNS|IP Address):([\w.:-]+)/g) ?? [];
  return [...entries].flatMap(([, host]) => host ?? []);
}
