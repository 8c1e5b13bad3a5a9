export { main } from "./cli/main.ts";
export { gnmicOperator, type GnmicOperatorOptions } from "./gnmic-operator.ts";
export { Settings } from "./settings.ts";

// The kinds; gnmic-api has their parts
export {
  Cluster,
  Input,
  Output,
  Pipeline,
  Processor,
  Subscription,
  Target,
  TargetProfile,
  TargetSource,
  TunnelTargetPolicy,
} from "@gnmic-ts/gnmic-api";

// Controllers to subclass
export { ClusterController } from "./controllers/cluster/cluster-controller.ts";
export { PipelineController } from "./controllers/pipeline-controller.ts";
export { TargetSourceController } from "./controllers/target-source/target-source-controller.ts";
export { TargetController } from "./controllers/target/target-controller.ts";

// Discovery
export {
  discoveryBackend,
  type DiscoveryBackend,
  type DiscoveryContext,
  type FollowContext,
  type DiscoveredDevice,
  type Inventory,
  type SkippedDevice,
} from "@gnmic-ts/gnmic-discovery";

// Placement and rendering
export {
  PlacementStrategy,
  PlanEditor,
  RendezvousPlacement,
  type Placement,
  type PlacementRequest,
  type SharedConfig,
  type TargetConfig,
} from "@gnmic-ts/gnmic-plan";
