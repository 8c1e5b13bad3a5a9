import type { Issuer } from "./issuer.ts";

/** It loads the certificate library, which is large, only when it first issues. */
export const issuer: Issuer = {
  authority: async (name, validity) => (await import("./issue.ts")).authority(name, validity),
  leaf: async (signer, request) => (await import("./issue.ts")).leaf(signer, request),
};
