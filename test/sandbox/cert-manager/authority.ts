import "reflect-metadata";
import { createPrivateKey, KeyObject } from "node:crypto";
import * as x509 from "@peculiar/x509";
import type { KeyPair } from "../devices/self-signed.ts";

const ALGORITHM = { name: "ECDSA", namedCurve: "P-256", hash: "SHA-256" };
const EXTENDED_USAGES = new Map([
  ["server auth", x509.ExtendedKeyUsage.serverAuth],
  ["client auth", x509.ExtendedKeyUsage.clientAuth],
]);

/** The fields of a cert-manager Certificate that end up in the certificate. */
export interface CertificateRequest {
  commonName?: string;
  dnsNames?: readonly string[];
  ipAddresses?: readonly string[];
  usages: readonly string[];
  isCA?: boolean;
}

/** A new key, and a certificate for it, signed by an authority from `generateSelfSigned`. */
export async function sign(authority: KeyPair, request: CertificateRequest): Promise<KeyPair> {
  const { commonName, dnsNames = [], ipAddresses = [], usages, isCA = false } = request;
  const pkcs8 = createPrivateKey(authority.key).export({ type: "pkcs8", format: "der" });
  const keys = await crypto.subtle.generateKey(ALGORITHM, true, ["sign", "verify"]);
  const certificate = await x509.X509CertificateGenerator.create({
    subject: commonName ? [{ CN: [commonName] }] : [],
    issuer: new x509.X509Certificate(authority.cert).subjectName,
    notBefore: new Date(Date.now() - 60_000),
    publicKey: keys.publicKey,
    signingKey: await crypto.subtle.importKey("pkcs8", pkcs8, ALGORITHM, false, ["sign"]),
    signingAlgorithm: ALGORITHM,
    extensions: [
      new x509.BasicConstraintsExtension(isCA),
      new x509.ExtendedKeyUsageExtension(usages.flatMap((it) => EXTENDED_USAGES.get(it) ?? [])),
      new x509.SubjectAlternativeNameExtension([
        ...dnsNames.map((value) => ({ type: "dns" as const, value })),
        ...ipAddresses.map((value) => ({ type: "ip" as const, value })),
      ]),
    ],
  });
  const key = KeyObject.from(keys.privateKey).export({ type: "pkcs8", format: "pem" });
  return { cert: certificate.toString("pem"), key: key.toString() };
}
