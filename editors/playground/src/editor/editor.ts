import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { searchKeymap } from "@codemirror/search";
import { EditorState, type Extension, type Transaction } from "@codemirror/state";
import {
  drawSelection,
  EditorView,
  highlightActiveLine,
  highlightActiveLineGutter,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  tooltips,
} from "@codemirror/view";
import type { ServedDocument } from "../lsp/document";
import { Signal } from "../signal";
import { codeActions, refreshBulb } from "./code-actions";
import { outdate, servedDocument } from "./served";
import { showSquiggles, squiggles } from "./squiggles";
import { theme } from "./theme";

/** An editor whose text the server follows, with squiggles and their fixes. */
export class Editor {
  readonly view: EditorView;
  readonly edited = new Signal();
  readonly moved = new Signal();

  constructor(
    parent: HTMLElement,
    readonly document: ServedDocument,
    private readonly label: string,
  ) {
    this.view = new EditorView({ parent, dispatchTransactions: (all) => this.update(all) });
    document.outdated.listen(() => this.view.dispatch({ effects: outdate.of(null) }));
    document.diagnosed.listen((diagnostics) => {
      showSquiggles(this.view, diagnostics);
      refreshBulb(this.view);
    });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** Starts afresh with another text. Undo does not lead back to the old one. */
  open(languageId: string, text: string, extensions: Extension): void {
    const all = [
      extensions,
      servedDocument.of(this.document),
      EditorView.contentAttributes.of({ "aria-label": this.label }),
      theme,
      lineNumbers(),
      highlightActiveLine(),
      highlightActiveLineGutter(),
      highlightSpecialChars(),
      drawSelection(),
      history(),
      tooltips({ position: "fixed" }),
      squiggles,
      codeActions,
      keymap.of([...defaultKeymap, ...historyKeymap, ...searchKeymap]),
    ];
    this.view.setState(EditorState.create({ doc: text, extensions: all }));
    this.document.open(languageId, this.view.state.doc);
  }

  private update(transactions: readonly Transaction[]): void {
    this.view.update(transactions);
    for (const { docChanged, changes, newDoc, selection } of transactions) {
      if (docChanged) {
        this.document.edit(changes, newDoc);
        this.edited.emit();
      } else if (selection) {
        refreshBulb(this.view);
        this.moved.emit();
      }
    }
  }
}
