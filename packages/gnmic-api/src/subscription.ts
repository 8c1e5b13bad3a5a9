import {
  CustomResource,
  Field,
  IsDateTime,
  IsDuration,
  IsIn,
  ListOf,
  Max,
  MaxLength,
  Min,
  Optional,
  Resource,
  ResourceStatus,
  Rule,
} from "@gnmic-ts/controller-runtime/resource";
import { MAX_DATA_NAME_LENGTH } from "./data-name.ts";
import { ENCODINGS, type Encoding } from "./encoding.ts";
import { GNMIC } from "./group.ts";

const MODES = [
  "ONCE",
  "POLL",
  "STREAM",
  "STREAM/SAMPLE",
  "STREAM/ON_CHANGE",
  "STREAM/TARGET_DEFINED",
] as const;
const MAX_UINT32 = 2 ** 32 - 1;

/** When a device sends data. */
export type SubscriptionMode = (typeof MODES)[number];

/** A request for past data. */
@Rule<SubscriptionHistory>({
  cel: "!has(self.start) || !has(self.end) || self.start < self.end",
  holds: ({ start, end }) => !start || !end || Date.parse(start) < Date.parse(end),
  field: "start",
  message: "must be earlier than end",
})
export class SubscriptionHistory {
  @Optional("The one moment to ask for.")
  @IsDateTime()
  snapshot?: string;

  @Optional("The start of the range to ask for.")
  @IsDateTime()
  start?: string;

  @Optional("The end of that range.")
  @IsDateTime()
  end?: string;
}

/** What to ask devices for. An interval that is `0s` or empty counts as unset. */
@Rule<SubscriptionSpec>({
  cel: "has(self.paths) && size(self.paths) > 0 || has(self.streamSubscriptions) && size(self.streamSubscriptions) > 0",
  holds: (spec) => Boolean(spec.paths?.length || spec.streamSubscriptions?.length),
  field: "paths",
  message: "needs at least one path, unless streamSubscriptions is set",
})
@Rule<SubscriptionSpec>({
  cel: "!has(self.streamSubscriptions) || size(self.streamSubscriptions) == 0 || has(self.mode) && self.mode.startsWith('STREAM')",
  holds: (spec) => !spec.streamSubscriptions?.length || Boolean(spec.mode?.startsWith("STREAM")),
  field: "mode",
  message: "must be STREAM when streamSubscriptions is set",
})
export class SubscriptionSpec {
  @Optional("Its name in the data, and in metric names. Default: <namespace>/<pipeline>/<name>.")
  @MaxLength(MAX_DATA_NAME_LENGTH)
  name?: string;

  @Optional("The gNMI paths to subscribe to.")
  @ListOf(String)
  paths?: string[];

  @Optional("A path that all of the paths are relative to.")
  prefix?: string;

  @Optional("The target field of the gNMI prefix. It does not name a Target object.")
  target?: string;

  @Optional("When the device sends data. Left out, it streams.")
  @IsIn(MODES)
  mode?: SubscriptionMode;

  @Optional("The time between samples, for STREAM/SAMPLE.")
  @IsDuration({ orUnset: true })
  sampleInterval?: string;

  @Optional("How often the device sends a value even though it has not changed.")
  @IsDuration({ orUnset: true })
  heartbeatInterval?: string;

  @Optional("Skips the initial state, and sends only what changes after it.")
  updatesOnly?: boolean;

  @Optional("Skips samples whose value has not changed.")
  suppressRedundant?: boolean;

  @Optional("The encoding to ask for. Default: that of the device's profile.")
  @IsIn(ENCODINGS)
  encoding?: Encoding;

  @Optional("The DSCP value that the device marks its updates with.")
  @Min(0)
  @Max(MAX_UINT32)
  qos?: number;

  @Optional("How many levels below each path to send. Unset or 0: all.")
  @Min(0)
  @Max(MAX_UINT32)
  depth?: number;

  @Optional("Other Subscriptions of the same Pipeline to carry in this one's stream, by name.")
  @ListOf(String)
  streamSubscriptions?: string[];

  @Optional("Asks for past data, with gNMI's history extension.")
  history?: SubscriptionHistory;
}

/** Whether a Subscription can be used. */
export class SubscriptionStatus extends ResourceStatus {}

/** The data to collect. */
@Resource({
  ...GNMIC,
  description: "The data to collect from devices, and how often.",
  shortNames: ["gsub"],
  columns: {
    Mode: ".spec.mode",
    SampleInterval: ".spec.sampleInterval",
    Encoding: ".spec.encoding",
  },
})
export class Subscription extends CustomResource {
  @Field("What to ask devices for.")
  spec!: SubscriptionSpec;

  @Optional("Whether the Subscription can be used.")
  status?: SubscriptionStatus;
}
