import type { ComponentConfig } from "../collector-config.ts";
import type { Report } from "../problems.ts";
import { settingsProblems } from "../settings/check.ts";
import { INPUT_KEYS } from "../settings/input-keys.ts";
import { OUTPUT_KEYS } from "../settings/output-keys.ts";
import type { Fields } from "../settings/shape.ts";
import { MARK, secretValues } from "./secret-settings.ts";
import type { Component } from "./service-address.ts";

// The operator sets these, whatever was written, and some of them only later.
const OURS: Fields = { type: "any", "event-processors": "any", [MARK]: "any" };

/** Reports on an output's or input's config as it will be sent. False if gNMIc would refuse it. */
export function checkSettings(
  component: Component,
  config: ComponentConfig,
  report: Report,
): boolean {
  const reads = component.kind === "Input";
  const known = (reads ? INPUT_KEYS : OUTPUT_KEYS)[config.type];
  if (!known) return true;
  const sent = {
    ...config,
    ...(reads && { outputs: [] }),
    ...(config.type === "prometheus" && { listen: "" }),
  };
  const problems = settingsProblems(component, sent, { ...known, ...OURS }, secretValues(config));
  problems.forEach(report);
  return problems.every(({ severity }) => severity !== "error");
}
