import dagre from "@dagrejs/dagre";

export const BOX = { width: 228, height: 66 };
/** Room on an edge for its rate. */
const LABEL = { width: 68, height: 16, labelpos: "c" };

interface Point {
  x: number;
  y: number;
}

/** From one box to another, which is at least so many columns on. */
export type Link = readonly [from: string, to: string, columns: number];

export interface Layout {
  width: number;
  height: number;
  /** The top left corner of each box, and the curve of each edge, in the order given. */
  boxes: Point[];
  curves: { path: string; middle: Point }[];
}

export function layOut(ids: readonly string[], edges: readonly Link[]): Layout {
  const graph = new dagre.graphlib.Graph();
  graph.setGraph({ rankdir: "LR", nodesep: 14, ranksep: 16, marginx: 3, marginy: 3 });
  for (const id of ids) graph.setNode(id, { ...BOX });
  for (const [from, to, minlen] of edges) graph.setEdge(from, to, { ...LABEL, minlen });
  dagre.layout(graph);
  const side = (id: string, sign: number): Point => {
    const { x, y } = graph.node(id) as Point;
    return { x: x + (sign * BOX.width) / 2, y };
  };
  const { width, height } = graph.graph() as Layout;
  return {
    width,
    height,
    boxes: ids.map((id) => side(id, -1)).map(({ x, y }) => ({ x, y: y - BOX.height / 2 })),
    curves: edges.map(([from, to]) => {
      const { points, x, y } = graph.edge(from, to) as Point & { points: Point[] };
      return {
        path: through([side(from, 1), ...points.slice(1, -1), side(to, -1)]),
        middle: { x, y },
      };
    }),
  };
}

/** A curve that is level at each point. */
function through(points: readonly Point[]): string {
  const steps = points.map(({ x, y }, at) => {
    const last = points[at - 1];
    return last
      ? `C${(last.x + x) / 2},${last.y} ${(last.x + x) / 2},${y} ${x},${y}`
      : `M${x},${y}`;
  });
  return steps.join(" ");
}
