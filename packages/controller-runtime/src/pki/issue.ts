// Only a process that issues a certificate loads this file, and the library with it.
import "reflect-metadata";
import { createPrivateKey, KeyObject, randomUUID, type webcrypto } from "node:crypto";
import { isIP } from "node:net";
import * as x509 from "@peculiar/x509";
import { parseIdentity, type Identity } from "./identity.ts";
import type { LeafRequest, Validity } from "./issuer.ts";

const ALGORITHM = { name: "ECDSA", namedCurve: "P-256", hash: "SHA-256" };
const USAGES = {
  server: x509.ExtendedKeyUsage.serverAuth,
  client: x509.ExtendedKeyUsage.clientAuth,
};

export async function authority(name: string, validity: Validity): Promise<Identity> {
  const keys = await newKeys();
  const certificate = await x509.X509CertificateGenerator.createSelfSigned({
    ...validity,
    // Verifiers look an authority up by name, and may hold its predecessors too.
    name: [{ CN: [`${name} ${randomUUID()}`] }],
    keys,
    signingAlgorithm: ALGORITHM,
    extensions: [
      new x509.BasicConstraintsExtension(true, 0, true),
      new x509.KeyUsagesExtension(x509.KeyUsageFlags.keyCertSign, true),
    ],
  });
  return identityOf([certificate, certificate], keys);
}

export async function leaf(signer: Identity, request: LeafRequest): Promise<Identity> {
  const { name, hosts, usage, validity } = request;
  const root = new x509.X509Certificate(signer.leaf.toString());
  const pkcs8 = createPrivateKey(signer.key).export({ type: "pkcs8", format: "der" });
  const keys = await newKeys();
  const certificate = await x509.X509CertificateGenerator.create({
    ...validity,
    issuer: root.subjectName,
    subject: [{ CN: [name] }],
    publicKey: keys.publicKey,
    signingKey: await crypto.subtle.importKey("pkcs8", pkcs8, ALGORITHM, false, ["sign"]),
    signingAlgorithm: ALGORITHM,
    extensions: [
      new x509.BasicConstraintsExtension(false, undefined, true),
      new x509.KeyUsagesExtension(x509.KeyUsageFlags.digitalSignature, true),
      new x509.ExtendedKeyUsageExtension([USAGES[usage]]),
      new x509.SubjectAlternativeNameExtension(
        hosts.map((value) => ({ type: isIP(value) ? "ip" : "dns", value })),
      ),
    ],
  });
  return identityOf([certificate, root], keys);
}

function newKeys(): Promise<webcrypto.CryptoKeyPair> {
  return crypto.subtle.generateKey(ALGORITHM, true, ["sign", "verify"]);
}

function identityOf(chain: x509.X509Certificate[], keys: webcrypto.CryptoKeyPair): Identity {
  const key = KeyObject.from(keys.privateKey).export({ type: "pkcs8", format: "pem" });
  const identity = parseIdentity(chain.map((it) => it.toString("pem")).join("\n"), key.toString());
  if (!identity) throw new Error(`Cannot issue a certificate for ${chain[0]?.subject}`);
  return identity;
}
