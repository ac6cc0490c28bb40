// Graphviz places empty boxes and draws the edges, and the text is added afterwards. So the
// program's text never passes through DOT, and stepping through a trace moves nothing.
import type { Viz } from "@viz-js/viz";
import type { Facts, Graph, GraphNode } from "../src/graph/messages";
import { factRows, setText, statementRow } from "./rows";

// Sizes are in SVG units, which are Graphviz's points. graph.css sets the matching font.
const rowHeight = 17;
const characterWidth = 7.9;
const padding = { x: 10, y: 4 };
const pointsPerInch = 72;

/** The room that a node needs at any step of the trace. */
interface Room {
  characters: number;
  rowsBefore: number;
  rowsAfter: number;
}

function roomFor(node: GraphNode, graph: Graph): Room {
  const room = { characters: statementRow(node).length, rowsBefore: 0, rowsAfter: 0 };
  for (const facts of [node, ...graph.trace.filter((step) => step.node === node.id)]) {
    const [before, after] = [factRows(facts.before), factRows(facts.after)];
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

function layOut(viz: Viz, graph: Graph, rooms: Map<number, Room>): SVGSVGElement {
  return viz.renderSVGElement({
    graphAttributes: { bgcolor: "transparent", ranksep: 0.24, nodesep: 0.35 },
    nodeAttributes: { shape: "box", style: "rounded", fixedsize: true, label: "" },
    edgeAttributes: { arrowsize: 0.7, fontsize: 11, fontname: "Helvetica" },
    nodes: [...rooms].map(([id, room]) => {
      const { width, height } = sizeOf(room);
      const size = { width: width / pointsPerInch, height: height / pointsPerInch };
      return { name: String(id), attributes: { id: `node-${id}`, ...size } };
    }),
    edges: graph.edges.map(({ from, to, label }) => ({
      tail: String(from),
      head: String(to),
      attributes: label ? { label: ` ${label}` } : undefined,
    })),
  });
}

function svgElement(
  name: string,
  text: string,
  attributes: Record<string, string | number> = {},
): SVGElement {
  const element = document.createElementNS("http://www.w3.org/2000/svg", name);
  element.textContent = text;
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, String(value));
  return element;
}

interface Box {
  node: GraphNode;
  room: Room;
  group: SVGGElement;
  outline: Element;
  bounds: DOMRect;
}

function fill({ node, room, group, outline, bounds }: Box, facts: Facts): void {
  const row = (text: string, kind: string, index: number): SVGElement =>
    svgElement("text", text, {
      class: kind,
      x: bounds.x + bounds.width / 2,
      y: bounds.y + padding.y + (index + 0.5) * rowHeight,
    });
  const before = factRows(facts.before);
  const tooltip = [
    facts.before && `before: ${setText(facts.before)}`,
    node.text,
    facts.after && `after: ${setText(facts.after)}`,
  ];
  group.replaceChildren(
    svgElement("title", tooltip.filter(Boolean).join("\n")),
    outline,
    ...before.map((text, i) => row(text, "before", room.rowsBefore - before.length + i)),
    row(statementRow(node), "code", room.rowsBefore),
    ...factRows(facts.after).map((text, i) => row(text, "after", room.rowsBefore + 1 + i)),
  );
}

/** A graph on the page. */
export class Drawing {
  private readonly boxes: Box[] = [];

  constructor(viz: Viz, graph: Graph, parent: HTMLElement, onChoose: (node: number) => void) {
    const rooms = new Map(graph.nodes.map((node) => [node.id, roomFor(node, graph)]));
    const svg = layOut(viz, graph, rooms);
    // Graphviz's tooltips show only the nodes' numbers.
    for (const title of svg.querySelectorAll("title")) title.remove();
    svg.setAttribute("width", String(svg.viewBox.baseVal.width));
    svg.removeAttribute("height");
    parent.replaceChildren(svg);

    for (const node of graph.nodes) {
      const room = rooms.get(node.id);
      const group = svg.querySelector<SVGGElement>(`#node-${node.id}`);
      const outline = group?.firstElementChild;
      if (!room || !group || !outline) continue;
      this.boxes.push({ node, room, group, outline, bounds: group.getBBox() });
      group.classList.add(node.kind);
      if (!node.range) continue;
      group.tabIndex = 0;
      group.setAttribute("role", "link");
      group.addEventListener("click", () => onChoose(node.id));
      group.addEventListener("keydown", ({ key }) => {
        if (key === "Enter") onChoose(node.id);
      });
    }
  }

  showFacts(factsOf: (node: GraphNode) => Facts): void {
    for (const box of this.boxes) fill(box, factsOf(box.node));
  }

  /** Gives the class to one node, or to none, and brings that node into view. */
  mark(name: "cursor" | "evaluated", id: number | undefined): void {
    for (const { node, group } of this.boxes) {
      group.classList.toggle(name, node.id === id);
      if (node.id === id) group.scrollIntoView({ block: "nearest", inline: "nearest" });
    }
  }
}
