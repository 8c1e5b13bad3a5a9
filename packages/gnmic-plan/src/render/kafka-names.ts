// The names in a Kafka output or input that Kafka, or gNMIc's client of it, refuses. No message
// quotes one, as it may be from a Secret.
import type { Problem } from "../cluster-plan.ts";
import type { ComponentConfig } from "../collector-config.ts";
import { describe, error, warning } from "../problems.ts";
import { settingAt } from "../util/data.ts";
import type { Component } from "./service-address.ts";

const LEGAL_NAME = /^[\w.-]+$/;
const LEGAL_CHARACTERS = 'letters, digits, ".", "_" and "-"';
const MAX_TOPIC_LENGTH = 249;

/** What is wrong with the client ID and the topics, if this is a Kafka component. */
export function kafkaNameProblems(component: Component, config: ComponentConfig): Problem[] {
  if (config.type !== "kafka") return [];
  return [clientIdProblem(component, config), topicWarning(component, config)].filter(
    (problem) => problem !== undefined,
  );
}

// The client ID is the `name` setting, or else our key, which has slashes.
function clientIdProblem(component: Component, config: ComponentConfig): Problem | undefined {
  const setting = component.kind === "Input" ? "version" : "kafka-version";
  if (!textOf(config, setting).startsWith("0.")) return undefined;
  if (LEGAL_NAME.test(textOf(config, "name"))) return undefined;
  const message = `${describe(component)} cannot connect, as its client ID is refused under a ${setting} below 1.0.0: set spec.config.name to a name of only ${LEGAL_CHARACTERS}, or raise spec.config.${setting}`;
  return error(component, "InvalidClientId", message);
}

// Only a warning, as the broker decides, and not all that speak Kafka's protocol are Kafka.
function topicWarning(component: Component, config: ComponentConfig): Problem | undefined {
  const reads = component.kind === "Input";
  const setting = reads ? "topics" : textOf(config, "topic-prefix") ? "topic-prefix" : "topic";
  const text = textOf(config, setting);
  if (!text || (reads ? text.split(",") : [text]).every(isLegalTopic)) return undefined;
  const list = reads ? ", with nothing but a comma between topics" : "";
  const message = `spec.config.${setting} of ${describe(component)} names a topic that Kafka refuses: use up to ${MAX_TOPIC_LENGTH} ${LEGAL_CHARACTERS}${list}`;
  return warning(component, "InvalidTopic", message);
}

function isLegalTopic(topic: string): boolean {
  return LEGAL_NAME.test(topic) && topic.length <= MAX_TOPIC_LENGTH && !/^\.\.?$/.test(topic);
}

function textOf(config: ComponentConfig, setting: string): string {
  const value = settingAt(config, setting);
  return typeof value === "string" ? value : "";
}
