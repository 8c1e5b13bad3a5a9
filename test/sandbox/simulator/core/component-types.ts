import { allOf, STRINGS } from "./config.ts";
import { decode, type Fields, type Json } from "./decode.ts";

export type Role = "output" | "input";

interface ComponentType {
  /** The commonly used fields. The rest are not checked. */
  fields: Fields;
  /** Says what is wrong with a decoded config. */
  problem?(config: Json): string | undefined;
}

const TLS: Fields = { ...allOf("string", "ca-file cert-file key-file"), "skip-verify": "bool" };
const SASL = allOf("string", "user password mechanism token-url");
const SECURED: Fields = { tls: { fields: () => TLS } };
const FORMATTED: Fields = { format: "string", "split-events": "bool" };
const METERED: Fields = { name: "string", "enable-metrics": "bool" };
const KAFKA: Fields = {
  ...SECURED,
  ...allOf("string", "address format"),
  sasl: { fields: () => SASL },
};
const NATS: Fields = { ...SECURED, ...allOf("string", "address subject username password format") };
const PUBLISHER: Fields = {
  ...NATS,
  ...FORMATTED,
  ...allOf("duration", "connect-time-wait write-timeout"),
};
const METRIC_NAMES: Fields = { "metric-prefix": "string", "append-subscription-name": "bool" };
const METADATA: Fields = { include: "bool", interval: "duration", "max-entries-per-write": "int" };
const ADDRESSED: ComponentType = { fields: { address: "string" } };

function requires(field: string, message: string): ComponentType["problem"] {
  return (config) => (config[field] ? undefined : message);
}

function formats(allowed: string, message: (format: string) => string): ComponentType["problem"] {
  return ({ format }) =>
    typeof format === "string" && !allowed.split(" ").includes(format)
      ? message(format)
      : undefined;
}

const SOCKET: ComponentType = {
  fields: { ...FORMATTED, ...allOf("string", "address delimiter"), "retry-interval": "duration" },
  problem: ({ address = "" }) =>
    /:\d*$/.test(address as string)
      ? undefined
      : `wrong address format: ${address ? `address ${address as string}: ` : ""}missing port in address`,
};
const INPUT_FORMAT = formats("event proto", () => "unsupported input format");

const TYPES: Record<Role, Record<string, ComponentType>> = {
  output: {
    prometheus: {
      fields: {
        ...SECURED,
        ...allOf("string", "listen path"),
        ...METRIC_NAMES,
        ...allOf("bool", "export-timestamps strings-as-labels"),
        ...allOf("duration", "expiration timeout"),
      },
    },
    file: {
      fields: {
        ...allOf("string", "filename file-type"),
        ...FORMATTED,
        multiline: "bool",
      },
      problem: ({ format }) =>
        format === "proto" ? "proto format not supported in output type 'file'" : undefined,
    },
    prometheus_write: {
      fields: {
        ...SECURED,
        ...METRIC_NAMES,
        ...allOf("duration", "timeout interval"),
        url: "string",
        headers: { map: "string" },
        "buffer-size": "int",
        metadata: { fields: () => METADATA },
      },
      problem: requires("url", "missing url field"),
    },
    influxdb: {
      fields: {
        ...SECURED,
        ...allOf("string", "url org bucket token"),
        ...allOf("duration", "flush-timer health-check-period"),
        "batch-size": "int",
      },
    },
    kafka: {
      fields: { ...KAFKA, ...FORMATTED, topic: "string" },
      problem: formats(
        "event json proto protojson prototext",
        (format) => `unsupported output format '${format}' for output type kafka`,
      ),
    },
    nats: { fields: { ...PUBLISHER, "subject-prefix": "string" } },
    jetstream: {
      fields: { ...PUBLISHER, stream: "string" },
      problem: requires("stream", "missing stream name"),
    },
    otlp: {
      fields: {
        ...SECURED,
        ...allOf("string", "endpoint protocol"),
        ...allOf("duration", "interval timeout"),
        "batch-size": "int",
      },
      problem: requires("endpoint", "endpoint is required"),
    },
    gnmi: ADDRESSED,
    tcp: SOCKET,
    udp: SOCKET,
    snmp: ADDRESSED,
    clickhouse: {
      fields: {
        ...allOf("string", "address table"),
        ...allOf("duration", "flush-timer timeout"),
        ...allOf("int", "batch-size buffer-size"),
      },
    },
    asciigraph: { fields: {} },
  },
  input: {
    kafka: { fields: { ...KAFKA, ...allOf("string", "topics group-id") }, problem: INPUT_FORMAT },
    nats: { fields: { ...NATS, queue: "string" }, problem: INPUT_FORMAT },
    jetstream: { fields: { ...NATS, stream: "string", subjects: STRINGS }, problem: INPUT_FORMAT },
  },
};

export function isKnownType(role: Role, type: string): boolean {
  return Object.hasOwn(TYPES[role], type);
}

/** Reads a config as the given type, whatever its own `type` says. Throws gNMIc's reason. */
export function readComponent(role: Role, type: string, raw: Json): Json {
  const known = isKnownType(role, type) ? TYPES[role][type] : undefined;
  if (!known) throw new Error(`unknown ${role} type: ${type}`);
  const config = decode<Json>(raw, { ...known.fields, ...METERED, "event-processors": STRINGS });
  const problem = known.problem?.(config);
  if (problem) throw new Error(problem);
  return config;
}
