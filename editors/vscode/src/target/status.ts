import * as vscode from "vscode";
import { State } from "vscode-languageclient/node";
import type { Server } from "../server";
import type { TargetStatus } from "./messages";

/** The status bar's item for the active file's target. A click changes it. */
export function showTarget(server: Server): vscode.Disposable {
  const item = vscode.window.createStatusBarItem("target", vscode.StatusBarAlignment.Right, 1);
  item.name = "tipls target";
  item.command = "tipls.chooseTarget";
  const statuses = new Map<string, TargetStatus | null>();

  const update = (): void => {
    const status = statuses.get(vscode.window.activeTextEditor?.document.uri.toString() ?? "");
    if (!status) {
      item.hide();
      return;
    }
    item.text = `Target: ${status.target}`;
    item.tooltip = `The target is ${status.target}, ${status.description}. Click to change it.`;
    item.show();
  };
  return vscode.Disposable.from(
    item,
    vscode.window.onDidChangeActiveTextEditor(update),
    server.onDidChangeTarget(({ uri, status }) => {
      statuses.set(uri, status);
      update();
    }),
    vscode.workspace.onDidCloseTextDocument(({ uri }) => {
      statuses.delete(uri.toString());
      update();
    }),
    server.onDidChangeState(() => {
      if (server.state !== State.Running) statuses.clear();
      update();
    }),
  );
}
