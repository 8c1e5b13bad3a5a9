// Labels become tags, beside those that tell the data apart. These are all warnings, and the label
// is sent as written: on a Pipeline of one device, replacing `source` is a way to rename it.
import type { Pipeline, TargetProfile } from "@gnmic-ts/gnmic-api";
import type { Problem } from "../cluster-plan.ts";
import type { ComponentConfig } from "../collector-config.ts";
import { describe, warning } from "../problems.ts";
import { settingAt } from "../util/data.ts";
import { writesEvents, type OutputBody } from "./component.ts";

type Labels = Readonly<Record<string, string>>;
type Trap = [reason: string, effect: string];

/** What each tag tells apart. */
const IDENTITIES = new Map([
  ["source", "devices"],
  ["subscription-name", "subscriptions"],
]);

/** The labels of a Pipeline, or of a profile that it uses, that harm the data in its outputs. */
export function labelWarnings(
  owner: Pipeline | TargetProfile,
  pipeline: Pipeline,
  outputs: Iterable<OutputBody>,
): Problem[] {
  const labels = owner.spec?.labels ?? {};
  const ofProfile = owner !== pipeline;
  // A Pipeline's labels are added by a processor, and a profile's to the message itself.
  const reached = [...outputs]
    .map(({ config }) => config)
    .filter((it) => ofProfile || writesEvents(it));
  if (reached.length === 0) return [];
  const folded = reached.some(({ type }) => type === "prometheus" || type === "prometheus_write");
  return Object.keys(labels).flatMap((name) => {
    const trap =
      tagTrap(name, reached) ??
      (ofProfile ? profileTrap(name) : pipelineTrap(name, reached)) ??
      (folded ? prometheusTrap(name, { ...labels, ...pipeline.spec.labels }, reached) : undefined);
    if (!trap) return [];
    const [reason, effect] = trap;
    const message = `The label ${JSON.stringify(name)} of ${describe(owner)} ${effect}: rename it in spec.labels`;
    return warning(owner, reason, message);
  });
}

function tagTrap(name: string, outputs: readonly ComponentConfig[]): Trap | undefined {
  const told = IDENTITIES.get(name);
  if (told) return merges(told, "has the name of the tag");
  if (name !== "target" || !outputs.some(({ type }) => type === "clickhouse")) return undefined;
  return merges("devices", "fills the clickhouse column");
}

// The cache of an influxdb output keeps only the device's `target`, and no label of a profile.
function pipelineTrap(name: string, outputs: readonly ComponentConfig[]): Trap | undefined {
  const cached = outputs.some((config) => config.type === "influxdb" && settingAt(config, "cache"));
  if (name !== "target" || !cached) return undefined;
  return merges("devices", "replaces, behind an influxdb cache, the only tag");
}

// A profile's labels join the metadata of each message, where gNMIc reads these two itself.
function profileTrap(name: string): Trap | undefined {
  if (name === "format") return ["LabelReserved", "has a name that gNMIc leaves out of the data"];
  if (name !== "subscription-target") return undefined;
  return merges("devices", "replaces, in subjects, caches and add-target, the name");
}

function prometheusTrap(
  name: string,
  labels: Labels,
  outputs: readonly ComponentConfig[],
): Trap | undefined {
  const folded = prometheusName(name);
  const becomes = `is ${folded} in Prometheus`;
  const [, told] = [...IDENTITIES].find(([tag]) => prometheusName(tag) === folded) ?? [];
  if (told) return merges(told, `${becomes}, which is the label`);
  const scraped = outputs.some(({ type }) => type === "prometheus");
  if (folded === "__name__" || (scraped && folded.startsWith("__"))) {
    return [
      "LabelReserved",
      `${becomes}, which reserves that name and refuses every metric that has it`,
    ];
  }
  const rival = Object.keys(labels)
    .sort()
    .find((other) => prometheusName(other) === folded && labels[other] !== labels[name]);
  if (rival === undefined) return undefined;
  const effect = `${becomes}, as is ${JSON.stringify(rival)}, so each sample gets either value, and each series is there twice`;
  return ["LabelClash", effect];
}

function merges(things: string, subject: string): Trap {
  return [
    "LabelClash",
    `${subject} that tells ${things} apart, so their data merges wherever it applies`,
  ];
}

/** gNMIc keeps what follows the last slash, with `_` for each run of other characters. */
function prometheusName(tag: string): string {
  const last = tag.split("/").findLast((part) => part !== "") ?? "_";
  return last.replaceAll(/\W+/g, "_");
}
