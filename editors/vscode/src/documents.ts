import * as vscode from "vscode";
import { languages, sheetLanguage } from "./names";

export const documentSelector = [...languages, sheetLanguage].map((language) => ({ language }));

/**
 * Whether the server gets the document. Previews and old revisions are left out: they cannot be
 * written, and lie outside the workspace.
 */
export function isServed(uri: vscode.Uri): boolean {
  return (
    uri.scheme === "untitled" ||
    vscode.workspace.fs.isWritableFileSystem(uri.scheme) === true ||
    (vscode.workspace.workspaceFolders ?? []).some((folder) => folder.uri.scheme === uri.scheme)
  );
}

export function isProgram({ languageId, uri }: vscode.TextDocument): boolean {
  return languages.includes(languageId) && isServed(uri);
}

export function isSheet({ languageId, uri }: vscode.TextDocument): boolean {
  return languageId === sheetLanguage && isServed(uri);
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
