// A `gnmi` output crashes the collector on the first sync response, which every device sends. No
// setting avoids it and no known release mends it, so no tag is trusted to.
import type { KubeObject } from "@gnmic-ts/controller-runtime/resource";
import type { Cluster } from "@gnmic-ts/gnmic-api";
import type { Problem } from "../cluster-plan.ts";
import type { ComponentConfig } from "../collector-config.ts";
import { describe, error, namespaceOf } from "../problems.ts";
import { hasFix, NEWEST_TESTED, taggedRelease } from "./image.ts";

/** An error, unless the Cluster says that its image survives a `gnmi` output. */
export function gnmiOutputProblem(culprit: KubeObject, cluster: Cluster): Problem | undefined {
  if (hasFix(cluster, "GnmiOutput")) return undefined;
  const known = (taggedRelease(cluster.spec.image) ?? Infinity) <= NEWEST_TESTED;
  const doubt = known ? "" : ", and may crash this image";
  const message = `${describe(culprit)} asks to serve gNMI, which crashes gNMIc 0.${NEWEST_TESTED} and older${doubt}, so it is not served: do without it, or run a mended build and add GnmiOutput to spec.imageFixes of ${describe(cluster)}`;
  return error(culprit, known ? "ImageTooOld" : "ImageUnknown", message);
}

/** What stands in the way of the Cluster's `api.gnmiPort`, if it has one. */
export function gnmiServerProblem(cluster: Cluster): Problem | undefined {
  return cluster.spec.api?.gnmiPort ? gnmiOutputProblem(cluster, cluster) : undefined;
}

/** The output behind `api.gnmiPort`, by key. The collector's own `gnmi-server` opens no port. */
export function gnmiServer(cluster: Cluster): Map<string, ComponentConfig> {
  const port = cluster.spec.api?.gnmiPort;
  if (!port || gnmiServerProblem(cluster)) return new Map();
  // No Pipeline can have this key, as Kubernetes allows no underscore in a name.
  const key = `${namespaceOf(cluster)}/_cluster/gnmi-server`;
  return new Map([[key, { type: "gnmi", address: `:${port}` }]]);
}
