import type { Fields, Json, Shape } from "./decode.ts";
import { Table } from "./store.ts";

/** The fields that the simulator acts on. Durations are in nanoseconds. */
export interface TargetConfig extends Json {
  name?: string;
  address?: string;
  username?: string;
  password?: string;
  token?: string;
  timeout?: number;
  "retry-timer"?: number;
  insecure?: boolean;
  "skip-verify"?: boolean;
  "tls-ca"?: string;
  "tls-cert"?: string;
  "tls-key"?: string;
  "tls-server-name"?: string;
  "tls-version"?: string;
  "tls-min-version"?: string;
  "tls-max-version"?: string;
  "tunnel-target-type"?: string;
  proxy?: string;
  encoding?: string;
  subscriptions?: string[];
  outputs?: string[];
  metadata?: Record<string, string>;
  "grpc-keepalive"?: { time?: number; timeout?: number; "permit-without-stream"?: boolean };
}

export interface SubscriptionConfig extends Json {
  name?: string;
  prefix?: string;
  target?: string;
  "set-target"?: boolean;
  paths?: string[];
  mode?: string;
  "stream-mode"?: string;
  encoding?: string;
  qos?: number;
  "sample-interval"?: number;
  "heartbeat-interval"?: number;
  "suppress-redundant"?: boolean;
  "updates-only"?: boolean;
  "stream-subscriptions"?: SubscriptionConfig[];
  outputs?: string[];
}

export interface MatchConfig extends Json {
  id?: string;
  type?: string;
  config?: TargetConfig;
}

export interface State {
  "intended-state": "enabled" | "disabled";
  state: "starting" | "running" | "failed" | "stopping" | "stopped";
  "failed-reason"?: string;
  "last-updated": string;
  "connection-state"?: string;
  subscriptions?: Record<string, "running" | "stopped">;
}

/** What the collector was told, which is not what it runs. */
export class ConfigStore {
  readonly targets = new Table<TargetConfig>();
  readonly subscriptions = new Table<SubscriptionConfig>();
  readonly outputs = new Table<Json>();
  readonly inputs = new Table<Json>();
  readonly processors = new Table<Json>();
  readonly "tunnel-target-matches" = new Table<MatchConfig>();
}

export type Kind = keyof ConfigStore;

export const STRINGS: Shape = { list: "string" };

export function allOf(shape: Shape, keys: string): Fields {
  return Object.fromEntries(keys.split(" ").map((key) => [key, shape]));
}

const KEEPALIVE: Fields = {
  time: "duration",
  timeout: "duration",
  "permit-without-stream": "bool",
};

export const TARGET: Fields = {
  ...allOf("string", "name address auth-scheme proxy"),
  ...allOf("string", "tls-server-name tls-version tls-min-version tls-max-version"),
  ...allOf("string?", "username password token encoding tls-ca tls-cert tls-key"),
  ...allOf("bool?", "insecure skip-verify gzip"),
  ...allOf("duration", "timeout retry-timer tcp-keepalive"),
  ...allOf(STRINGS, "subscriptions outputs tags cipher-suites"),
  ...allOf({ map: "string" }, "event-tags metadata"),
  "buffer-size": "int",
  "grpc-keepalive": { fields: () => KEEPALIVE },
};

// Timestamps are read as structures, so no JSON form of one is accepted.
const HISTORY = allOf({ fields: () => ({}) }, "snapshot start end");

export const SUBSCRIPTION: Fields = {
  ...allOf("string", "name prefix target mode stream-mode"),
  ...allOf("bool", "set-target suppress-redundant updates-only"),
  ...allOf("duration?", "sample-interval heartbeat-interval"),
  ...allOf(STRINGS, "paths models outputs"),
  encoding: "string?",
  qos: "int?",
  depth: "int",
  history: { fields: () => HISTORY },
  "stream-subscriptions": { list: { fields: () => SUBSCRIPTION } },
};

export const MATCH: Fields = { id: "string", type: "string", config: { fields: () => TARGET } };

/** An item as the API returns it, secrets included. */
export function readBack(kind: Kind, item: Json): Json {
  if (kind === "tunnel-target-matches") {
    return { ...item, config: readBack("targets", (item as MatchConfig).config ?? {}) };
  }
  const keepalive = kind === "targets" && (item as TargetConfig)["grpc-keepalive"];
  if (!keepalive) return item;
  const { time = 0, timeout = 0, "permit-without-stream": permit = false } = keepalive;
  return {
    ...item,
    "grpc-keepalive": { Time: time, Timeout: timeout, PermitWithoutStream: permit },
  };
}

export function masked(target: TargetConfig): Json {
  const shown = { ...readBack("targets", target) };
  for (const key of ["password", "token"]) if (shown[key] !== undefined) shown[key] = "****";
  return shown;
}
