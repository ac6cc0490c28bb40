// The script of the control-flow graph's panel: its controls, and its messages to the extension.
import { instance } from "@viz-js/viz";
import { byId } from "../../graph/dom";
import { GraphView } from "../../graph/view";
import type { Choice, FromWebview, ToWebview } from "../src/graph/messages";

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

async function main(): Promise<void> {
  const viz = await instance();
  window.addEventListener("message", ({ data }: MessageEvent<ToWebview>) => {
    if (data.kind === "graph") {
      page.title.textContent = data.title;
      page.book.textContent = `Book: ${data.graph.book ?? "none"}`;
      view.showGraph(viz, data.graph);
    } else if (data.kind === "notice") {
      showNotice(data.text);
    } else {
      view.markCursor(data.range);
    }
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
}

main().catch((error: unknown) => showNotice(`The graph cannot be drawn: ${String(error)}`));
