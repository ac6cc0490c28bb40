import { type Diagnostic as Squiggle, setDiagnostics } from "@codemirror/lint";
import { EditorState } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import type { Diagnostic } from "vscode-languageserver-protocol";
import { make } from "../../../graph/dom";
import { toSpan } from "../lsp/positions";
import { withCode } from "../markdown";
import { outdates } from "./served";

const unnecessary = 1;

export function severityOf({ severity = 1 }: Diagnostic): Squiggle["severity"] {
  return ({ 1: "error", 2: "warning", 3: "info", 4: "hint" } as const)[severity];
}

function describe({ message, relatedInformation = [] }: Diagnostic): HTMLElement {
  const notes = relatedInformation.map((note) =>
    make("small", {}, `Line ${note.location.range.start.line + 1}: `, ...withCode(note.message)),
  );
  return make("div", { class: "finding" }, ...withCode(message), ...notes);
}

export function showSquiggles(view: EditorView, diagnostics: Diagnostic[]): void {
  const all = diagnostics.map((diagnostic) => ({
    ...toSpan(view.state.doc, diagnostic.range),
    severity: severityOf(diagnostic),
    message: diagnostic.message,
    markClass: diagnostic.tags?.includes(unnecessary) ? "unnecessary" : undefined,
    renderMessage: () => describe(diagnostic),
  }));
  view.dispatch(setDiagnostics(view.state, all));
}

/** CodeMirror would carry the old squiggles over to the new text. */
export const squiggles = EditorState.transactionExtender.of((transaction) =>
  outdates(transaction) ? { effects: setDiagnostics(transaction.startState, []).effects } : null,
);
