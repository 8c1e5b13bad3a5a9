import {
  CustomResource,
  Field,
  IsDuration,
  IsIn,
  ListOf,
  MapOf,
  Optional,
  Resource,
  ResourceStatus,
} from "@gnmic-ts/controller-runtime/resource";
import { ENCODINGS, type Encoding } from "./encoding.ts";
import { GNMIC } from "./group.ts";

const TLS_VERSIONS = ["", "1.1", "1.2", "1.3"];

/** How to speak TLS to a device. */
export class TargetTLS {
  @Optional("The name to ask for, and to expect in the device's certificate.")
  serverName?: string;

  @Optional("The oldest TLS version to accept, in quotes.")
  @IsIn(TLS_VERSIONS)
  minVersion?: string;

  @Optional("The newest TLS version to offer, in quotes.")
  @IsIn(TLS_VERSIONS)
  maxVersion?: string;

  @Optional("The cipher suites to offer, by their IANA names.")
  @ListOf(String)
  cipherSuites?: string[];
}

/** The pings that find a dead gRPC connection. */
export class GrpcKeepAlive {
  @Optional("How long a connection may be quiet before a ping. At least 1s.")
  @IsDuration({ min: "1s", orUnset: true })
  time?: string;

  @Optional("How long to wait for the answer to a ping. At least 1s.")
  @IsDuration({ min: "1s", orUnset: true })
  timeout?: string;

  @Optional("Pings even while no stream is open.")
  permitWithoutStream?: boolean;
}

/** Connection settings. A duration that is `0s` or empty counts as unset. */
export class TargetProfileSpec {
  @Optional("A Secret in the same namespace, with the keys username and password, or token.")
  credentialsRef?: string;

  @Optional(
    "Turns TLS on, even when empty. Devices are verified if the Cluster has clientTLS.bundleRef.",
  )
  tls?: TargetTLS;

  @Optional("How long to wait for a connection. At least 1s.")
  @IsDuration({ min: "1s", orUnset: true })
  timeout?: string = "10s";

  @Optional("How long to wait before trying a failed stream again. At least 2s.")
  @IsDuration({ min: "2s", orUnset: true })
  retryTimer?: string = "2s";

  @Optional("The encoding to ask for, unless a Subscription names its own.")
  @IsIn(ENCODINGS)
  encoding?: Encoding = "JSON";

  @Optional(
    "Tags to add to the data of every device with this profile. gNMIc 0.47 ignores them. Avoid source and subscription-name, which they would replace.",
  )
  @MapOf(String)
  labels?: Record<string, string>;

  @Optional("A proxy to dial through, as socks5://host:port.")
  proxy?: string;

  @Optional("Compresses gRPC messages with gzip.")
  gzipCompression?: boolean;

  @Optional("The time between TCP keepalive probes. At least 1s.")
  @IsDuration({ min: "1s", orUnset: true })
  tcpKeepAlive?: string;

  @Optional("gRPC pings, to find a dead connection.")
  grpcKeepAlive?: GrpcKeepAlive;
}

/** Whether a TargetProfile can be used. */
export class TargetProfileStatus extends ResourceStatus {}

/** Credentials and connection settings that devices share. */
@Resource({
  ...GNMIC,
  description: "Credentials and connection settings, shared by any number of devices.",
  shortNames: ["gtp"],
  columns: { Credentials: ".spec.credentialsRef" },
})
export class TargetProfile extends CustomResource {
  @Field("How to connect.")
  spec: TargetProfileSpec = new TargetProfileSpec();

  @Optional("Whether the profile can be used.")
  status?: TargetProfileStatus;
}
