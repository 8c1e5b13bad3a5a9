import {
  ArrayMaxSize,
  CustomResource,
  Field,
  IsIn,
  ListOf,
  Optional,
  Resource,
  ResourceStatus,
  Schemaless,
} from "@gnmic-ts/controller-runtime/resource";
import { ConfigSource, MAX_CONFIG_SOURCES } from "./config-source.ts";
import { GNMIC } from "./group.ts";
import { OutputService, ServiceReference, ServiceSelector } from "./service.ts";

const TYPES = [
  "asciigraph",
  "clickhouse",
  "file",
  "gnmi",
  "influxdb",
  "jetstream",
  "kafka",
  "nats",
  "otlp",
  "prometheus",
  "prometheus_write",
  "snmp",
  "tcp",
  "udp",
] as const;

/** One of gNMIc's outputs. */
export type OutputType = (typeof TYPES)[number];

/** A destination and its settings. */
export class OutputSpec {
  @Field("The kind of destination.")
  @IsIn(TYPES)
  type!: OutputType;

  @Optional("gNMIc's settings for this type of output, under gNMIc's own keys.")
  @Schemaless()
  config?: Record<string, unknown>;

  @Optional("Settings to take from Secrets, so that no password or token is in the manifest.")
  @ListOf(ConfigSource, { keys: ["path"] })
  @ArrayMaxSize(MAX_CONFIG_SOURCES)
  configFrom?: ConfigSource[];

  @Optional(
    "Makes it one output, with one port and one Service, for all of a Cluster's Pipelines. They must agree on Processors and labels.",
  )
  shared?: boolean;

  @Optional("The Service that is created for a prometheus output.")
  service?: OutputService;

  @Optional("Takes the destination's address from one Service.")
  serviceRef?: ServiceReference;

  @Optional("Takes the destination's addresses from the Services with these labels.")
  serviceSelector?: ServiceSelector;
}

/** Whether an Output can be used. */
export class OutputStatus extends ResourceStatus {}

/** A destination for telemetry. */
@Resource({
  ...GNMIC,
  description: "A destination for telemetry, such as Prometheus or Kafka.",
  shortNames: ["gout"],
  columns: { Type: ".spec.type" },
})
export class Output extends CustomResource {
  @Field("Where to send data.")
  spec!: OutputSpec;

  @Optional("Whether the Output can be used, and whether its writes fail.")
  status?: OutputStatus;
}
