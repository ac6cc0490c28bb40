import * as vscode from "vscode";
import { statusOf } from "../course/choose";
import { nameOf, programFor } from "../documents";
import type { Host } from "../host";
import type { Server } from "../server";
import { settingsForServer } from "../settings";
import { ProgramTerminal } from "./terminal";

/** Runs files in a terminal. Each run replaces the one before. */
export class Runner {
  private terminal: vscode.Terminal | undefined;
  private lastArguments = "";

  constructor(
    private readonly host: Host,
    private readonly server: Server,
  ) {}

  async run(uri: vscode.Uri | undefined, args: string[] = []): Promise<void> {
    const document = programFor(uri);
    if (document.isUntitled) throw new Error("Save the file before running it.");
    if (document.isDirty && !(await document.save())) return;
    const tipls = this.host();
    const isReadable = tipls.canRead(document.uri);
    // A copy needs a name that every system allows.
    const file = isReadable ? document.uri.fsPath : nameOf(document).replace(/[\\:*?"<>|]/g, "_");
    // The command finds .tipls.json only above a file that it can read, and never VS Code's setting.
    const findsTarget = isReadable && !("target" in settingsForServer(document.uri));
    const command = {
      args: ["run", ...(findsTarget ? [] : await this.targetFlag(document)), "--", file, ...args],
      files: isReadable ? {} : { [file]: document.getText() },
    };
    const pty = new ProgramTerminal(tipls, command);
    this.terminal?.dispose();
    this.terminal = vscode.window.createTerminal({ name: `Run ${nameOf(document)}`, pty });
    this.terminal.show();
  }

  async runWithArguments(uri: vscode.Uri | undefined): Promise<void> {
    const document = programFor(uri);
    const typed = await vscode.window.showInputBox({
      prompt: "The integers for main, or name=value for a fragment, with spaces between them",
      value: this.lastArguments,
    });
    if (typed === undefined) return;
    this.lastArguments = typed;
    await this.run(document.uri, typed.split(/\s+/).filter(Boolean));
  }

  dispose(): void {
    this.terminal?.dispose();
  }

  private async targetFlag(document: vscode.TextDocument): Promise<string[]> {
    const status = await statusOf(this.server, document, "target");
    return status?.target ? ["--target", status.target] : [];
  }
}
