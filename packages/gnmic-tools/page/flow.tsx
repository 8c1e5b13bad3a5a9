import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import type { FlowEdge, FlowNode } from "../src/ui/facts.ts";
import { BOX, layOut, type Link } from "./layout.ts";
import { Mark } from "./mark.tsx";
import { listOf } from "./route.ts";
import { rate } from "./words.ts";

export function Flow({
  nodes,
  edges,
}: {
  nodes: readonly FlowNode[];
  edges: readonly FlowEdge[];
}): VNode {
  const ids = nodes.map(({ id }) => id);
  const links = linksOf(nodes, edges);
  const { width, height, boxes, curves } = useMemo(
    () => layOut(ids, links),
    [JSON.stringify([ids, links])],
  );
  if (nodes.length === 0) return <p class="quiet">No Pipeline runs here.</p>;
  return (
    <div class="flow" role="group" aria-label="The flow of data" tabindex={0}>
      <div style={{ width: `${width}px`, height: `${height}px` }}>
        <svg width={width} height={height} aria-hidden="true">
          {curves.map(({ path }, at) => (
            <path key={at} d={path} class={edges[at]?.broken ? "broken" : undefined} />
          ))}
          {curves.map(({ middle }, at) => (
            <text key={at} x={middle.x} y={middle.y + 4}>
              {rate(edges[at]?.rate)}
            </text>
          ))}
        </svg>
        <ul>
          {nodes.map((node, at) => (
            <li
              key={node.id}
              class={`node ${node.state}`}
              title={node.message || undefined}
              style={{
                left: `${boxes[at]?.x}px`,
                top: `${boxes[at]?.y}px`,
                width: `${BOX.width}px`,
                height: `${BOX.height}px`,
              }}
            >
              <Box node={node} />
              <span class="spoken">
                {spoken(
                  edges.filter(({ from }) => from === node.id),
                  nodes,
                )}
              </span>
            </li>
          ))}
        </ul>
      </div>
    </div>
  );
}

/** A short chain of Processors is stretched, so that all Pipelines stand in one column. */
function linksOf(nodes: readonly FlowNode[], edges: readonly FlowEdge[]): Link[] {
  const kinds = new Map(nodes.map(({ id, kind }) => [id, kind]));
  const before = new Map(edges.map(({ from, to }) => [to, from]));
  const depthOf = (id = ""): number =>
    kinds.get(id) === "Processor" ? 1 + depthOf(before.get(id)) : 0;
  const isLast = ({ to }: FlowEdge): boolean => kinds.get(to) === "Output";
  const longest = Math.max(0, ...edges.filter(isLast).map(({ from }) => depthOf(from)));
  return edges.map((edge) => [
    edge.from,
    edge.to,
    isLast(edge) ? 1 + longest - depthOf(edge.from) : 1,
  ]);
}

function Box({ node: { kind, name, detail, state, reason, pipeline } }: { node: FlowNode }): VNode {
  return (
    <>
      <Mark state={state} />
      <span class="quiet small clipped">{detail ? `${kind} · ${detail}` : kind}</span>
      <strong class="clipped">{pipeline ? <a href={listOf({ pipeline })}>{name}</a> : name}</strong>
      {state !== "ok" && <span class={`reason clipped ${state}`}>{reason}</span>}
    </>
  );
}

/** The edges, for those who cannot see them. */
function spoken(edges: readonly FlowEdge[], nodes: readonly FlowNode[]): string {
  const phrases = edges.map((edge) => {
    const to = nodes.find(({ id }) => id === edge.to);
    return `Leads to ${to?.kind} ${to?.name} ${rate(edge.rate)}`;
  });
  return phrases.join(". ");
}
