// Graphviz places empty boxes and draws the edges, and drawing.ts adds the text. So the program's
// text never passes through DOT, and stepping through a trace moves nothing.
import type { Graph as DotGraph } from "@viz-js/viz";
import { withConnectors } from "./connectors";
import type { Facts, Graph, GraphEdge, GraphNode } from "./graph";
import type { Graphviz } from "./graphviz";
import { asRow, factRows, hasPoints, statementRow } from "./rows";

// Sizes are in SVG units, which are Graphviz's points. view.css sets the matching font.
export const rowHeight = 17;
const characterWidth = 7.9;
export const padding = { x: 10, y: 4 };
const pointsPerInch = 72;

/** The room that a node needs at any step of the trace. */
export interface Room {
  characters: number;
  rowsBefore: number;
  rowsAfter: number;
}

/** The facts above and below a node's own row. A point's facts read best after its number. */
export function placed(node: GraphNode, facts: Facts): Facts {
  return node.kind === "point" ? { after: facts.before } : facts;
}

function roomFor(node: GraphNode, graph: Graph): Room {
  const room = { characters: statementRow(node).length, rowsBefore: 0, rowsAfter: 0 };
  for (const facts of [node, ...graph.trace.filter((step) => step.node === node.id)]) {
    const sides = placed(node, facts);
    const [before, after] = [factRows(sides.before), factRows(sides.after)];
    room.rowsBefore = Math.max(room.rowsBefore, before.length);
    room.rowsAfter = Math.max(room.rowsAfter, after.length);
    room.characters = Math.max(room.characters, ...[...before, ...after].map((row) => row.length));
  }
  return room;
}

function sizeOf({ characters, rowsBefore, rowsAfter }: Room): { width: number; height: number } {
  return {
    width: characters * characterWidth + 2 * padding.x,
    height: (rowsBefore + 1 + rowsAfter) * rowHeight + 2 * padding.y,
  };
}

/** Graphviz leaves room for an edge's statement by laying out a stand-in of the same width. */
function labelAttributes(graph: Graph, { label }: GraphEdge): Record<string, string | number> {
  if (!label) return {};
  if (!hasPoints(graph)) return { label: ` ${label}` };
  return { label: "x".repeat(asRow(label).length + 2), fontname: "Courier", fontsize: 13 };
}

function emptyBoxes(graph: Graph, rooms: Map<number, Room>): DotGraph {
  return {
    graphAttributes: { bgcolor: "transparent", ranksep: 0.24, nodesep: 0.35 },
    nodeAttributes: { shape: "box", style: "rounded", fixedsize: true, label: "" },
    edgeAttributes: { arrowsize: 0.7, fontsize: 11, fontname: "Helvetica" },
    nodes: [...rooms].map(([id, room]) => {
      const { width, height } = sizeOf(room);
      const size = { width: width / pointsPerInch, height: height / pointsPerInch };
      return { name: String(id), attributes: { id: `node-${id}`, ...size } };
    }),
    edges: graph.edges.map((edge, index) => ({
      tail: String(edge.from),
      head: String(edge.to),
      attributes: { id: `edge-${index}`, ...labelAttributes(graph, edge) },
    })),
  };
}

export interface Layout {
  graph: Graph;
  /** By node id. */
  rooms: Map<number, Room>;
  svg: SVGSVGElement;
}

export async function layOut(
  graphviz: Graphviz,
  whole: Graph,
  until: AbortSignal,
): Promise<Layout> {
  const graph = withConnectors(whole);
  const rooms = new Map(graph.nodes.map((node) => [node.id, roomFor(node, graph)]));
  return { graph, rooms, svg: await graphviz.render(emptyBoxes(graph, rooms), until) };
}
