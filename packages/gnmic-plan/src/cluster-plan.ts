import type { KubeObject } from "@gnmic-ts/controller-runtime/resource";
import type { SharedConfig, TargetConfig } from "./collector-config.ts";

/** Something wrong with one resource. The message names the cause and never holds a secret. */
export interface Problem {
  severity: "error" | "warning";
  kind: string;
  namespace: string;
  name: string;
  /** One CamelCase word, fit for a condition. */
  reason: string;
  message: string;
}

/** A device that is to stream. It keeps its identity from plan to plan while it is unchanged. */
export interface PlannedTarget {
  config: TargetConfig;
  /** Changes with any setting but `subscriptions` and `event-tags`, and gives no password away. */
  revision: string;
  /** The names of the Pipelines that collect from it. */
  pipelines: readonly string[];
  /** The Target's `<namespace>/<name>`, if it has another name in the data. */
  resource?: string;
}

/** What became of one enabled Pipeline. */
export interface PipelinePlan {
  /** False when nothing of it reaches the collectors; `problems` then says why. */
  active: boolean;
  counts: {
    targets: number;
    subscriptions: number;
    inputs: number;
    outputs: number;
    tunnelTargetPolicies: number;
  };
  /** Its keys in the shared config. */
  outputs: readonly string[];
  inputs: readonly string[];
  /** Those of its subscriptions' keys that are their `spec.name`, and so name no Pipeline. */
  namedSubscriptions?: readonly string[];
  /** Its own problems, and those of what it selects, Targets aside. */
  problems: readonly Problem[];
}

/** What a Cluster should run, before its targets are placed on pods. */
export interface ClusterPlan {
  /** Set when the Cluster itself is invalid. The plan is then empty: leave what runs as it is. */
  invalid?: Problem;
  /** Set while new pods could not load their TLS files: leave the pods' objects as they are. */
  tlsPending?: Problem;
  /** The Certificates, ConfigMaps, Services and StatefulSet. */
  objects: readonly KubeObject[];
  shared: SharedConfig;
  /** By `<namespace>/<name>`, or by `spec.source` where that is set, in no particular order. */
  targets: ReadonlyMap<string, PlannedTarget>;
  /** Targets that an enabled Pipeline selects and that cannot stream, by `<namespace>/<name>`. */
  excluded: ReadonlyMap<string, Problem>;
  /** By name. */
  pipelines: ReadonlyMap<string, PipelinePlan>;
  /** Every problem, once. */
  problems: readonly Problem[];
  replicas: number;
  restPort: number;
  /** The most targets that one pod may run, if the Cluster sets it. */
  capacity: number | undefined;
  failoverAfterMs: number;
  /** A shorter wait for a pod whose container is in back-off, as that can double nothing. */
  backOffFailoverMs?: number | undefined;
  /** Whether the pods are to have equal message rates, and not equal counts. */
  balancesLoad?: boolean;
}
