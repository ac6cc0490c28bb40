// The script of the control-flow graph's panel: its controls, and its messages to the extension.
import { instance } from "@viz-js/viz";
import type { Choice, FromWebview, Graph, ToWebview } from "../src/graph/messages";
import { Drawing } from "./drawing";
import { statementRow } from "./rows";

function element<T extends HTMLElement>(id: string, type: new () => T): T {
  const found = document.getElementById(id);
  if (!(found instanceof type)) throw new Error(`The page has no #${id}`);
  return found;
}

const vscode = acquireVsCodeApi<Choice>();
const page = {
  title: element("title", HTMLElement),
  analysis: element("analysis", HTMLSelectElement),
  solver: element("solver", HTMLSelectElement),
  fit: element("fit", HTMLInputElement),
  trace: element("trace", HTMLElement),
  step: element("step", HTMLInputElement),
  stepText: element("step-text", HTMLOutputElement),
  notice: element("notice", HTMLElement),
  drawing: element("drawing", HTMLElement),
};

let shown: { graph: Graph; drawing: Drawing } | undefined;

function send(message: FromWebview): void {
  vscode.postMessage(message);
}

function sendChoice(): void {
  const choice = { analysis: page.analysis.value || undefined, solver: page.solver.value };
  vscode.setState(choice);
  send({ kind: "choose", choice });
}

/** The slider runs from before the first evaluation to one past the last, which is the solution. */
function showStep(): void {
  if (!shown) return;
  const { graph, drawing } = shown;
  const count = page.step.valueAsNumber;
  const total = `${graph.trace.length}${graph.traceTruncated ? "+" : ""}`;
  if (count > graph.trace.length) {
    drawing.showFacts((node) => node);
    drawing.mark("evaluated", undefined);
    page.stepText.value = `Solved in ${total} steps`;
    return;
  }
  const done = graph.trace.slice(0, count);
  const latest = new Map(done.map((step) => [step.node, step]));
  const last = done.at(-1);
  const node = graph.nodes.find(({ id }) => id === last?.node);
  drawing.showFacts(({ id }) => latest.get(id) ?? {});
  drawing.mark("evaluated", node?.id);
  const outcome = node && `${last?.changed ? "changed" : "no change"} at ${statementRow(node)}`;
  page.stepText.value = `Step ${count} of ${total}: ${outcome ?? "nothing evaluated yet"}`;
}

function showNotice(text: string): void {
  shown = undefined;
  page.title.textContent = "";
  page.notice.textContent = text;
  page.trace.hidden = true;
  page.drawing.replaceChildren();
}

async function main(): Promise<void> {
  const viz = await instance();

  const showGraph = (title: string, graph: Graph): void => {
    const reveal = (node: number): void => send({ kind: "reveal", node });
    page.title.textContent = title;
    page.notice.textContent = "";
    page.trace.hidden = graph.trace.length === 0;
    page.step.max = String(graph.trace.length + 1);
    page.step.value = page.step.max;
    shown = { graph, drawing: new Drawing(viz, graph, page.drawing, reveal) };
    showStep();
  };
  window.addEventListener("message", ({ data }: MessageEvent<ToWebview>) => {
    if (data.kind === "graph") showGraph(data.title, data.graph);
    else if (data.kind === "notice") showNotice(data.text);
    else shown?.drawing.mark("cursor", data.node);
  });

  const saved = vscode.getState();
  if (saved) {
    page.analysis.value = saved.analysis ?? "";
    page.solver.value = saved.solver;
  }
  page.analysis.addEventListener("change", sendChoice);
  page.solver.addEventListener("change", sendChoice);
  page.step.addEventListener("input", showStep);
  page.fit.addEventListener("change", () => {
    page.drawing.classList.toggle("full-size", !page.fit.checked);
  });
  sendChoice();
}

main().catch((error: unknown) => showNotice(`The graph cannot be drawn: ${String(error)}`));
