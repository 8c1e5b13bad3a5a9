import {
  CustomResource,
  Field,
  IsDateTime,
  IsNotEmpty,
  MapOf,
  Matches,
  MaxLength,
  Optional,
  Resource,
  ResourceStatus,
} from "@gnmic-ts/controller-runtime/resource";
import { MAX_DATA_NAME_LENGTH } from "./data-name.ts";
import { GNMIC, READY, READY_REASON } from "./group.ts";

const HOST = String.raw`[\w.-]+|\[[\dA-Fa-f]*:[\dA-Fa-f:.]+(%[\w.-]+)?\]`;
const PORT = String.raw`[1-9]\d{0,3}|[1-5]\d{4}|6[0-4]\d{3}|65[0-4]\d\d|655[0-2]\d|6553[0-5]`;

/** How to reach a device. */
export class TargetSpec {
  @Field("The device's gNMI server, as host:port. An IPv6 address goes in brackets.")
  @MaxLength(300)
  @Matches(new RegExp(`^(${HOST}):0*(${PORT})$`), {
    message:
      "must be host:port with a port from 1 to 65535, such as 192.0.2.1:57400 or [2001:db8::1]:57400",
  })
  address!: string;

  @Field("The TargetProfile to connect with, in the same namespace.")
  @IsNotEmpty()
  profile!: string;

  @Optional(
    "The device's name in the data, such as Leaf_1 or 10.0.0.1:57400. Default: <namespace>/<name>.",
  )
  @MaxLength(MAX_DATA_NAME_LENGTH)
  source?: string;
}

/** A device, as one Cluster sees it. */
export class ClusterTargetState {
  @Optional("The pod that collects from the device.")
  pod?: string;

  @Optional("The collector's state for it: starting, running, stopping, stopped or failed.")
  state?: string;

  @Optional("The collector's reason, when it has failed.")
  failedReason?: string;

  @Optional("The state of the gRPC channel, such as READY or TRANSIENT_FAILURE.")
  connectionState?: string;

  @Optional("For each subscription, running or stopped.")
  @MapOf(String)
  subscriptions?: Record<string, string>;

  @Optional("For each periodic subscription that brings no data: NeverSent, or Stopped.")
  @MapOf(String)
  silentSubscriptions?: Record<string, string>;

  @Optional("When this state last changed.")
  @IsDateTime()
  lastUpdated?: string;
}

/** Where a device is collected, and how that goes. */
export class TargetStatus extends ResourceStatus {
  @Optional("How many Clusters collect from the device.")
  clusters?: number;

  @Optional("READY when every one of them is connected, else DEGRADED.")
  connectionState?: string;

  @Optional("The device's state in each Cluster, by Cluster name.")
  @MapOf(ClusterTargetState)
  clusterStates?: Record<string, ClusterTargetState>;
}

/** A device to collect from. */
@Resource({
  ...GNMIC,
  description: "A network device to collect from. Pipelines select it by name or by label.",
  shortNames: ["gtg"],
  columns: {
    Address: ".spec.address",
    Profile: ".spec.profile",
    Clusters: ".status.clusters",
    State: ".status.connectionState",
    Ready: READY,
    Reason: READY_REASON,
  },
})
export class Target extends CustomResource {
  @Field("How to reach the device.")
  spec!: TargetSpec;

  @Optional("Whether the device streams, and if not, why.")
  status?: TargetStatus;
}
