import { crdFor, toYaml } from "@gnmic-ts/controller-runtime/resource";
import { KINDS } from "@gnmic-ts/gnmic-api";

/** The CRDs of all ten kinds, as one stream of YAML documents. */
export function crdsYaml(): string {
  return toYaml(KINDS.map((kind) => crdFor(kind)));
}
