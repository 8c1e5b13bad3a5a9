import type { Secret } from "@gnmic-ts/controller-runtime/resource";
import { sharesRoot } from "../objects/certificates.ts";
import { editionIn } from "./secrets.ts";

/** How the operator reaches the pods of an edition. If that is lost, any other of its root will do. */
export function editionCredentials(
  name: string,
  secrets: ReadonlyMap<string, Secret>,
): { cert: string; key: string; ca: string } | undefined {
  const kin = [name, ...secrets.keys().filter((other) => sharesRoot(name, other))];
  const operator = kin.map((it) => editionIn(secrets.get(it))).find(Boolean)?.operator;
  return operator && { cert: operator.cert, key: operator.key, ca: operator.authority.toString() };
}
