import { isUtf8 } from "node:buffer";
import { isRecord } from "@gnmic-ts/controller-runtime/internal";
import type { ConfigSource } from "@gnmic-ts/gnmic-api";
import type { Problem } from "../cluster-plan.ts";
import type { ComponentConfig } from "../collector-config.ts";
import type { ClusterInputs } from "../inputs.ts";
import { describe, error, invalid, warning, type Report } from "../problems.ts";
import { secretFor } from "../secret-selector.ts";
import { keyLike, settingAt } from "../util/data.ts";
import { nativeName } from "./aliases.ts";
import type { Component } from "./service-address.ts";

type Settings = Record<string, unknown>;

// Lists the paths that hold a Secret's value. gNMIc stores a key that it does not know, so whoever
// reads a pod's config knows what to mask, even after the Secret has changed.
export const MARK = "masked-settings";

// The operator sets these itself, or publishes them in a Service.
const RESERVED = ["type", "outputs", "event-processors", MARK];
const PUBLISHED = new Map([
  ["prometheus", ["listen", "path"]],
  ["gnmi", ["address"]],
]);

/** The config with the values of `spec.configFrom` in place, or nothing if one cannot be had. */
export function withSecrets(
  component: Component,
  config: ComponentConfig,
  inputs: ClusterInputs,
  report: Report,
): ComponentConfig | undefined {
  const sources = component.spec.configFrom ?? [];
  if (sources.length === 0) return config;
  let settings: Settings = config;
  const paths: string[][] = [];
  for (const source of sources) {
    const path = pathOf(component, source);
    const value =
      placeProblem(component, source, path, settings) ?? valueOf(component, source, inputs);
    if (typeof value !== "string") {
      report(value);
      continue;
    }
    warnings(component, source, value, settingAt(settings, ...path)).forEach(report);
    settings = withValue(settings, path, value);
    paths.push(path);
  }
  if (paths.length < sources.length) return undefined;
  return { ...settings, type: config.type, [MARK]: paths };
}

/** The values that came from Secrets in an output's or input's config, as planned or as read back. */
export function secretValues(config: unknown): string[] {
  const paths: unknown = isRecord(config) ? config[MARK] : undefined;
  if (!Array.isArray(paths)) return [];
  return paths
    .map((path) => (Array.isArray(path) ? settingAt(config, ...path.map(String)) : undefined))
    .filter((value) => typeof value === "string");
}

function pathOf(component: Component, { path }: ConfigSource): string[] {
  const keys = path.match(/(?:[^.\\]|\\.)+/g) ?? [];
  const [first = "", ...rest] = keys.map((key) => key.replaceAll(/\\(.)/g, "$1"));
  return [nativeName(component, first), ...rest];
}

function placeProblem(
  component: Component,
  source: ConfigSource,
  path: readonly string[],
  settings: Settings,
): Problem | undefined {
  const refuse = (cause: string): Problem =>
    invalid(component, `spec.configFrom cannot set ${source.path}, ${cause}`);
  const setting = path[0]?.toLowerCase() ?? "";
  if (RESERVED.includes(setting)) return refuse("which the operator sets: remove that entry");
  if (PUBLISHED.get(component.spec.type)?.includes(setting)) {
    return refuse("which is no secret once the pods listen there: move it to spec.config");
  }
  const parents = path.map((_, depth) => settingAt(settings, ...path.slice(0, depth)));
  if (!parents.every((parent) => parent === undefined || isRecord(parent))) {
    return refuse("which lies inside a setting that is not a map: correct the path");
  }
  return typeof settingAt(settings, ...path) === "object"
    ? refuse("which is a map or a list: name one text setting")
    : undefined;
}

function valueOf(
  component: Component,
  source: ConfigSource,
  inputs: ClusterInputs,
): string | Problem {
  const { name, key } = source.secretKeyRef;
  const secret = secretFor(component, "spec.configFrom", name, inputs);
  if ("severity" in secret) return secret;
  const { data = {} } = secret;
  const bytes = Buffer.from((Object.hasOwn(data, key) && data[key]) || "", "base64");
  // gNMIc takes an empty setting for an absent one, and would go on with its default.
  if (bytes.length === 0) {
    const message = `${origin(source)} is missing or empty: set it, or correct spec.configFrom of ${describe(component)}`;
    return error(component, "SecretKeyNotFound", message);
  }
  if (isUtf8(bytes)) return bytes.toString();
  const message = `${origin(source)} is not UTF-8 text, so spec.configFrom of ${describe(component)} cannot pass it: check that it is base64-encoded exactly once`;
  return error(component, "InvalidSecret", message);
}

function warnings(
  component: Component,
  source: ConfigSource,
  value: string,
  replaced: unknown,
): Problem[] {
  const found: Problem[] = [];
  if (replaced !== undefined) {
    const message = `${describe(component)} sets ${source.path} twice, and the last in spec.configFrom wins: remove the other`;
    found.push(warning(component, "FieldIgnored", message));
  }
  if (/^[^\n]*\n$/.test(value)) {
    const message = `${origin(source)} ends in a newline, which spec.configFrom of ${describe(component)} passes on: remove it, unless it is meant`;
    found.push(warning(component, "TrailingNewline", message));
  }
  return found;
}

function origin({ secretKeyRef: { name, key } }: ConfigSource): string {
  return `The key ${JSON.stringify(key)} of Secret ${JSON.stringify(name)}`;
}

function withValue(parent: unknown, path: readonly string[], value: string): Settings {
  const settings = isRecord(parent) ? parent : {};
  const [name = "", ...rest] = path;
  const inner = rest.length > 0 ? withValue(settingAt(settings, name), rest, value) : value;
  return { ...settings, [keyLike(settings, name) ?? name]: inner };
}
