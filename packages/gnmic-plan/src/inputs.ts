import type { ConfigMap, Secret, Selector, Service } from "@gnmic-ts/controller-runtime/resource";
import type {
  Cluster,
  Input,
  Output,
  Pipeline,
  Processor,
  Subscription,
  Target,
  TargetProfile,
  TunnelTargetPolicy,
} from "@gnmic-ts/gnmic-api";

/**
 * A Cluster and everything in its namespace: in any order, with defaults applied, valid or not.
 * Results are remembered by the identity of each `spec`, `metadata.labels` and Secret `data`, so
 * replace these rather than edit them.
 */
export interface ClusterResources {
  cluster: Cluster;
  pipelines: readonly Pipeline[];
  targets: readonly Target[];
  profiles: readonly TargetProfile[];
  subscriptions: readonly Subscription[];
  outputs: readonly Output[];
  inputs: readonly Input[];
  processors: readonly Processor[];
  tunnelPolicies: readonly TunnelTargetPolicy[];
}

/** All that a Cluster's plan depends on. */
export interface ClusterInputs extends ClusterResources {
  /** By name: those of `referencedSecrets` that exist. */
  secrets: ReadonlyMap<string, Secret>;
  /** What the Secrets of profiles and of `configFrom` must match. Default: any will do. */
  secretSelector?: Selector | undefined;
  /** At least those that `serviceLookups` asks for. */
  services: readonly Service[];
  /** The namespaces that `serviceLookups` asks about, and that the operator cannot read. */
  unwatchedNamespaces?: ReadonlySet<string>;
  /** Such as `cluster.local`. */
  clusterDomain: string;
  /** Whether the pods run on OpenShift, which assigns them their user. Default: no. */
  openShift?: boolean | undefined;
  /** Without it, as offline, the plan takes the TLS files to be in order. */
  tls?: TlsSources;
}

/** What the pods' TLS files are made from. The maps are by name, of those in `referencedTls`. */
export interface TlsSources {
  secrets: ReadonlyMap<string, Secret>;
  bundles: ReadonlyMap<string, ConfigMap>;
  /** The root of a client certificate that was mounted into the operator, in PEM. */
  operatorRoots?: string | undefined;
  /** With `api.tls` and no issuer: which of `secrets` the operator has issued for new pods. */
  ownSecret?: string | undefined;
}

export const DEFAULT_CLUSTER_DOMAIN = "cluster.local";
