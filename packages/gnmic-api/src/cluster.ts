import {
  CustomResource,
  Field,
  IsDuration,
  IsIn,
  IsNotEmpty,
  ListOf,
  Max,
  Min,
  Optional,
  Resource,
  Rule,
} from "@gnmic-ts/controller-runtime/resource";
import { ClusterStatus } from "./cluster-status.ts";
import { ClusterTLS, NAMES_FILES } from "./cluster-tls.ts";
import { EnvVar, ResourceRequirements } from "./container.ts";
import { GNMIC } from "./group.ts";
import { PodTemplate } from "./pod-template.ts";
import { TunnelService } from "./service.ts";

/** The REST port of a Cluster that has no `api` block. */
export const DEFAULT_REST_PORT = 7890;

/** The `failoverAfter` of a Cluster that sets none. */
export const DEFAULT_FAILOVER_AFTER = "15s";

const IMAGE_FIXES = ["GnmiOutput", "ProfileLabels"] as const;

/** Something that no tested release of gNMIc does right, and that another build may. */
export type ImageFix = (typeof IMAGE_FIXES)[number];

/** What the collector pods serve. */
@Rule<ClusterApi>({
  cel: "!has(self.gnmiPort) || self.gnmiPort != self.restPort",
  holds: (api) => api.gnmiPort !== api.restPort,
  field: "gnmiPort",
  message: "must differ from restPort",
})
export class ClusterApi {
  @Optional("The port of the REST API, through which the operator configures each pod.")
  @Min(1)
  @Max(65535)
  restPort?: number = DEFAULT_REST_PORT;

  @Optional(
    "The port on which gNMI clients can subscribe to collected data. Unset or 0: none. Needs GnmiOutput in imageFixes.",
  )
  @Min(0)
  @Max(65535)
  gnmiPort?: number;

  @Optional(
    "Mutual TLS on the REST API. With no issuerRef, as in {}, the operator makes and renews a CA for this Cluster alone.",
  )
  tls?: ClusterTLS;
}

/** The server for devices that dial in. */
export class GrpcTunnel {
  @Field("The port on which the pods accept tunnels.")
  @Min(1)
  @Max(65535)
  port!: number;

  @Optional("TLS between tunnelling devices and the pods.")
  @Rule(NAMES_FILES)
  tls?: ClusterTLS;

  @Optional("The Service in front of that port.")
  service?: TunnelService;
}

/** How targets are shared among the pods. */
@Rule<TargetDistribution>({
  cel: "!has(self.perPodCapacity) || !has(self.podCapacity) || self.perPodCapacity == self.podCapacity",
  holds: ({ perPodCapacity, podCapacity }) =>
    perPodCapacity === undefined || podCapacity === undefined || perPodCapacity === podCapacity,
  field: "podCapacity",
  message: "is another name for perPodCapacity, and differs from it; remove one of them",
})
export class TargetDistribution {
  @Optional("The most targets that one pod takes. Unset or 0: no limit, and an even spread.")
  @Min(0)
  perPodCapacity?: number;

  @Optional("Another name for perPodCapacity.")
  @Min(0)
  podCapacity?: number;

  @Optional(
    `How long a pod may be unready or unreachable before its targets move. Default: ${DEFAULT_FAILOVER_AFTER}, or a second for a container that has crashed and is in back-off.`,
  )
  @IsDuration()
  failoverAfter?: string;

  @Optional(
    "What the pods have equal shares of: Count, the targets, or Load, their messages. Default: Count.",
  )
  @IsIn(["Count", "Load"])
  balanceBy?: "Count" | "Load";
}

/** The collectors that a Cluster asks for. */
@Rule<ClusterSpec>({
  cel: `!has(self.grpcTunnel) || (has(self.api) ? self.grpcTunnel.port != self.api.restPort && (!has(self.api.gnmiPort) || self.grpcTunnel.port != self.api.gnmiPort) : self.grpcTunnel.port != ${DEFAULT_REST_PORT})`,
  holds: ({ grpcTunnel, api }) =>
    !grpcTunnel || ![api?.restPort ?? DEFAULT_REST_PORT, api?.gnmiPort].includes(grpcTunnel.port),
  field: "grpcTunnel",
  message: "needs a port that differs from api.restPort and api.gnmiPort",
})
export class ClusterSpec {
  @Field("The gNMIc container image. One whose tag names no version counts as gNMIc 0.47.")
  @IsNotEmpty()
  image!: string;

  @Optional(
    "What this image mends that gNMIc 0.47 does not. GnmiOutput: it survives serving gNMI. ProfileLabels: it puts a TargetProfile's labels on the data.",
  )
  @ListOf(String)
  @IsIn(IMAGE_FIXES, { each: true })
  imageFixes?: ImageFix[];

  @Optional("How many collector pods to run. 0 stops collection.")
  @Min(0)
  @Max(2 ** 31 - 1)
  replicas?: number = 1;

  @Optional("The pods' REST API and gNMI server.")
  api?: ClusterApi;

  @Optional("TLS from the pods to devices. Once set, every target is dialled with TLS.")
  @Rule(NAMES_FILES)
  clientTLS?: ClusterTLS;

  @Optional("Accepts devices that dial in through a gRPC tunnel.")
  grpcTunnel?: GrpcTunnel;

  @Optional("CPU and memory for each pod.")
  resources?: ResourceRequirements;

  @Optional("Environment variables for the gNMIc container.")
  @ListOf(EnvVar)
  env?: EnvVar[];

  @Optional("How targets are shared among the pods.")
  targetDistribution?: TargetDistribution;

  @Optional("Labels, scheduling, security and volumes of the pods. A change rolls them.")
  podTemplate?: PodTemplate;

  @Optional("False leaves out the PodDisruptionBudget, which lets one pod at a time be evicted.")
  disruptionBudget?: boolean;
}

/** A set of gNMIc collector pods. */
@Resource({
  ...GNMIC,
  description: "A set of gNMIc collector pods, which share the targets of its Pipelines.",
  shortNames: ["gcl"],
  scale: { spec: ".spec.replicas", status: ".status.readyReplicas", selector: ".status.selector" },
  columns: {
    Image: ".spec.image",
    Replicas: ".spec.replicas",
    Ready: ".status.readyReplicas",
    Pipelines: ".status.pipelinesCount",
    Targets: ".status.targetsCount",
    Unassigned: ".status.unassignedTargets",
    Subs: ".status.subscriptionsCount",
    Inputs: ".status.inputsCount",
    Outputs: ".status.outputsCount",
    Streaming: ".status.streamingTargets",
    Failing: { path: ".status.failingTargets", wide: true },
  },
})
export class Cluster extends CustomResource {
  @Field("The collectors to run.")
  spec!: ClusterSpec;

  @Optional("What the pods really run.")
  status?: ClusterStatus;
}
