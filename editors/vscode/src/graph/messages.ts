// The answer to `tipls/graph`, and what the extension and its webview tell each other.

export interface Position {
  line: number;
  character: number;
}

export interface Range {
  start: Position;
  end: Position;
}

/** A node's facts. `before` and `after` follow execution order, even in a backward analysis. */
export interface Facts {
  before?: string[];
  after?: string[];
}

export interface GraphNode extends Facts {
  id: number;
  kind: "entry" | "exit" | "statement" | "test";
  text: string;
  label?: string;
  range?: Range;
}

/** One evaluation by the solver, and the node's facts just after it. */
export interface Step extends Facts {
  node: number;
  changed: boolean;
}

export interface Graph {
  version: number;
  /** The function's name, which is empty for a fragment. */
  function: string;
  range: Range;
  nodes: GraphNode[];
  edges: { from: number; to: number; label?: string }[];
  trace: Step[];
  traceTruncated?: boolean;
}

export interface Choice {
  /** Absent for a graph without facts. */
  analysis?: string;
  solver: string;
}

export type ToWebview =
  | { kind: "graph"; title: string; graph: Graph }
  | { kind: "notice"; text: string }
  | { kind: "cursor"; node?: number };

export type FromWebview = { kind: "choose"; choice: Choice } | { kind: "reveal"; node: number };
