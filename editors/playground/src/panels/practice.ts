import { byId } from "../../../graph/dom";
import type { Marked, NewSheet } from "../../../vscode/src/practice/messages";
import { listProblems } from "../editor/problems";
import { toOffset } from "../lsp/positions";
import { withCode } from "../markdown";
import { download, fileNameOf } from "../shell/files";
import { Signal } from "../signal";
import { type Bench, Panel } from "./panel";
import { SheetEditor } from "./sheet-editor";

/** A sheet for the chosen analysis, which the server marks as it is filled in. */
export class PracticePanel extends Panel<NewSheet | undefined> {
  readonly answered = new Signal();
  /** The sheets that have been written in. A blank one is made anew when the program changes. */
  private written: Record<string, string> = {};
  /** The analysis of the sheet in the editor. */
  private shown: string | undefined;
  private readonly sheet: SheetEditor;
  private readonly score = byId("score", HTMLElement);
  private readonly progress = byId("progress", HTMLProgressElement);

  constructor(bench: Bench) {
    super(bench, "practice", byId("practice", HTMLElement), ["analysis"]);
    const program = bench.editor.document;
    this.sheet = new SheetEditor(byId("sheet", HTMLElement), program.server);
    const { document } = this.sheet;
    listProblems(byId("marks", HTMLElement), this.sheet);
    document.outdated.listen(() => this.showScore());
    program.server.on("tipls/didMark", (marked: Marked) => {
      if (document.isCurrent(marked)) this.showScore(marked);
    });
    this.sheet.edited.listen(() => {
      if (this.shown) this.setSheet(this.shown, this.sheet.text);
    });
    byId("next-cell", HTMLElement).addEventListener("click", () => this.sheet.nextCell());
    byId("start-afresh", HTMLElement).addEventListener("click", () => this.startAfresh());
    byId("download-sheet", HTMLElement).addEventListener("click", () => {
      const name = `${fileNameOf(bench.options.value)}.${this.shown ?? ""}.practice.txt`;
      download(name, this.sheet.text);
    });
  }

  get sheets(): Record<string, string> {
    return this.written;
  }

  load(sheets: Record<string, string>): void {
    this.written = sheets;
    this.closeSheet();
  }

  /** A closed sheet gets no marks that are meant for an older program, and costs no time. */
  protected override refresh(): void {
    this.sheet.document.close();
    super.refresh();
  }

  protected async compute(until: AbortSignal): Promise<NewSheet | undefined> {
    const { analysis } = this.bench.options.value;
    if (this.written[analysis]) return undefined;
    return this.bench.editor.document.request("tipls/practice", { analysis }, until);
  }

  protected show(blank: NewSheet | undefined): void {
    const { analysis } = this.bench.options.value;
    this.element.classList.remove("failed");
    if (!blank && this.shown === analysis) {
      this.sheet.reopen();
      return;
    }
    this.shown = analysis;
    this.sheet.load(blank?.text ?? this.written[analysis] ?? "");
    const { view } = this.sheet;
    if (blank) view.dispatch({ selection: { anchor: toOffset(view.state.doc, blank.position) } });
  }

  protected override showFailure(message: string): void {
    this.closeSheet();
    this.element.classList.add("failed");
    byId("no-sheet", HTMLElement).replaceChildren(...withCode(message));
  }

  private closeSheet(): void {
    this.shown = undefined;
    this.sheet.document.close();
  }

  private setSheet(analysis: string, text: string): void {
    const entries = Object.entries({ ...this.written, [analysis]: text });
    this.written = Object.fromEntries(entries.filter(([, sheet]) => sheet !== ""));
    this.answered.emit();
  }

  private startAfresh(): void {
    if (!this.shown || !this.written[this.shown]) return;
    if (!confirm("Delete the answers in this sheet?")) return;
    this.setSheet(this.shown, "");
    this.refresh();
  }

  private showScore(marked?: Marked): void {
    this.score.replaceChildren(...withCode(marked?.summary ?? ""));
    this.element.classList.toggle("solved", marked?.isSolved === true);
    this.progress.max = marked?.score?.total ?? 1;
    this.progress.value = marked?.score?.right ?? 0;
  }
}
