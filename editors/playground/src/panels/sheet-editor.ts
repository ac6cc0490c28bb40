import { Decoration, type EditorView, keymap, MatchDecorator, ViewPlugin } from "@codemirror/view";
import type { CellMove } from "../../../vscode/src/practice/messages";
import { Editor } from "../editor/editor";
import { ask, cursorOf } from "../editor/served";
import { ServedDocument } from "../lsp/document";
import { toChanges, toOffset } from "../lsp/positions";
import type { Server } from "../lsp/server";
import { sheetLanguage } from "../names";
import { showError } from "../shell/messages";

/** Lines up the bars, and goes to the next or the previous cell. */
async function moveToCell(view: EditorView, backwards: boolean): Promise<void> {
  const params = { position: cursorOf(view), backwards };
  const move = await ask<CellMove | null>(view, "tipls/nextCell", params);
  if (!move) return;
  const changes = toChanges(view.state.doc, move.edits);
  const anchor = toOffset(changes.apply(view.state.doc), move.position);
  view.dispatch({ changes, selection: { anchor }, scrollIntoView: true });
}

const cellKeys = keymap.of(
  ["Tab", "Shift-Tab"].map((key) => ({
    key,
    run(view) {
      moveToCell(view, key !== "Tab").catch(showError);
      return true;
    },
  })),
);

/** Comments, rules and bars are faint, so that the cells stand out. */
const frame = new MatchDecorator({
  regexp: /^\/\/.*|^[-| ]+$|\|/g,
  decoration: Decoration.mark({ class: "faint" }),
});
const faintFrame = ViewPlugin.define(
  (view) => ({
    marks: frame.createDeco(view),
    update(update): void {
      this.marks = frame.updateDeco(update, this.marks);
    },
  }),
  { decorations: ({ marks }) => marks },
);

/** The editor of a practice sheet. */
export class SheetEditor extends Editor {
  constructor(parent: HTMLElement, server: Server) {
    super(parent, new ServedDocument(server, "playground:/sheet"), "Practice sheet");
  }

  load(text: string): void {
    this.open(sheetLanguage, text, [cellKeys, faintFrame]);
  }

  reopen(): void {
    this.document.open(sheetLanguage, this.view.state.doc);
  }

  nextCell(): void {
    this.view.focus();
    moveToCell(this.view, false).catch(showError);
  }
}
