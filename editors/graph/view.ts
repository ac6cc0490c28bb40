import { button, make } from "./dom";
import { Drawing } from "./drawing";
import type { Graph, Range } from "./graph";
import type { Layout } from "./layout";
import { legendOf, stepText } from "./rows";
import { Stepper } from "./stepper";

export interface GraphViewEvents {
  /** The user has chosen a statement. */
  reveal(range: Range): void;
  followBook(book: string): void;
  /** The user has moved the slider. The solution has no step. */
  step?(step: number | undefined): void;
}

/** A graph below its solver's slider, as VS Code's panel and the playground show it. */
export class GraphView {
  private readonly phases = make("span", { id: "phases" });
  private readonly remarks = make("div", { id: "remarks" });
  private readonly notice = make("p", { id: "notice", role: "status" });
  private readonly frame = make("div", { id: "drawing" });
  private readonly stepper: Stepper;
  private shown: { graph: Graph; drawing: Drawing } | undefined;

  constructor(
    parent: HTMLElement,
    private readonly events: GraphViewEvents,
  ) {
    const slider = { id: "step", label: "The solver's step", extras: [this.phases] };
    this.stepper = new Stepper(slider, () => {
      this.showStep();
      events.step?.(this.stepper.isAtEnd ? undefined : this.stepper.step);
    });
    this.stepper.element.hidden = true;
    parent.classList.add("graph-view");
    parent.append(this.stepper.element, this.remarks, this.notice, this.frame);
  }

  /** Shows the facts after this many steps, or else the solution. */
  showGraph(layout: Layout, step?: number): void {
    const { graph } = layout;
    const solution = graph.trace.length + 1;
    this.notice.textContent = "";
    this.stepper.element.hidden = graph.trace.length === 0;
    this.stepper.reset(solution, graph.trace.length === 0 ? solution : (step ?? solution));
    this.showPhases(graph);
    this.showRemarks(graph);
    const drawing = new Drawing(layout, this.frame, (range) => this.events.reveal(range));
    this.shown = { graph, drawing };
    this.showStep();
  }

  showNotice(text: string): void {
    this.shown = undefined;
    this.notice.textContent = text;
    this.stepper.element.hidden = true;
    this.remarks.replaceChildren();
    this.frame.replaceChildren();
  }

  markCursor(statement: Range | undefined): void {
    this.shown?.drawing.markCursor(statement);
  }

  /** The slider runs from before the first evaluation to one past the last: the solution. */
  private showStep(): void {
    if (!this.shown) return;
    const { graph, drawing } = this.shown;
    const count = this.stepper.step;
    const last = graph.trace[count - 1];
    const latest = new Map(graph.trace.slice(0, count).map((step) => [step.node, step]));
    drawing.showFacts((node) => (count > graph.trace.length ? node : (latest.get(node.id) ?? {})));
    drawing.markEvaluated(last?.node);
    this.stepper.describe(stepText(graph, count));
    for (const phase of this.phases.children) {
      phase.setAttribute("aria-pressed", String(phase.textContent === last?.phase));
    }
  }

  /** A button for each phase of the trace, which goes to that phase's last step. */
  private showPhases({ trace }: Graph): void {
    const ends = new Map(trace.flatMap(({ phase }, index) => (phase ? [[phase, index + 1]] : [])));
    const buttons = [...ends].map(([phase, end]) => {
      const title = `Show the facts at the end of ${phase}`;
      return button({ title }, () => this.stepper.moveTo(end), phase);
    });
    this.phases.replaceChildren(...buttons);
  }

  /** What the graph's book adds to it, or which books would answer differently. */
  private showRemarks(graph: Graph): void {
    const lines = [...legendOf(graph), ...(graph.remarks ?? [])].map((line) => make("p", {}, line));
    this.remarks.replaceChildren(
      ...lines,
      ...bookNotice(graph, (book) => this.events.followBook(book)),
    );
  }
}

/** Says which books would answer differently, if any, and offers to follow each. */
export function bookNotice(
  { notice, differingBooks = [] }: Pick<Graph, "notice" | "differingBooks">,
  follow: (book: string) => void,
): HTMLElement[] {
  const offers = differingBooks.map((book) =>
    button({ title: "Choose this book" }, () => follow(book), `Follow ${book}`),
  );
  return notice ? [make("p", { class: "book-notice" }, notice, ...offers)] : [];
}
