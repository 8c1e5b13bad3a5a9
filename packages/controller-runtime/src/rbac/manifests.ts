import { kindId } from "../controller/declaration.ts";
import type { OperatorOptions } from "../options/operator.ts";
import type { KubeObject } from "../resource/object.ts";
import { crdFor, isCustomResource } from "../resource/resource.ts";
import { declarationsOf } from "./parts.ts";
import { rbacFor, type Installation } from "./rbac.ts";

/** The CRDs of the `@Resource` kinds that an operator cannot start without, then its RBAC. */
export function manifestsFor(options: OperatorOptions, installation?: Installation): KubeObject[] {
  const kinds = declarationsOf(options)
    .flatMap(({ kind, optional, owns, reads }) => [{ kind, lazy: optional }, ...owns, ...reads])
    .filter(({ kind, lazy }) => !lazy && isCustomResource(kind));
  const distinct = new Map(kinds.map(({ kind }) => [kindId(kind), kind]));
  return [...distinct.values().map(crdFor), ...rbacFor(options, installation).objects];
}
