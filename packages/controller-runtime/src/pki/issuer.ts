import type { Identity } from "./identity.ts";

export interface Validity {
  notBefore: Date;
  notAfter: Date;
}

export interface LeafRequest {
  name: string;
  /** DNS names and IP addresses. */
  hosts: readonly string[];
  usage: "server" | "client";
  validity: Validity;
}

/** Makes keys and certificates. */
export interface Issuer {
  /** A self-signed CA, which is its own `leaf`. */
  authority(name: string, validity: Validity): Promise<Identity>;
  leaf(signer: Identity, request: LeafRequest): Promise<Identity>;
}
