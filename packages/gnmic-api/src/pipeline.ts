import {
  CustomResource,
  Field,
  IsNotEmpty,
  LabelSelector,
  ListOf,
  MapOf,
  Optional,
  Resource,
  ResourceStatus,
  Rule,
} from "@gnmic-ts/controller-runtime/resource";
import { GNMIC } from "./group.ts";

/** CEL for "the refs or the selectors of this part have an entry". */
function names(part: string): string {
  const filled = (list: string): string => `has(self.${list}) && size(self.${list}) > 0`;
  return `(${filled(`${part}Refs`)} || ${filled(`${part}Selectors`)})`;
}

function filled(...lists: (unknown[] | undefined)[]): boolean {
  return lists.some((list) => list?.length);
}

const HAS_DEVICES = `(${names("target")} || ${names("tunnelTargetPolicy")})`;

function hasDevices(spec: PipelineSpec): boolean {
  return filled(
    spec.targetRefs,
    spec.targetSelectors,
    spec.tunnelTargetPolicyRefs,
    spec.tunnelTargetPolicySelectors,
  );
}

/** The Processors that data passes through, in order. */
export class ProcessorChain {
  @Optional("Processors by name. They run first, in this order.")
  @ListOf(String)
  processorRefs?: string[];

  @Optional("Processors by label. They run after those named, in order of name.")
  @ListOf(LabelSelector)
  processorSelectors?: LabelSelector[];
}

/** Where a Pipeline's data goes. */
export class PipelineOutputs extends ProcessorChain {
  @Optional("Outputs by name.")
  @ListOf(String)
  outputRefs?: string[];

  @Optional("Outputs that match any of these selectors. An empty one matches none.")
  @ListOf(LabelSelector)
  outputSelectors?: LabelSelector[];
}

/** What a Pipeline reads, besides devices. */
export class PipelineInputs extends ProcessorChain {
  @Optional("Inputs by name.")
  @ListOf(String)
  inputRefs?: string[];

  @Optional("Inputs that match any of these selectors. An empty one matches none.")
  @ListOf(LabelSelector)
  inputSelectors?: LabelSelector[];
}

/** What a Pipeline connects. */
@Rule<PipelineSpec>({
  cel: `${HAS_DEVICES} || has(self.inputs) && ${names("inputs.input")}`,
  holds: (spec) => hasDevices(spec) || filled(spec.inputs?.inputRefs, spec.inputs?.inputSelectors),
  message:
    "needs a source of data: set targetRefs, targetSelectors, tunnelTargetPolicyRefs, tunnelTargetPolicySelectors, inputs.inputRefs or inputs.inputSelectors",
})
@Rule<PipelineSpec>({
  cel: `!${HAS_DEVICES} || ${names("subscription")}`,
  holds: (spec) => !hasDevices(spec) || filled(spec.subscriptionRefs, spec.subscriptionSelectors),
  message: "needs subscriptionRefs or subscriptionSelectors, to say what its devices stream",
})
@Rule<PipelineSpec>({
  cel: `has(self.outputs) && ${names("outputs.output")}`,
  holds: ({ outputs }) => filled(outputs?.outputRefs, outputs?.outputSelectors),
  field: "outputs",
  message: "needs outputRefs or outputSelectors, to say where the data goes",
})
export class PipelineSpec {
  @Field("The Cluster that runs this Pipeline, in the same namespace.")
  @IsNotEmpty()
  clusterRef!: string;

  @Optional("Whether the Pipeline runs. Left out, it does not.")
  enabled?: boolean;

  @Optional("Targets by name.")
  @ListOf(String)
  targetRefs?: string[];

  @Optional("Targets that match any of these selectors. An empty one matches none.")
  @ListOf(LabelSelector)
  targetSelectors?: LabelSelector[];

  @Optional("TunnelTargetPolicies by name.")
  @ListOf(String)
  tunnelTargetPolicyRefs?: string[];

  @Optional("TunnelTargetPolicies that match any of these selectors. An empty one matches none.")
  @ListOf(LabelSelector)
  tunnelTargetPolicySelectors?: LabelSelector[];

  @Optional("Subscriptions by name.")
  @ListOf(String)
  subscriptionRefs?: string[];

  @Optional("Subscriptions that match any of these selectors. An empty one matches none.")
  @ListOf(LabelSelector)
  subscriptionSelectors?: LabelSelector[];

  @Optional("Where the data goes, and the Processors that it passes on the way out.")
  outputs?: PipelineOutputs;

  @Optional("Message queues to read, and the Processors that their data passes on the way in.")
  inputs?: PipelineInputs;

  @Optional(
    "Tags to add to all of this Pipeline's data. Each replaces a tag of its name, so avoid source and subscription-name.",
  )
  @MapOf(String)
  labels?: Record<string, string>;
}

/** What is known of one Output's writes in one Pipeline. */
export class PipelineOutputStatus {
  @Optional("The name of the Output.")
  name?: string;

  @Optional("Delivering, Failing, NothingSent, or Unknown where gNMIc cannot tell.")
  delivery?: string;

  @Optional("The same in words.")
  message?: string;
}

/** What a Pipeline resolved to. */
export class PipelineStatus extends ResourceStatus {
  @Optional("The Pipeline's state in brief. Its conditions give the reasons.")
  status?: string;

  @Optional("How many Targets it selects, and devices that have dialled in for it.")
  targetsCount?: number;

  @Optional("How many TunnelTargetPolicies it selects.")
  tunnelTargetPoliciesCount?: number;

  @Optional("How many Subscriptions it selects.")
  subscriptionsCount?: number;

  @Optional("How many Inputs it selects.")
  inputsCount?: number;

  @Optional("How many Outputs it selects.")
  outputsCount?: number;

  @Optional("Whether data leaves through each of its Outputs.")
  @ListOf(PipelineOutputStatus)
  outputs?: PipelineOutputStatus[];
}

/** A flow of telemetry through a Cluster. */
@Resource({
  ...GNMIC,
  description: "A flow of telemetry through a Cluster: which devices stream what, and where to.",
  shortNames: ["gpl"],
  columns: {
    Cluster: ".spec.clusterRef",
    Enabled: ".spec.enabled",
    Targets: ".status.targetsCount",
    Tunnel_Target_Policies: ".status.tunnelTargetPoliciesCount",
    Subscriptions: ".status.subscriptionsCount",
    Outputs: ".status.outputsCount",
    Inputs: ".status.inputsCount",
    Status: ".status.status",
  },
})
export class Pipeline extends CustomResource {
  @Field("What to connect.")
  spec!: PipelineSpec;

  @Optional("What the refs and selectors resolved to.")
  status?: PipelineStatus;
}
