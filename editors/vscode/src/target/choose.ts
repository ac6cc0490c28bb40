import * as vscode from "vscode";
import type * as lsp from "vscode-languageclient/node";
import { nameOf, programFor } from "../documents";
import type { Server } from "../server";
import { setTarget } from "../settings";
import type { TargetStatus } from "./messages";

interface Item extends vscode.QuickPickItem {
  change?: { target: string; by: "comment" | "setting" };
}

/** Asks the server for the document's target. The answer is null for a WHILE file. */
export async function targetOf(
  server: Server,
  document: vscode.TextDocument,
): Promise<TargetStatus | null> {
  const client = await server.runningClient();
  const textDocument = client.code2ProtocolConverter.asTextDocumentIdentifier(document);
  return client.sendRequest("tipls/target", { textDocument });
}

function itemsFor(status: TargetStatus, by: "comment" | "setting", reach: string): Item[] {
  const items = status.choices.map(({ name, summary }) => ({
    label: `${name} for ${reach}`,
    description: summary,
    iconPath: new vscode.ThemeIcon(
      name === status.target && by === status.source ? "check" : "blank",
    ),
    change: { target: name, by },
  }));
  return [{ label: `as a ${by}`, kind: vscode.QuickPickItemKind.Separator }, ...items];
}

export async function chooseTarget(server: Server, uri: vscode.Uri | undefined): Promise<void> {
  const document = programFor(uri);
  const status = await targetOf(server, document);
  if (!status) throw new Error("A WHILE file has no target.");
  const reach = vscode.workspace.getWorkspaceFolder(document.uri) ? "this folder" : "all files";
  const chosen = await vscode.window.showQuickPick(
    [...itemsFor(status, "comment", "this file"), ...itemsFor(status, "setting", reach)],
    {
      title: `The target of ${nameOf(document)} is ${status.target}, ${status.description}`,
      placeHolder: "The tool that your course uses",
    },
  );
  // After a click on the status bar, the keyboard focus would otherwise stay there.
  await vscode.commands.executeCommand("workbench.action.focusActiveEditorGroup");
  if (!chosen?.change) return;

  if (chosen.change.by === "setting") await setTarget(document.uri, chosen.change.target);
  const client = await server.runningClient();
  const { version } = document;
  const answer = await client.sendRequest<lsp.WorkspaceEdit | null>("tipls/targetEdit", {
    textDocument: client.code2ProtocolConverter.asTextDocumentIdentifier(document),
    ...chosen.change,
  });
  const edit = await client.protocol2CodeConverter.asWorkspaceEdit(answer);
  if (edit && (document.version !== version || !(await vscode.workspace.applyEdit(edit)))) {
    throw new Error(`The target comment could not be written to ${nameOf(document)}.`);
  }
}
