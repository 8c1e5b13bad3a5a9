import {
  Field,
  IsDuration,
  LabelSelector,
  MapOf,
  Max,
  Min,
  Optional,
  Rule,
  Schemaless,
} from "@gnmic-ts/controller-runtime/resource";
import { ConsulSource } from "./consul.ts";
import { CustomSource } from "./custom.ts";
import { HttpSource } from "./http.ts";
import { TypedSource } from "./typed-source.ts";
import { RefreshWebhook } from "./webhook.ts";

/** What a Target gets when its device does not say. */
export class TargetDefaults {
  @Field("The gNMI port.")
  @Min(1)
  @Max(65535)
  port: number = 57400;

  @Optional("The TargetProfile to connect with. Default: the one named default.")
  profile?: string;

  @Optional("Labels for every Target. They win over spec.labels, and a device's own win over them.")
  @MapOf(String)
  labels?: Record<string, string>;

  @Optional("Names each device in the data as its inventory does, by setting its Target's source.")
  keepNames?: boolean;
}

/** When deletions are held. Pods and Services are not guarded. */
export class PruneGuards {
  @Field("Deletions are held when more than this percentage of the Targets would go.")
  @Min(0)
  @Max(100)
  maxDeleteRatio: number = 50;

  @Field("Believes an empty inventory. Deleting every Target also needs a maxDeleteRatio of 100.")
  allowEmptySource: boolean = false;
}

const BLOCKS = ["http", "consul", "custom", "source", "provider"] as const;
const SELECTORS = ["podSelector", "serviceSelector"] as const;

// An empty selector or name counts as unset, since Go programs write those for absent ones.
function selects(field: string): string {
  const filled = (part: string): string =>
    `has(self.${field}.${part}) && size(self.${field}.${part}) > 0`;
  return `has(self.${field}) && (${filled("matchLabels")} || ${filled("matchExpressions")})`;
}

function hasTerms({ matchLabels = {}, matchExpressions = [] }: LabelSelector = {}): boolean {
  return Object.keys(matchLabels).length + matchExpressions.length > 0;
}

const IS_SET = [
  ...BLOCKS.map((block) => `has(self.${block})`),
  "has(self.configMap) && self.configMap != ''",
  ...SELECTORS.map(selects),
];

/** Where devices are discovered, by exactly one back end, and how they become Targets. */
@Rule<TargetSourceSpec>({
  cel: `[${IS_SET.join(", ")}].exists_one(isSet, isSet)`,
  holds: (spec) =>
    [
      ...BLOCKS.map((block) => spec[block]),
      spec.configMap,
      ...SELECTORS.map((selector) => hasTerms(spec[selector])),
    ].filter(Boolean).length === 1,
  message:
    "needs exactly one of http, consul, configMap, podSelector, serviceSelector, custom and source, and not an empty one",
})
export class TargetSourceSpec {
  @Optional("Reads devices from an HTTP endpoint.")
  http?: HttpSource;

  @Optional("Reads devices from Consul's service catalogue.")
  consul?: ConsulSource;

  @Optional("Reads devices from every key of the ConfigMap of this name.")
  configMap?: string;

  @Optional("Makes a Target of each Pod that matches.")
  podSelector?: LabelSelector;

  @Optional("Makes a Target of each Service that matches.")
  serviceSelector?: LabelSelector;

  @Optional("Reads devices with a back end that was added to the operator.")
  custom?: CustomSource;

  @Optional("Chooses the back end by type: HTTP, ConfigMap, Secret or Static.")
  source?: TypedSource;

  @Optional("Labels to put on every Target of this source.")
  @MapOf(String)
  labels?: Record<string, string>;

  @Field("What a Target gets when its device does not say.")
  target: TargetDefaults = new TargetDefaults();

  @Field("How often the inventory is read.")
  @IsDuration({ min: "10s" })
  interval: string = "5m";

  @Field("How long the inventory may take over one page. A whole read is cut to the interval.")
  @IsDuration({ min: "1s" })
  timeout: string = "1m";

  @Field("Stops the syncing, and leaves the Targets as they are.")
  suspend: boolean = false;

  @Field("With more devices than this, nothing is written. 0 is no limit.")
  @Min(0)
  maxTargets: number = 50_000;

  @Field("When deletions are held. Pods and Services are not guarded.")
  prune: PruneGuards = new PruneGuards();

  @Optional("Lets the inventory ask for a sync over HTTP.")
  webhook?: RefreshWebhook;

  @Optional("An abandoned form, stored but not run. Rewrite it as http.")
  @Schemaless()
  provider?: Record<string, unknown>;

  @Optional("Stored with provider, and not used. Rewrite it as target.port.")
  targetPort?: number;

  @Optional("Stored with provider, and not used. Rewrite it as target.profile.")
  targetProfile?: string;

  @Optional("Stored with provider, and not used. Rewrite it as target.labels.")
  @MapOf(String)
  targetLabels?: Record<string, string>;
}
