import * as vscode from "vscode";
import type * as lsp from "vscode-languageclient";
import { nameOf } from "../documents";
import type { Server } from "../server";
import { setForCourse } from "../settings";
import type { CourseKey, CourseStatus } from "./messages";
import type { CourseSetting } from "./settings";

interface Change {
  name: string;
  by: "comment" | "setting";
}

interface Item extends vscode.QuickPickItem {
  change?: Change;
}

/** Asks the server for the document's target or book. A WHILE file's target is null. */
export async function statusOf(
  server: Server,
  document: vscode.TextDocument,
  key: CourseKey,
): Promise<CourseStatus | null> {
  const client = await server.runningClient();
  const textDocument = client.code2ProtocolConverter.asTextDocumentIdentifier(document);
  return client.sendRequest(`tipls/${key}`, { textDocument });
}

function itemsFor(status: CourseStatus, key: CourseKey, by: Change["by"], reach: string): Item[] {
  const items = status.choices.map(({ name, summary }) => ({
    label: `${name} for ${reach}`,
    description: summary,
    iconPath: new vscode.ThemeIcon(
      name === status[key] && by === status.source ? "check" : "blank",
    ),
    change: { name, by },
  }));
  return [{ label: `as a ${by}`, kind: vscode.QuickPickItemKind.Separator }, ...items];
}

async function apply(
  server: Server,
  document: vscode.TextDocument,
  key: CourseKey,
  { name, by }: Change,
): Promise<void> {
  if (by === "setting") await setForCourse(document.uri, key, name);
  const client = await server.runningClient();
  const { version } = document;
  const answer = await client.sendRequest<lsp.WorkspaceEdit | null>(`tipls/${key}Edit`, {
    textDocument: client.code2ProtocolConverter.asTextDocumentIdentifier(document),
    [key]: name,
    by,
  });
  const edit = await client.protocol2CodeConverter.asWorkspaceEdit(answer);
  if (edit && (document.version !== version || !(await vscode.workspace.applyEdit(edit)))) {
    throw new Error(`The ${key} comment could not be written to ${nameOf(document)}.`);
  }
}

/** With `only`, the user just chooses between this file and its folder. */
export async function chooseForCourse(
  server: Server,
  document: vscode.TextDocument,
  { key, question }: CourseSetting,
  only?: string,
): Promise<void> {
  const status = await statusOf(server, document, key);
  if (!status) throw new Error(`A WHILE file has no ${key}.`);
  if (only) status.choices = status.choices.filter(({ name }) => name === only);
  const reach = vscode.workspace.getWorkspaceFolder(document.uri) ? "this folder" : "all files";
  const chosen = await vscode.window.showQuickPick(
    [...itemsFor(status, key, "comment", "this file"), ...itemsFor(status, key, "setting", reach)],
    {
      title: `The ${key} of ${nameOf(document)} is ${status[key]}, ${status.description}`,
      placeHolder: question,
    },
  );
  // After a click on the status bar, the keyboard focus would otherwise stay there.
  await vscode.commands.executeCommand("workbench.action.focusActiveEditorGroup");
  if (chosen?.change) await apply(server, document, key, chosen.change);
}
