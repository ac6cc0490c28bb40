import * as vscode from "vscode";
import { State } from "vscode-languageclient";
import type { Server } from "./server";

/** The server's latest notification of one kind for each file, while both are still there. */
export class Announced<T extends { uri: string }> implements vscode.Disposable {
  private readonly byUri = new Map<string, T>();
  private readonly listeners: vscode.Disposable;

  constructor(server: Server, event: vscode.Event<T>, onChange: () => void) {
    this.listeners = vscode.Disposable.from(
      event((notification) => {
        this.byUri.set(notification.uri, notification);
        onChange();
      }),
      vscode.workspace.onDidCloseTextDocument(({ uri }) => {
        this.byUri.delete(uri.toString());
        onChange();
      }),
      server.onDidChangeState(() => {
        if (server.state !== State.Running) this.byUri.clear();
        onChange();
      }),
    );
  }

  of(document: vscode.TextDocument | undefined): T | undefined {
    return document && this.byUri.get(document.uri.toString());
  }

  dispose(): void {
    this.listeners.dispose();
  }
}
