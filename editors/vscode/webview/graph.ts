// The script of the control-flow graph's panel: its controls, and its messages to the extension.
import { byId } from "../../graph/dom";
import type { Graph, Range } from "../../graph/graph";
import { Graphviz } from "../../graph/graphviz";
import { layOut } from "../../graph/layout";
import { GraphView } from "../../graph/view";
import { messageOf } from "../../message-of";
import type { Choice, FromWebview, ToWebview } from "../src/graph/messages";

const patienceMs = 300;

const vscode = acquireVsCodeApi<Choice>();
const page = {
  title: byId("title", HTMLElement),
  analysis: byId("analysis", HTMLSelectElement),
  solver: byId("solver", HTMLSelectElement),
  book: byId("book", HTMLButtonElement),
  practise: byId("practise", HTMLButtonElement),
  fit: byId("fit", HTMLInputElement),
  graph: byId("graph", HTMLElement),
};
const view = new GraphView(page.graph, {
  reveal: (range) => send({ kind: "reveal", range }),
  followBook: (only) => send({ kind: "chooseBook", only }),
});
const graphviz = new Graphviz(page.graph.dataset.graphviz ?? "");
let drawing = new AbortController();
let cursor: Range | undefined;

function send(message: FromWebview): void {
  vscode.postMessage(message);
}

function sendChoice(): void {
  const choice = { analysis: page.analysis.value || undefined, solver: page.solver.value };
  vscode.setState(choice);
  send({ kind: "choose", choice });
}

function showNotice(text: string): void {
  page.title.textContent = "";
  page.book.textContent = "Book";
  view.showNotice(text);
}

async function draw(title: string, graph: Graph, until: AbortSignal): Promise<void> {
  // The old graph stays for a moment, so that a quick layout replaces it without a flash.
  const timer = setTimeout(() => showNotice("Drawing the graph…"), patienceMs);
  until.addEventListener("abort", () => clearTimeout(timer));
  try {
    const layout = await layOut(graphviz, graph, until);
    page.title.textContent = title;
    page.book.textContent = `Book: ${graph.book ?? "none"}`;
    view.showGraph(layout);
    view.markCursor(cursor);
  } catch (error) {
    if (!until.aborted) showNotice(messageOf(error));
  } finally {
    clearTimeout(timer);
  }
}

window.addEventListener("message", ({ data }: MessageEvent<ToWebview>) => {
  if (data.kind === "cursor") {
    cursor = data.range;
    view.markCursor(cursor);
    return;
  }
  drawing.abort();
  drawing = new AbortController();
  if (data.kind === "graph") void draw(data.title, data.graph, drawing.signal);
  else showNotice(data.text);
});

const saved = vscode.getState();
if (saved) {
  page.analysis.value = saved.analysis ?? "";
  page.solver.value = saved.solver;
}
page.analysis.addEventListener("change", sendChoice);
page.solver.addEventListener("change", sendChoice);
page.book.addEventListener("click", () => send({ kind: "chooseBook" }));
page.practise.addEventListener("click", () => send({ kind: "practise" }));
page.fit.addEventListener("change", () => page.graph.classList.toggle("fit", page.fit.checked));
sendChoice();
