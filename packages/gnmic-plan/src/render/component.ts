import { Output, type Cluster, type Input } from "@gnmic-ts/gnmic-api";
import type { Problem } from "../cluster-plan.ts";
import type { ComponentConfig } from "../collector-config.ts";
import type { ClusterInputs } from "../inputs.ts";
import { describe, invalid, specProblem, warning, type Report } from "../problems.ts";
import { hasItems } from "../util/data.ts";
import { nativeConfig } from "./aliases.ts";
import { checkSettings } from "./component-settings.ts";
import { gnmiOutputProblem } from "./gnmi-output.ts";
import { featureProblem } from "./image-problems.ts";
import { CLICKHOUSE_SINCE } from "./image.ts";
import { kafkaNameProblems } from "./kafka-names.ts";
import { withSecrets } from "./secret-settings.ts";
import { withServiceAddress, type Component } from "./service-address.ts";
import { serviceMetadataFault } from "./service-metadata.ts";

/** An output that has yet to be given its processors, and perhaps its port. */
export interface OutputBody {
  resource: Output;
  config: ComponentConfig;
  /** The port that it listens on, if the user chose one. */
  port: number | undefined;
}

const GNMI_OUTPUT_ADDRESS = ":57400";
const LISTEN_ADDRESS = /^(\[[^\]]+\]:|[^:\s]*:)?(\d{1,5})$/;
const EVERY_ADDRESS = /^(0\.0\.0\.0|\[::\])?:\d+$/;
// gNMIc hands the path to Go's router, which panics on spaces and stray braces.
const METRICS_PATH = /^\/[\w\-.~/:@+=,]*$/;

export function renderOutput(
  resource: Output,
  inputs: ClusterInputs,
  report: Report,
): OutputBody | undefined {
  const config = renderComponent(Output, resource, inputs, report);
  if (!config) return undefined;
  if (resource.spec.service && config.type !== "prometheus") {
    const message = `${describe(resource)} is of type ${config.type}, and only a prometheus output gets a Service: remove spec.service`;
    report(warning(resource, "FieldIgnored", message));
  }
  const risk = imageProblem(resource, inputs.cluster);
  if (risk) report(risk);
  if (risk?.severity === "error") return undefined;
  const body =
    serviceMetadataFault(resource.spec.service, "spec.service") ??
    withListener({ resource, config, port: undefined });
  if (typeof body === "string") {
    report(invalid(resource, body));
    return undefined;
  }
  return checkSettings(resource, body.config, report) ? onPodAddress(body, report) : undefined;
}

// A host that is not the pod's cannot be bound, and on loopback the Service would reach nothing.
function onPodAddress(body: OutputBody, report: Report): OutputBody {
  const { resource, config, port } = body;
  if (config.type !== "prometheus" || port === undefined) return body;
  if (EVERY_ADDRESS.test(String(config.listen))) return body;
  const listen = `:${port}`;
  const message = `The host in spec.config.listen of ${describe(resource)} is left out, as each pod listens on its own address, where the Service reaches it: write "${listen}"`;
  report(warning(resource, "FieldIgnored", message));
  return { ...body, config: { ...config, listen } };
}

function imageProblem(output: Output, cluster: Cluster): Problem | undefined {
  const { type } = output.spec;
  if (type === "gnmi") return gnmiOutputProblem(output, cluster);
  if (type !== "clickhouse") return undefined;
  return featureProblem(output, "is of type clickhouse, which exists", CLICKHOUSE_SINCE, cluster);
}

/** What Outputs and Inputs have in common: gNMIc's settings, with Secrets and Services resolved. */
export function renderComponent(
  kind: typeof Input | typeof Output,
  component: Component,
  inputs: ClusterInputs,
  report: Report,
): ComponentConfig | undefined {
  const problem =
    specProblem(kind, component) ??
    (namesProcessors(component) &&
      invalid(component, "move spec.config.event-processors to the Pipeline's processorRefs"));
  if (problem) {
    report(problem);
    return undefined;
  }
  const config = withSecrets(component, nativeConfig(component), inputs, report);
  if (!config) return undefined;
  const names = kafkaNameProblems(component, config);
  names.forEach(report);
  if (names.some(({ severity }) => severity === "error")) return undefined;
  return withServiceAddress(component, config, inputs, report);
}

// Processors belong to a Pipeline, so gNMIc would not find these, or would find another's.
function namesProcessors({ spec }: Component): boolean {
  return Object.entries(spec.config ?? {}).some(
    ([key, value]) => key.toLowerCase() === "event-processors" && hasItems(value),
  );
}

/** The output with a sound address to listen on, or what is wrong with it. */
function withListener(body: OutputBody): OutputBody | string {
  const { config } = body;
  if (config.type === "gnmi") {
    const address = config.address || GNMI_OUTPUT_ADDRESS;
    const socket = typeof address === "string" && address.startsWith("unix://");
    return socket ? body : listening(body, "address", address);
  }
  if (config.type !== "prometheus") return body;
  const written = config.path || "/metrics";
  const path = typeof written === "string" ? written.replace(/^\/?/, "/") : "";
  if (!METRICS_PATH.test(path)) return "spec.config.path must be a plain URL path, like /metrics";
  const served = { ...body, config: { ...config, path } };
  return config.listen ? listening(served, "listen", config.listen) : served;
}

function listening(body: OutputBody, setting: string, address: unknown): OutputBody | string {
  const text = typeof address === "string" ? address : JSON.stringify(address);
  const [, host = ":", digits] = LISTEN_ADDRESS.exec(text) ?? [];
  const port = Number(digits);
  if (!(port >= 1 && port <= 65535)) {
    return `spec.config.${setting} must be a port from 1 to 65535 to listen on, like ":9804"`;
  }
  return { ...body, config: { ...body.config, [setting]: `${host}${port}` }, port };
}

/** Whether gNMIc runs this output's processors, which it does only on events. */
export function writesEvents({ type, format }: ComponentConfig): boolean {
  if (type === "gnmi") return false;
  return format ? format === "event" : !["file", "tcp", "udp"].includes(type);
}
