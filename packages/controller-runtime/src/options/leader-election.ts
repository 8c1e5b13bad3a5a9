/** Which Lease the replicas of an operator compete for. */
export interface LeaderElectionOptions {
  /** Default: the operator's name. */
  name?: string | undefined;
  /** Default: the namespace of the pod, or of the kubeconfig's context. */
  namespace?: string | undefined;
}
