import {
  CustomResource,
  Field,
  IsDateTime,
  IsGoRegex,
  IsNotEmpty,
  ListOf,
  MapOf,
  Optional,
  Resource,
  ResourceStatus,
} from "@gnmic-ts/controller-runtime/resource";
import { GNMIC } from "./group.ts";

/** Which tunnelling devices a policy is for. */
export class TunnelTargetMatch {
  @Optional("A Go regular expression for the type that the device announces. Default: any.")
  @IsGoRegex()
  type?: string;

  @Optional("A Go regular expression for the ID that the device announces. Default: any.")
  @IsGoRegex()
  id?: string;
}

/** Which devices to accept, and how to connect to them. */
export class TunnelTargetPolicySpec {
  @Optional("Which devices to accept. Default: all.")
  match?: TunnelTargetMatch;

  @Field("The TargetProfile to connect with, in the same namespace.")
  @IsNotEmpty()
  profile!: string;
}

/** A device that has dialled in. */
export class TunnelDeviceStatus {
  @Optional("The ID that the device announces.")
  id?: string;

  @Optional("The Cluster that it has dialled in to.")
  cluster?: string;

  @Optional("The pod that collects from it.")
  pod?: string;

  @Optional("Streaming, or what stops it, with the same reasons as a Target.")
  reason?: string;

  @Optional("The cause, when it does not stream.")
  message?: string;

  @Optional("For each periodic subscription that brings no data: NeverSent, or Stopped.")
  @MapOf(String)
  silentSubscriptions?: Record<string, string>;

  @Optional("Since when it is held back, if it is.")
  @IsDateTime()
  heldSince?: string;
}

/** Whether a TunnelTargetPolicy can be used, and how its devices are doing. */
export class TunnelTargetPolicyStatus extends ResourceStatus {
  @Optional("How many devices have dialled in under it.")
  devicesCount?: number;

  @Optional("How many of those do not stream because of a fault.")
  failingDevicesCount?: number;

  @Optional("Up to 500 of the devices, those with a fault first.")
  @ListOf(TunnelDeviceStatus)
  devices?: TunnelDeviceStatus[];
}

/** A rule for devices that dial in. */
@Resource({
  ...GNMIC,
  description:
    "A rule that accepts devices which dial in through a gRPC tunnel, and gives them a profile.",
  shortNames: ["gttp"],
  columns: {
    Profile: ".spec.profile",
    Devices: ".status.devicesCount",
    Failing: ".status.failingDevicesCount",
  },
})
export class TunnelTargetPolicy extends CustomResource {
  @Field("Which devices to accept, and how to connect to them.")
  spec!: TunnelTargetPolicySpec;

  @Optional("Whether the policy can be used, and how its devices are doing.")
  status?: TunnelTargetPolicyStatus;
}
