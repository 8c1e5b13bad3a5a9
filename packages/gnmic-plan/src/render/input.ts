import { Input, type Pipeline } from "@gnmic-ts/gnmic-api";
import type { Problem } from "../cluster-plan.ts";
import type { ComponentConfig } from "../collector-config.ts";
import type { ClusterInputs } from "../inputs.ts";
import { describe, warning, type Report } from "../problems.ts";
import { checkSettings } from "./component-settings.ts";
import { renderComponent, type OutputBody } from "./component.ts";

/** An input that has yet to be given its outputs and processors. */
export interface InputBody {
  resource: Input;
  config: ComponentConfig;
}

/** What lies downstream of a Pipeline's inputs. */
interface Route {
  pipeline: Pipeline;
  outputs: readonly OutputBody[];
  processed: boolean;
}

// These write only gNMI messages, and discard the events that an input hands them.
const EVENT_DROPPERS = new Set(["gnmi", "jetstream", "kafka", "nats", "snmp", "tcp", "udp"]);

export function renderInput(
  resource: Input,
  key: string,
  inputs: ClusterInputs,
  report: Report,
): InputBody | undefined {
  const config = renderComponent(Input, resource, inputs, report);
  if (!config) return undefined;
  if (config.outputs) {
    const message = `${describe(resource)} feeds the outputs of its Pipeline: remove spec.config.outputs`;
    report(warning(resource, "FieldIgnored", message));
  }
  const durable = config.type === "jetstream";
  if (durable && Number(config["num-workers"]) > 1) {
    const message = `Each worker of ${describe(resource)} reads every message, unless its stream is a work queue: remove spec.config.num-workers`;
    report(warning(resource, "DuplicateMessages", message));
  }
  const named = durable ? { ...config, name: config.name || consumerName(key) } : config;
  return checkSettings(resource, named, report) ? { resource, config: named } : undefined;
}

// gNMIc would name the consumer after the key, and NATS allows no slash or dot in that name.
function consumerName(key: string): string {
  return key.replaceAll("/", "_").replaceAll(".", "__");
}

/** What gNMIc silently skips between this input and the outputs, given the input's format. */
export function routeWarnings({ resource, config }: InputBody, route: Route): Problem[] {
  const { pipeline, outputs, processed } = route;
  if (typeof config.format === "string" && config.format.toLowerCase() === "proto") {
    const message = `The input Processors of ${describe(pipeline)} apply only to events, which ${describe(resource)} does not read: move them to spec.outputs`;
    return processed ? [warning(resource, "ProcessorsSkipped", message)] : [];
  }
  return outputs
    .filter((output) => EVENT_DROPPERS.has(output.config.type))
    .map((output) => {
      const message = `${describe(output.resource)} drops the events that ${describe(resource)} reads, as every ${output.config.type} output does: publish the data with format: proto, and set spec.config.format to proto`;
      return warning(resource, "EventsDropped", message);
    });
}
