// Shared between the packages of this repository, with no promise to anyone else. Importing it
// loads no library, and all of it but `issuer` is pure.
export { ExitCode, printable } from "./command-line.ts";
export { compare } from "./compare.ts";
export { isRecord, timestamp, truncate } from "./json.ts";
export { expiryOf, parseIdentity, type Identity } from "./pki/identity.ts";
export type { Issuer } from "./pki/issuer.ts";
export { issuer } from "./pki/lazy-issuer.ts";
export { conditionOf } from "./resource/condition-of.ts";
export { requirementsOf } from "./resource/selector.ts";
export { sameNames, sameStrings } from "./same.ts";
