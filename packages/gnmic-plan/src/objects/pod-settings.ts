import type { Pod } from "@gnmic-ts/controller-runtime/resource";
import type { Cluster, PodTemplate } from "@gnmic-ts/gnmic-api";
import { compact } from "../util/data.ts";
import { affinityOf } from "./spread.ts";

export type PodSpec = NonNullable<Pod["spec"]>;
export type Container = PodSpec["containers"][number];

/** gNMIc's image names no user, and needs none in particular. */
const NON_ROOT = 65_532;

/** The annotation by which a StatefulSet remembers that it is on OpenShift. */
export const OPENSHIFT_MARK = "operator.gnmic.dev/openshift";

/** The pod's share of `spec.podTemplate`, volumes aside. */
export function podSettings(cluster: Cluster, openShift = false): Omit<PodSpec, "containers"> {
  const template: Partial<PodTemplate> = cluster.spec.podTemplate ?? {};
  const { nodeSelector, tolerations, topologySpreadConstraints } = template;
  const { priorityClassName, imagePullSecrets, serviceAccountName } = template;
  return compact({
    nodeSelector,
    affinity: affinityOf(cluster),
    tolerations,
    topologySpreadConstraints: topologySpreadConstraints as PodSpec["topologySpreadConstraints"],
    priorityClassName,
    imagePullSecrets,
    serviceAccountName,
    automountServiceAccountToken: serviceAccountName ? undefined : false,
    securityContext: podSecurity(template, openShift),
  });
}

/** The container's share of `spec.podTemplate`, mounts aside. */
export function containerSettings({ spec }: Cluster): Omit<Container, "name"> {
  const { imagePullPolicy, containerSecurityContext } = spec.podTemplate ?? {};
  const defaults = { allowPrivilegeEscalation: false, capabilities: { drop: ["ALL"] } };
  return compact({ imagePullPolicy, securityContext: overlay(defaults, containerSecurityContext) });
}

function podSecurity(
  template: Partial<PodTemplate>,
  openShift: boolean,
): PodSpec["securityContext"] {
  const { securityContext, containerSecurityContext, platformAssignsUser = openShift } = template;
  const asRoot = (containerSecurityContext?.runAsUser ?? securityContext?.runAsUser) === 0;
  const defaults = {
    runAsNonRoot: !asRoot,
    ...(!platformAssignsUser && { runAsUser: NON_ROOT, runAsGroup: NON_ROOT, fsGroup: NON_ROOT }),
    seccompProfile: { type: "RuntimeDefault" },
  };
  return overlay(defaults, securityContext);
}

function overlay<T extends object>(
  defaults: T,
  settings: Record<string, unknown> = {},
): Partial<T> {
  const entries = Object.entries({ ...defaults, ...settings });
  return Object.fromEntries(entries.filter(([, value]) => value !== null)) as Partial<T>;
}
