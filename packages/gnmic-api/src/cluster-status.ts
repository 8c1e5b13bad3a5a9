import { ListOf, Optional, ResourceStatus } from "@gnmic-ts/controller-runtime/resource";

/** The load of one collector pod. */
export class ClusterPodStatus {
  @Optional("The name of the pod.")
  name?: string;

  @Optional("Whether the pod is up and answers the operator.")
  ready?: boolean;

  @Optional("How many targets are placed on it.")
  targets?: number;

  @Optional("How many of those are streaming.")
  streaming?: number;
}

/** What a Cluster's pods really run. */
export class ClusterStatus extends ResourceStatus {
  @Optional("How many pods exist.")
  replicas?: number;

  @Optional("How many pods are ready.")
  readyReplicas?: number;

  @Optional("The label selector of the pods, for autoscalers.")
  selector?: string;

  @Optional("How many enabled Pipelines run here.")
  pipelinesCount?: number;

  @Optional("How many distinct targets those Pipelines select, and devices that have dialled in.")
  targetsCount?: number;

  @Optional("How many targets are streaming.")
  streamingTargets?: number;

  @Optional("How many targets do not stream because of a fault, which their own status names.")
  failingTargets?: number;

  @Optional("How many targets no pod has room for.")
  unassignedTargets?: number;

  @Optional("How many subscriptions run, counted once for each Pipeline.")
  subscriptionsCount?: number;

  @Optional("How many inputs run, counted once for each Pipeline.")
  inputsCount?: number;

  @Optional("How many outputs run, counted once for each Pipeline.")
  outputsCount?: number;

  @Optional("The load of each pod.")
  @ListOf(ClusterPodStatus)
  pods?: ClusterPodStatus[];

  @Optional("The ordinals of the pods over which the load was last evened out.")
  @ListOf(Number)
  balancedOver?: number[];
}
