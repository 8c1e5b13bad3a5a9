import type { ClusterPreview, Preview } from "../manifests/preview.ts";
import { counted } from "../words.ts";
import { flowsOf, type Flow } from "./flows.ts";

/** A Pipeline with more targets than this gets one box for them all. */
const TARGETS_DRAWN = 16;

/** The plan as a flowchart, from targets and inputs through Pipelines to outputs. */
export function asMermaid({ clusters }: Preview): string {
  const lines = clusters.flatMap((cluster, index) => subgraph(cluster, `c${index}`));
  return `${["flowchart LR", ...lines].join("\n")}\n`;
}

function subgraph({ key, plan, disabledPipelines }: ClusterPreview, id: string): string[] {
  const lines: string[] = [];
  const ids = new Map<string, string>();
  // Ids are our own, so a user's name is only ever a label.
  const node = (role: string, label: string, [open, close] = ["[", "]"]): string => {
    const known = ids.get(`${role}:${label}`);
    if (known) return known;
    const nodeId = `${id}n${ids.size}`;
    ids.set(`${role}:${label}`, nodeId);
    lines.push(`${nodeId}${open}${quoted(label)}${close}`);
    return nodeId;
  };

  for (const flow of flowsOf(plan)) {
    const title = flow.active ? flow.pipeline : `${flow.pipeline} (inactive)`;
    const pipeline = node("pipeline", title, ["([", "])"]);
    for (const [role, label] of sourcesOf(flow)) lines.push(`${node(role, label)} --> ${pipeline}`);
    for (const output of flow.outputs) {
      lines.push(`${pipeline} --> ${node("output", output, ["[(", ")]"])}`);
    }
  }
  for (const name of disabledPipelines) node("pipeline", `${name} (disabled)`, ["([", "])"]);
  return [`  subgraph ${id}[${quoted(key)}]`, ...lines.map((line) => `    ${line}`), "  end"];
}

function sourcesOf({ pipeline, targets, tunnelPolicies, inputs }: Flow): [string, string][] {
  const sources = inputs.map((input): [string, string] => ["input", input]);
  const group = `group of ${pipeline}`;
  if (targets.length > TARGETS_DRAWN) sources.push([group, counted(targets.length, "target")]);
  else for (const target of targets) sources.push(["target", target]);
  if (tunnelPolicies > 0) {
    sources.push([group, counted(tunnelPolicies, "tunnel policy", "tunnel policies")]);
  }
  return sources;
}

/** Writes all but plain characters as entities, so that none is syntax, Markdown or HTML. */
function quoted(label: string): string {
  return `"${label.replace(/[^A-Za-z\d ./()-]/gu, (char) => `#${char.codePointAt(0)};`)}"`;
}
