import { printable } from "@gnmic-ts/controller-runtime/internal";
import { podName } from "@gnmic-ts/gnmic-plan";
import type { Resize } from "../manifests/layout.ts";
import type { FileProblem } from "../manifests/manifest.ts";
import type { ClusterPreview, Preview } from "../manifests/preview.ts";
import { table, type Painter } from "../terminal.ts";
import { abridged, counted } from "../words.ts";
import { flowsOf, nameIn, type Flow } from "./flows.ts";

const UNASSIGNED = "(unassigned)";

/** The plan for people: each Cluster, then the problems, then the verdict. */
export function asText({ clusters, problems }: Preview, paint: Painter): string {
  const errors = problems.filter(({ severity }) => severity === "error").length;
  const verdict = `${counted(errors, "error")}, ${counted(problems.length - errors, "warning")}\n`;
  return [
    ...clusters.flatMap((cluster) => clusterBlocks(cluster, paint)),
    clusters.length === 0 ? "No Cluster to plan.\n" : "",
    problemLines(problems, paint) + paint(errors > 0 ? "red" : "green", verdict),
  ]
    .filter(Boolean)
    .join("\n");
}

/** One line for each problem, in the form that editors and CI link to the file. */
export function problemLines(problems: readonly FileProblem[], paint: Painter): string {
  const lines = problems.map(({ file, line, severity, kind, namespace, name, message }) => {
    const place = printable(line > 0 ? `${file}:${line}` : file);
    const label = paint(severity === "error" ? "red" : "yellow", severity);
    const subject = kind ? `${kind} ${namespace}/${name}: ` : "";
    return `${place}: ${label}: ${printable(subject + message)}\n`;
  });
  return lines.join("");
}

function clusterBlocks(cluster: ClusterPreview, paint: Painter): string[] {
  const { key, name, plan, pods, unassigned, resize, disabledPipelines } = cluster;
  const size = `${counted(plan.targets.size, "target")} on ${counted(pods.length, "pod")}`;
  const podRows = pods.map((targets, ordinal) => targetRow(podName(name, ordinal), targets));
  if (unassigned.length > 0) podRows.push(targetRow(UNASSIGNED, unassigned));
  const pipelineRows = [
    ...flowsOf(plan).map(pipelineRow),
    ...disabledPipelines.map((pipeline) => [pipeline, "disabled"]),
  ];
  const objectRows = plan.objects.map(({ kind, metadata }) => [kind, metadata.name]);
  return [
    `${paint("bold", `Cluster ${printable(key)}`)}: ${size}\n`,
    table(["POD", "TARGETS", "NAMES"], podRows),
    resize ? resizeBlock(resize) : "",
    table(["PIPELINE", "STATE", "TARGETS", "SUBSCRIPTIONS", "INPUTS", "OUTPUTS"], pipelineRows),
    table(["OBJECT", "NAME"], objectRows),
  ];
}

function targetRow(title: string, keys: readonly string[]): string[] {
  return [title, String(keys.length), abridged(keys.map(nameIn))];
}

function pipelineRow(flow: Flow): string[] {
  const { pipeline, active, targets, subscriptions, inputs, outputs } = flow;
  const counts = [targets.length, subscriptions].map(String);
  return [pipeline, active ? "active" : "inactive", ...counts, abridged(inputs), abridged(outputs)];
}

function resizeBlock({ from, to, moves }: Resize): string {
  const routes = Map.groupBy(moves, (move) => `${move.from} ${move.to}`);
  const rows = [...routes.values()].map((group) => [
    group[0]?.from ?? UNASSIGNED,
    ...targetRow(
      group[0]?.to ?? UNASSIGNED,
      group.map(({ target }) => target),
    ),
  ]);
  const summary = `Going from ${from} to ${counted(to, "pod")} moves ${counted(moves.length, "target")}.\n`;
  return summary + table(["FROM", "TO", "TARGETS", "NAMES"], rows);
}
