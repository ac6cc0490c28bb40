import type { Text } from "@codemirror/state";
import type { TextEdit } from "vscode-languageserver-protocol";
import { button, byId, make } from "../../../graph/dom";
import { Stepper } from "../../../graph/stepper";
import { toChanges } from "../lsp/positions";
import { withCode } from "../markdown";
import { renderDiff } from "./diff";
import { type Bench, notice, Panel } from "./panel";

/** The answer to `tipls/optimizeSteps`. */
interface Optimized {
  steps: { pass: string; title: string; reason: string; edits: TextEdit[] }[];
  text: string;
  remarks: string[];
}

/** One stop of the slider: a step, or at the end all steps together. */
interface Rewrite {
  tag: string;
  title: string;
  reason: string;
  before: Text;
  after: Text | string;
}

function rewritesOf(original: Text, { steps, text }: Optimized): Rewrite[] {
  let current = original;
  const rewrites = steps.map(({ pass, title, reason, edits }): Rewrite => {
    const before = current;
    current = toChanges(before, edits).apply(before);
    return { tag: pass, title, reason, before, after: current };
  });
  const title = "The optimised program";
  return [...rewrites, { tag: "result", title, reason: "", before: original, after: text }];
}

/** The optimiser's steps, one at a time. */
export class OptimizePanel extends Panel<Optimized> {
  private readonly card = make("article", { class: "rewrite" });
  private readonly outline = make("ol", { class: "outline", "aria-label": "All steps" });
  private readonly stepper = new Stepper({ id: "rewrite", label: "The optimiser's step" }, () => {
    this.bench.options.set({ rewrite: this.stepper.step });
    this.showRewrite();
  });
  private rewrites: Rewrite[] = [];

  constructor(bench: Bench) {
    super(bench, "optimize", byId("optimize", HTMLElement), ["passes"]);
    const passes = byId("passes", HTMLSelectElement);
    passes.append(...PASSES.map((name) => make("option", { value: name }, `only ${name}`)));
    bench.options.bind("passes", passes);
    passes.addEventListener("input", () => bench.options.set({ rewrite: 0 }));
    bench.editor.edited.listen(() => bench.options.set({ rewrite: 0 }));
  }

  protected compute(until: AbortSignal): Promise<Optimized> {
    const choice = this.bench.options.value.passes;
    const passes = choice === "usual" ? undefined : choice === "all" ? PASSES : [choice];
    return this.bench.editor.document.request("tipls/optimizeSteps", { passes }, until);
  }

  protected show(optimized: Optimized): void {
    const remarks = optimized.remarks.map(notice);
    if (optimized.steps.length === 0) {
      this.element.replaceChildren(notice("These passes find nothing to improve."), ...remarks);
      return;
    }
    this.rewrites = rewritesOf(this.bench.editor.document.text, optimized);
    this.outline.replaceChildren(
      ...this.rewrites.map(({ tag, title }, index) => {
        const content = [make("span", {}, ...withCode(title)), make("span", { class: "tag" }, tag)];
        // The slider does the same for the keyboard.
        const choose = button({ tabindex: "-1" }, () => this.stepper.moveTo(index), ...content);
        return make("li", {}, choose);
      }),
    );
    const rest = make("div", { class: "scroller" }, this.card, this.outline, ...remarks);
    this.element.replaceChildren(this.stepper.element, rest);
    this.stepper.reset(this.rewrites.length - 1, this.bench.options.value.rewrite);
    this.showRewrite();
  }

  private showRewrite(): void {
    const { step, isAtEnd } = this.stepper;
    const rewrite = this.rewrites[step];
    if (!rewrite) return;
    const { tag, title, reason, before } = rewrite;
    const after = rewrite.after.toString();
    this.stepper.describe(isAtEnd ? "Result" : `Step ${step + 1} of ${this.rewrites.length - 1}`);
    const take = isAtEnd ? "Put the result in the editor" : "Apply the steps up to here";
    this.card.replaceChildren(
      make("h3", {}, make("span", {}, ...withCode(title)), make("span", { class: "tag" }, tag)),
      make("p", { class: "reason" }, ...withCode(reason && `Why: ${reason}`)),
      renderDiff(before.toString(), after),
      make(
        "footer",
        {},
        button({}, () => this.take(after), take),
      ),
    );
    this.card.parentElement?.scrollTo(0, 0);
    [...this.outline.children].forEach((item, i) => (item.ariaCurrent = String(i === step)));
  }

  private take(text: string): void {
    const { view } = this.bench.editor;
    const changes = { from: 0, to: view.state.doc.length, insert: text };
    view.dispatch({ changes, userEvent: "rewrite" });
    view.focus();
  }
}
