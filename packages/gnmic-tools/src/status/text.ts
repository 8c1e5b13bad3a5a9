import { printable } from "@gnmic-ts/controller-runtime/internal";
import { about } from "../live/health.ts";
import { labelled, table, type Painter } from "../terminal.ts";
import { abridged, counted } from "../words.ts";
import type { ClusterReport, PipelineReport, StatusReport } from "./report.ts";

const TARGETS_NAMED = 5;
const MESSAGE_LENGTH = 200;

/** The status for people. Its length does not grow with the number of Targets. */
export function statusText(report: StatusReport, paint: Painter): string {
  const { namespace, clusters, problems, unselected, warnings } = report;
  const none = namespace
    ? `No Cluster in namespace ${printable(namespace)}. Add -A to look in all namespaces.\n`
    : "No Cluster in any namespace.\n";
  const faults = problems.map(
    (it) => `${it.kind} ${it.namespace}/${it.name}: ${it.reason}: ${clipped(it.message)}`,
  );
  const idle = `${counted(unselected.length, "Target is", "Targets are")} in no running Pipeline: ${abridged(unselected, TARGETS_NAMED)}`;
  return [
    labelled(paint("yellow", "warning"), warnings),
    ...clusters.flatMap((cluster) => clusterBlocks(cluster, paint)),
    clusters.length === 0 ? none : "",
    labelled(paint("red", "not ready"), faults),
    unselected.length > 0 ? `${printable(idle)}\n` : "",
    hint(report),
  ]
    .filter(Boolean)
    .join("\n");
}

function clusterBlocks(cluster: ClusterReport, paint: Painter): string[] {
  const { namespace, name, ready, reason, message, targets, streaming, pods, pipelines } = cluster;
  const title = paint("bold", printable(`Cluster ${namespace}/${name}`));
  const state = ready ? paint("green", "Ready") : paint("red", printable(reason));
  const count = `${streaming} of ${counted(targets, "target")} streaming`;
  const detail = reason === "ClusterReady" ? "" : `  ${printable(message)}\n`;
  const podRows = pods.map((pod) =>
    [pod.name, pod.ready ? "yes" : "no", pod.targets ?? 0, pod.streaming ?? 0].map(String),
  );
  const faults = pipelines
    .filter((pipeline) => pipeline.enabled && !pipeline.ready)
    .map((pipeline) => about("Pipeline", pipeline.name, pipeline.message));
  return [
    `${title}: ${state}, ${streaming < targets ? paint("yellow", count) : count}\n${detail}`,
    table(["POD", "READY", "TARGETS", "STREAMING"], podRows),
    table(
      ["PIPELINE", "STATE", "TARGETS", "SUBSCRIPTIONS", "INPUTS", "OUTPUTS"],
      pipelines.map(pipelineRow),
    ),
    labelled(
      paint("yellow", "rollout"),
      cluster.rollout ? [`${cluster.rollout.reason}: ${cluster.rollout.message}`] : [],
    ),
    notStreaming(cluster),
    labelled(paint("red", "not ready"), faults) +
      labelled(paint("yellow", "warning"), cluster.warnings),
  ];
}

function pipelineRow(pipeline: PipelineReport): string[] {
  const { name, ready, reason, targets, subscriptions, inputs, outputs } = pipeline;
  return [
    name,
    ready ? "Active" : reason,
    ...[targets, subscriptions, inputs, outputs].map(String),
  ];
}

/** One row for each reason, the commonest first. */
function notStreaming(cluster: ClusterReport): string {
  const groups = [...Map.groupBy(cluster.notStreaming, ({ reason }) => reason)];
  const sorted = groups.toSorted(([, a], [, b]) => b.length - a.length);
  const rows = sorted.map(([reason, targets]) => [
    reason,
    String(targets.length),
    abridged(
      targets.map(({ name }) => name),
      TARGETS_NAMED,
    ),
  ]);
  const examples = sorted.map(
    ([, [first]]) => `  ${printable(`${first?.name}: ${clipped(first?.message ?? "")}`)}\n`,
  );
  return table(["NOT STREAMING", "TARGETS", "NAMES"], rows) + examples.join("");
}

function hint({ clusters, unselected }: StatusReport): string {
  const troubled = clusters.find((cluster) => cluster.notStreaming.length > 0);
  const key = troubled ? `${troubled.namespace}/${troubled.notStreaming[0]?.name}` : unselected[0];
  return key ? `For the cause and the cure: gnmic-operator why ${printable(key)}\n` : "";
}

function clipped(text: string): string {
  return text.length > MESSAGE_LENGTH ? `${text.slice(0, MESSAGE_LENGTH).toWellFormed()}…` : text;
}
