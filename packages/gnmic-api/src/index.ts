export { ClusterPodStatus, ClusterStatus } from "./cluster-status.ts";
export { ClusterTLS } from "./cluster-tls.ts";
export {
  Cluster,
  ClusterApi,
  ClusterSpec,
  DEFAULT_FAILOVER_AFTER,
  DEFAULT_REST_PORT,
  GrpcTunnel,
  TargetDistribution,
  type ImageFix,
} from "./cluster.ts";
export { ConfigSource, SecretKeyReference } from "./config-source.ts";
export { EnvVar, ResourceRequirements } from "./container.ts";
export type { Encoding } from "./encoding.ts";
export { API_GROUP, API_VERSION } from "./group.ts";
export { Input, InputSpec, InputStatus, type InputType } from "./input.ts";
export { KINDS } from "./kinds.ts";
export { Output, OutputSpec, OutputStatus, type OutputType } from "./output.ts";
export {
  Pipeline,
  PipelineInputs,
  PipelineOutputs,
  PipelineOutputStatus,
  PipelineSpec,
  PipelineStatus,
  ProcessorChain,
} from "./pipeline.ts";
export { PodTemplate } from "./pod-template.ts";
export { Processor, ProcessorSpec, ProcessorStatus, type ProcessorType } from "./processor.ts";
export {
  OutputService,
  ServiceLookup,
  ServiceReference,
  ServiceSelector,
  TunnelService,
  type ServiceType,
} from "./service.ts";
export {
  Subscription,
  SubscriptionHistory,
  SubscriptionSpec,
  SubscriptionStatus,
  type SubscriptionMode,
} from "./subscription.ts";
export {
  GrpcKeepAlive,
  TargetProfile,
  TargetProfileSpec,
  TargetProfileStatus,
  TargetTLS,
} from "./target-profile.ts";
export { ConsulSource } from "./target-source/consul.ts";
export { CustomSource } from "./target-source/custom.ts";
export {
  DeviceMapping,
  DocumentSource,
  StaticDevice,
  StaticSource,
} from "./target-source/documents.ts";
export { HttpAuth } from "./target-source/http-auth.ts";
export { HttpPagination, HttpSource } from "./target-source/http.ts";
export { KeyRef, NameRef } from "./target-source/references.ts";
export { PruneGuards, TargetDefaults, TargetSourceSpec } from "./target-source/spec.ts";
export { FailedDevice, HeldDeletions, TargetSourceStatus } from "./target-source/status.ts";
export {
  ALLOW_PRUNE_ANNOTATION,
  REQUESTED_AT_ANNOTATION,
  TargetSource,
} from "./target-source/target-source.ts";
export { InventoryTLS } from "./target-source/tls.ts";
export { TypedSource } from "./target-source/typed-source.ts";
export { RefreshWebhook, WebhookAuth } from "./target-source/webhook.ts";
export { ClusterTargetState, Target, TargetSpec, TargetStatus } from "./target.ts";
export {
  TunnelDeviceStatus,
  TunnelTargetMatch,
  TunnelTargetPolicy,
  TunnelTargetPolicySpec,
  TunnelTargetPolicyStatus,
} from "./tunnel-target-policy.ts";
