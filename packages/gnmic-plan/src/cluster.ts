import { Cluster, DEFAULT_FAILOVER_AFTER } from "@gnmic-ts/gnmic-api";
import type { ClusterPlan, Problem } from "./cluster-plan.ts";
import { MAX_LABEL_LENGTH } from "./names.ts";
import { tlsOf } from "./objects/certificates.ts";
import { describe, invalid, specProblem, warning } from "./problems.ts";
import { nanoseconds } from "./render/duration.ts";
import { gnmiServerProblem } from "./render/gnmi-output.ts";
import { oldImageWarnings } from "./render/image-problems.ts";
import { restPortOf } from "./render/ports.ts";
import { serviceMetadataFault } from "./render/service-metadata.ts";
import { TLS_FIELDS } from "./tls-files.ts";

type Settings = Pick<
  ClusterPlan,
  "replicas" | "restPort" | "capacity" | "failoverAfterMs" | "backOffFailoverMs" | "balancesLoad"
>;

const BACK_OFF_FAILOVER_MS = 1_000;

/** Why no pods can be planned for this Cluster, if so. */
export function clusterProblem(cluster: Cluster): Problem | undefined {
  const problem = specProblem(Cluster, cluster);
  if (problem) return problem;
  if (cluster.metadata.name.length > MAX_LABEL_LENGTH) {
    return invalid(cluster, `its name labels its pods; use at most ${MAX_LABEL_LENGTH} characters`);
  }
  const cause = serviceMetadataFault(cluster.spec.grpcTunnel?.service, "spec.grpcTunnel.service");
  return cause === undefined ? undefined : invalid(cluster, cause);
}

/** The settings of a valid Cluster that do not, or may not, take effect. */
export function settingProblems(cluster: Cluster): Problem[] {
  const gnmi = gnmiServerProblem(cluster);
  return [
    ...(gnmi ? [gnmi] : []),
    ...oldImageWarnings(cluster),
    ...csiWarnings(cluster),
    ...issuerWarnings(cluster),
  ];
}

function issuerWarnings(cluster: Cluster): Problem[] {
  const { issuerRef, issuerKind, issuerGroup } = tlsOf(cluster, "api") ?? {};
  if (issuerRef || !(issuerKind || issuerGroup)) return [];
  const message = `spec.api.tls of ${describe(cluster)} has no issuerRef, so the operator's own CA signs: name the issuer, or remove issuerKind and issuerGroup`;
  return [warning(cluster, "FieldIgnored", message)];
}

function csiWarnings(cluster: Cluster): Problem[] {
  return [...TLS_FIELDS]
    .filter(([role]) => tlsOf(cluster, role)?.useCSIDriver)
    .map(([, field]) => {
      const message = `With ${field}.useCSIDriver of ${describe(cluster)}, a renewal does not roll the pods, and gNMIc keeps the certificate that it loaded: restart them before it expires, or remove useCSIDriver`;
      return warning(cluster, "RenewalNeedsRestart", message);
    });
}

/** How a valid Cluster wants its targets spread. */
export function settingsOf(cluster: Cluster): Settings {
  const { replicas = 1, targetDistribution } = cluster.spec;
  const { podCapacity, perPodCapacity, failoverAfter, balanceBy } = targetDistribution ?? {};
  return {
    replicas,
    restPort: restPortOf(cluster),
    capacity: podCapacity || perPodCapacity || undefined,
    failoverAfterMs: (nanoseconds(failoverAfter || DEFAULT_FAILOVER_AFTER) ?? 0) / 1e6,
    backOffFailoverMs: failoverAfter ? undefined : BACK_OFF_FAILOVER_MS,
    balancesLoad: balanceBy === "Load",
  };
}
