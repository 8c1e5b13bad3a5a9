// gNMIc returns a config in a slightly other form than it takes. These undo the difference, so that
// a restarted operator recognises its own work and can send it again unchanged.
import { isDeepStrictEqual } from "node:util";
import { isRecord } from "@gnmic-ts/controller-runtime/internal";
import type { ConnectionConfig, PodConfig } from "@gnmic-ts/gnmic-plan";

/** Whether gNMIc made this target itself, for a device that dialled in. */
export function isTunnelTarget(config: Record<string, unknown> | null): boolean {
  return Boolean(config?.["tunnel-target-type"]);
}

const SECTIONS = [
  "targets",
  "subscriptions",
  "outputs",
  "inputs",
  "processors",
  "tunnel-target-matches",
];

/** Reads the reply to `GET /config`. Throws a SyntaxError if it is not one. */
export function parseStoredConfig(body: Buffer): Partial<PodConfig> {
  const config: unknown = JSON.parse(body.toString());
  const isSection = (section: unknown): boolean =>
    isRecord(section) && Object.values(section).every(isRecord);
  if (isRecord(config) && SECTIONS.every((name) => isSection(config[name] ?? {}))) return config;
  throw new SyntaxError("It is not a collector's config");
}

/** The stored config as an apply body. */
export function asApplyBody(stored: Partial<PodConfig>): PodConfig {
  const targets = Object.entries(stored.targets ?? {}).filter(([, it]) => !isTunnelTarget(it));
  const matches = stored["tunnel-target-matches"] ?? {};
  for (const [, target] of targets) {
    target.subscriptions ??= [];
    respellKeepalive(target);
  }
  for (const match of Object.values(matches)) respellKeepalive(match.config);
  return {
    targets: Object.fromEntries(targets),
    subscriptions: stored.subscriptions ?? {},
    outputs: stored.outputs ?? {},
    inputs: stored.inputs ?? {},
    processors: stored.processors ?? {},
    "tunnel-target-matches": matches,
  };
}

function respellKeepalive(config: ConnectionConfig | undefined): void {
  const keepalive = config?.["grpc-keepalive"];
  if (!config || !isRecord(keepalive) || !("Time" in keepalive)) return;
  config["grpc-keepalive"] = {
    time: keepalive.Time,
    timeout: keepalive.Timeout,
    "permit-without-stream": keepalive.PermitWithoutStream,
  };
}

/** Compares outputs, inputs or processors, which gNMIc stores as they came. */
export function sameDocument(a: unknown, b: unknown): boolean {
  return a === b || isDeepStrictEqual(asJson(a), asJson(b));
}

/** Compares subscriptions or tunnel matches, in which gNMIc does not tell empty from unset. */
export function sameSettings(a: unknown, b: unknown): boolean {
  return a === b || isDeepStrictEqual(asJson(a, dropEmpty), asJson(b, dropEmpty));
}

function asJson(value: unknown, replacer?: typeof dropEmpty): unknown {
  const text = JSON.stringify(value, replacer) as string | undefined;
  return text === undefined ? undefined : JSON.parse(text);
}

function dropEmpty(key: string, value: unknown): unknown {
  // A marking of 0 is a value, and gNMIc keeps it.
  if (key === "qos" && value === 0) return value;
  const empty = !value || (typeof value === "object" && Object.keys(value).length === 0);
  return empty && key !== "" ? undefined : value;
}
