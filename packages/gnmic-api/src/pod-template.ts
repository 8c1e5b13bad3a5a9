import {
  Field,
  IsIn,
  IsNotEmpty,
  ListOf,
  MapOf,
  Optional,
  Schemaless,
} from "@gnmic-ts/controller-runtime/resource";

type Verbatim = Record<string, unknown>;

class PullSecret {
  @Field("The name of the Secret, in the Cluster's namespace.")
  @IsNotEmpty()
  name!: string;
}

/**
 * Settings of the collector pods, under their names in a Pod. Kubernetes checks the nested ones
 * when the StatefulSet is applied, and what it refuses shows in the Cluster's status.
 */
export class PodTemplate {
  @Optional("More labels for the pods. The operator's own win.")
  @MapOf(String)
  labels?: Record<string, string>;

  @Optional("More annotations for the pods. The operator's own win.")
  @MapOf(String)
  annotations?: Record<string, string>;

  @Optional("The labels that a node must have.")
  @MapOf(String)
  nodeSelector?: Record<string, string>;

  @Optional(
    "Node and pod affinity, as in a Pod. The pods prefer different nodes and zones, unless this " +
      "holds more than a required node affinity, or topologySpreadConstraints is set.",
  )
  @Schemaless()
  affinity?: Verbatim;

  @Optional("The taints that the pods tolerate, as in a Pod.")
  @ListOf(Object)
  tolerations?: Verbatim[];

  @Optional("How the pods are spread over zones or nodes, as in a Pod.")
  @ListOf(Object)
  topologySpreadConstraints?: Verbatim[];

  @Optional("The PriorityClass of the pods.")
  priorityClassName?: string;

  @Optional("The Secrets to pull the image with.")
  @ListOf(PullSecret)
  imagePullSecrets?: PullSecret[];

  @Optional("When to pull the image.")
  @IsIn(["Always", "IfNotPresent", "Never"])
  imagePullPolicy?: "Always" | "IfNotPresent" | "Never";

  @Optional("The service account of the pods. Unset, they get no API token.")
  serviceAccountName?: string;

  @Optional(
    "Whether the platform gives the pods their user and groups, in place of 65532. Default: only " +
      "on OpenShift.",
  )
  platformAssignsUser?: boolean;

  @Optional(
    "The pod's security context, laid over defaults that pass the restricted Pod Security level: " +
      "user and group 65532, and the runtime's seccomp profile. A null removes a default, but " +
      "kubectl apply keeps it only with --server-side.",
  )
  @Schemaless()
  securityContext?: Verbatim;

  @Optional(
    "The container's security context, laid over the defaults: no capabilities, and no privilege " +
      "escalation. A null removes a default.",
  )
  @Schemaless()
  containerSecurityContext?: Verbatim;

  @Optional("More volumes, as in a Pod.")
  @ListOf(Object)
  volumes?: Verbatim[];

  @Optional("Where the gNMIc container mounts them, as in a Pod.")
  @ListOf(Object)
  volumeMounts?: Verbatim[];
}
