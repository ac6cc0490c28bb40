// What ties an editor to its document in the server.
import { Facet, StateEffect, StateField, type Transaction } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import type { Position, TextEdit, WorkspaceEdit } from "vscode-languageserver-protocol";
import type { ServedDocument } from "../lsp/document";
import { toChanges, toOffset, toPosition } from "../lsp/positions";

export const servedDocument = Facet.define<ServedDocument, ServedDocument>({
  combine: ([document]) => document as ServedDocument,
});

/** Says that the server's results are void, although the text may be the same. */
export const outdate = StateEffect.define();

export function outdates({ docChanged, effects }: Transaction): boolean {
  return docChanged || effects.some((effect) => effect.is(outdate));
}

/** A field for something that the server said about the selection. It goes with the selection. */
export function selectionField<T>(): {
  field: StateField<T | null>;
  set: (view: EditorView, value: T | null) => void;
} {
  const effect = StateEffect.define<T | null>();
  const field = StateField.define<T | null>({
    create: () => null,
    update(value, transaction) {
      for (const each of transaction.effects) if (each.is(effect)) return each.value;
      return outdates(transaction) || transaction.selection ? null : value;
    },
  });
  return { field, set: (view, value) => view.dispatch({ effects: effect.of(value) }) };
}

export function ask<Result>(
  view: EditorView,
  method: string,
  params?: object,
  until?: AbortSignal,
): Promise<Result> {
  return view.state.facet(servedDocument).request(method, params, until);
}

export function cursorOf({ state }: EditorView): Position {
  return toPosition(state.doc, state.selection.main.head);
}

export function reveal(view: EditorView, position: Position): void {
  const anchor = toOffset(view.state.doc, position);
  view.dispatch({ selection: { anchor }, scrollIntoView: true });
  view.focus();
}

export function applyEdits(view: EditorView, edits: TextEdit[]): void {
  view.dispatch({ changes: toChanges(view.state.doc, edits), userEvent: "rewrite" });
}

export function applyWorkspaceEdit(view: EditorView, edit?: WorkspaceEdit | null): void {
  applyEdits(view, edit?.changes?.[view.state.facet(servedDocument).uri] ?? []);
}
