import type { OperatorOptions } from "../options/operator.ts";
import type { CustomResourceDefinition } from "../resource/builtin.ts";
import type { KubeObject } from "../resource/object.ts";
import { crdFor, isCustomResource } from "../resource/resource.ts";
import { conversionFor, crdName } from "../webhook/conversion.ts";
import { endpointOf } from "../webhook/endpoint.ts";
import { declarationsOf } from "./parts.ts";
import { rbacFor, type Installation } from "./rbac.ts";
import { workloadFor } from "./workload.ts";

/** The CRDs of the `@Resource` kinds that an operator cannot start without, its RBAC, and any workload. */
export function manifestsFor(
  options: OperatorOptions,
  installation: Installation = {},
): KubeObject[] {
  const { namespace = "default", image } = installation;
  return [
    ...crdsOf(options, namespace),
    ...rbacFor(options, installation).objects,
    ...(image ? workloadFor(options, { ...installation, namespace, image }) : []),
  ];
}

function crdsOf(options: OperatorOptions, home: string): Iterable<CustomResourceDefinition> {
  const { versions = [] } = options;
  const crds = new Map<string, CustomResourceDefinition>();
  for (const all of versions) {
    const crd = all.crd();
    crd.spec.conversion = conversionFor(all, endpointOf(options, home));
    crds.set(crdName(all), crd);
  }
  const kinds = declarationsOf(options)
    .flatMap(({ kind, optional, owns, reads }) => [{ kind, lazy: optional }, ...owns, ...reads])
    .filter(({ kind, lazy }) => !lazy && isCustomResource(kind));
  for (const { kind } of kinds) {
    const crd = crdFor(kind);
    const { name } = crd.metadata;
    const known = crds.get(name) ?? crd;
    crds.set(name, known);
    if (known.spec.versions.some((it) => it.name === crd.spec.versions[0]?.name)) continue;
    throw new TypeError(
      `${kind.name} is a second version of ${name}: join the two with new Versions(…).add(…), and list that in "versions"`,
    );
  }
  return crds.values();
}
