import * as vscode from "vscode";
import { languages } from "./names";

/** The documents that the server analyses. Previews and old revisions are not among them. */
export const documentSelector = languages.flatMap((language) => [
  { language, scheme: "file" },
  { language, scheme: "untitled" },
]);

export function isProgram(document: vscode.TextDocument): boolean {
  return vscode.languages.match(documentSelector, document) > 0;
}

/** The program that a command is about: the one whose button was pressed, or the active one. */
export function programFor(uri: vscode.Uri | undefined): vscode.TextDocument {
  const document = uri ? openDocumentAt(uri) : vscode.window.activeTextEditor?.document;
  if (!document || !isProgram(document)) throw new Error("Open a TIP, SIP or WHILE file first.");
  return document;
}

export function openDocumentAt(uri: vscode.Uri): vscode.TextDocument | undefined {
  return vscode.workspace.textDocuments.find((open) => open.uri.toString() === uri.toString());
}

export function nameOf(document: vscode.TextDocument): string {
  return document.uri.path.replace(/.*\//, "");
}
