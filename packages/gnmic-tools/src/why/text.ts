import { printable } from "@gnmic-ts/controller-runtime/internal";
import { labelled, table, type Painter } from "../terminal.ts";
import type { Explanation } from "./explain.ts";
import { caveatOf, delivery, listed, UNKNOWN } from "./phrases.ts";
import type { WhyReport } from "./report.ts";
import type { Route } from "./route.ts";

/** The explanation for people: the verdict first, and then the evidence. */
export function whyText({ targets, warnings }: WhyReport, paint: Painter): string {
  return [
    labelled(paint("yellow", "warning"), warnings),
    ...targets.flatMap((target) => [
      verdict(target, paint),
      facts(target),
      placement(target),
      ...target.selectedBy.map((route) => routeBlock(route, paint)),
      table(
        ["NOT IN PIPELINE", "BECAUSE"],
        target.notSelectedBy.flatMap(({ pipeline, reasons }) =>
          reasons.map((reason, index) => [index === 0 ? pipeline : "", reason]),
        ),
      ),
      labelled(paint("yellow", "warning"), target.warnings),
    ]),
  ]
    .filter(Boolean)
    .join("\n");
}

function verdict(target: Explanation, paint: Painter): string {
  const { namespace, name, ready, reason, message, remedy, selectedBy, policy } = target;
  const title = paint("bold", printable(`${policy ? "Device" : "Target"} ${namespace}/${name}`));
  if (ready) {
    const caveat = caveatOf(selectedBy);
    return `${title} ${paint("green", "is streaming")}${caveat && paint("yellow", caveat)}.\n`;
  }
  const state = UNKNOWN.has(reason)
    ? paint("yellow", "may not be streaming")
    : paint("red", "is not streaming");
  return `${title} ${state}: ${printable(reason)}\n${fields({ Cause: message, "To do": remedy ?? "" })}`;
}

function facts({ address, profile, labels, policy }: Explanation): string {
  if (policy) return fields({ Address: "none: it dials in", Policy: policy, Profile: profile });
  const pairs = Object.entries(labels).map(([key, value]) => `${key}=${value}`);
  return fields({ Address: address, Profile: profile, Labels: pairs.join(", ") || "none" });
}

function placement({ clusters }: Explanation): string {
  const rows = Object.entries(clusters).map(
    ([cluster, { pod, state, connectionState, lastUpdated }]) =>
      [cluster, pod, state, connectionState, lastUpdated].map((cell) => cell || "-"),
  );
  return table(["CLUSTER", "POD", "STATE", "CONNECTION", "SINCE"], rows);
}

function routeBlock(route: Route, paint: Painter): string {
  const { pipeline, cluster, by, ready, reason, message } = route;
  const title = paint("bold", printable(`Pipeline ${pipeline}`));
  return (
    `${title} selects it by ${by}, in Cluster ${printable(cluster)}.\n` +
    fields({
      Subscriptions: listed(route.subscriptions) || "none",
      Processors: listed(route.processors),
      Outputs: listed(route.outputs) || "none",
      ...Object.fromEntries(
        route.outputs.map((it) => [`Delivery to ${printable(it.name)}`, delivery(it)]),
      ),
      "Not ready": ready ? "" : `${reason}: ${message}`,
    })
  );
}

/** Indented `Name: value` lines, for the values that are not empty. */
function fields(values: Record<string, string>): string {
  const filled = Object.entries(values).filter(([, value]) => value);
  const width = Math.max(...filled.map(([name]) => name.length)) + 1;
  return filled
    .map(([name, value]) => `  ${`${name}:`.padEnd(width)} ${printable(value)}\n`)
    .join("");
}
