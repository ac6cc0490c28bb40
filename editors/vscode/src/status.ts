import * as vscode from "vscode";
import { State } from "vscode-languageclient";
import { contributes } from "../package.json";
import { isProgram } from "./documents";
import type { Server } from "./server";
import { inlayAnalyses } from "./settings";

const appearances = {
  [State.Starting]: { icon: "sync~spin", says: "is starting" },
  [State.Running]: { icon: "check", says: "is running" },
  [State.Stopped]: { icon: "error", says: "is not running" },
};

/** The status bar's item, shown beside programs: the server's state and the inlay analyses. */
export function showStatus(server: Server): vscode.Disposable {
  const item = vscode.window.createStatusBarItem("status", vscode.StatusBarAlignment.Right);
  item.name = "tipls";
  item.command = "tipls.showMenu";

  const update = (): void => {
    const { icon, says } = appearances[server.state];
    const document = vscode.window.activeTextEditor?.document;
    const hints = inlayAnalyses(document?.uri).join(", ");
    item.text = `$(${icon}) tipls${hints && `: ${hints}`}`;
    const which = server.state === State.Running && `as ${server.description}`;
    item.tooltip = ["tipls", server.version, says, which].filter(Boolean).join(" ");
    item.backgroundColor =
      server.state === State.Stopped
        ? new vscode.ThemeColor("statusBarItem.errorBackground")
        : undefined;
    if (document && isProgram(document)) item.show();
    else item.hide();
  };
  update();
  return vscode.Disposable.from(
    item,
    server.onDidChangeState(update),
    vscode.window.onDidChangeActiveTextEditor(update),
    // A change of language reopens the document.
    vscode.workspace.onDidOpenTextDocument(update),
    vscode.workspace.onDidChangeConfiguration(update),
  );
}

const notForPrograms = ["tipls.applyOptimized", "tipls.nextCell", "tipls.previousCell"];

export async function showMenu(): Promise<void> {
  const items = contributes.commands
    .filter(({ command }) => !notForPrograms.includes(command))
    .map(({ command, title }) => ({ label: title, command }));
  const chosen = await vscode.window.showQuickPick(items, { title: "tipls" });
  if (chosen) await vscode.commands.executeCommand(chosen.command);
}
