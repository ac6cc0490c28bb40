import * as vscode from "vscode";
import { Announced } from "../announced";
import type { Server } from "../server";
import type { Marked } from "./messages";

/** A new sheet has an empty line below its comments. Without one, the first line serves. */
function placeOfScore(sheet: vscode.TextDocument): vscode.Range {
  let line = 0;
  while (line + 1 < sheet.lineCount && sheet.lineAt(line).text.startsWith("//")) line++;
  const { end } = sheet.lineAt(sheet.lineAt(line).isEmptyOrWhitespace ? line : 0).range;
  return new vscode.Range(end, end);
}

function decorationOf(sheet: vscode.TextDocument, marked: Marked): vscode.DecorationOptions {
  const range = placeOfScore(sheet);
  const after = {
    contentText: marked.isSolved ? `✓ ${marked.summary}` : marked.summary,
    color: new vscode.ThemeColor(marked.isSolved ? "charts.green" : "textLink.foreground"),
    fontWeight: "bold",
    margin: range.start.character > 0 ? "0 0 0 2em" : undefined,
  };
  return { range, renderOptions: { after } };
}

/** A sheet's first line can name any URI, and only a file is offered to be opened. */
function isStored(uri: string): boolean {
  const scheme = /^([a-z][\w+.-]*):/i.exec(uri)?.[1];
  return scheme !== undefined && vscode.workspace.fs.isWritableFileSystem(scheme) !== undefined;
}

function describe(item: vscode.StatusBarItem, marked: Marked): void {
  const { score, isSolved, closedProgram, summary } = marked;
  item.tooltip = summary;
  item.command = "editor.action.marker.next";
  if (score) {
    item.text = `$(${isSolved ? "pass-filled" : "edit"}) ${score.right} of ${score.total}`;
  } else if (closedProgram && isStored(closedProgram)) {
    item.text = "$(go-to-file) Open the program";
    const place = [vscode.Uri.parse(closedProgram), vscode.ViewColumn.Beside];
    item.command = { title: "Open", command: "vscode.open", arguments: place };
  } else {
    item.text = "$(circle-slash) Not marked";
  }
}

/**
 * Shows each sheet's score above its tables, and the active sheet's in the status bar. A code lens
 * would not do: VS Code drops its pending update when the editor loses the focus.
 */
export function showScores(server: Server): vscode.Disposable {
  const item = vscode.window.createStatusBarItem("score", vscode.StatusBarAlignment.Right, 1);
  item.name = "tipls score";
  const decoration = vscode.window.createTextEditorDecorationType({});

  const marks = new Announced(server, server.on("didMark"), update);
  function update(): void {
    for (const editor of vscode.window.visibleTextEditors) {
      const marked = marks.of(editor.document);
      editor.setDecorations(decoration, marked ? [decorationOf(editor.document, marked)] : []);
    }
    const active = marks.of(vscode.window.activeTextEditor?.document);
    if (active) {
      describe(item, active);
      item.show();
    } else {
      item.hide();
    }
  }
  return vscode.Disposable.from(
    item,
    decoration,
    marks,
    vscode.window.onDidChangeActiveTextEditor(update),
    vscode.window.onDidChangeVisibleTextEditors(update),
  );
}
