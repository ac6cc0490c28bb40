// All that differs between VS Code's two extension hosts. node/ and web/ each supply a Host.
import type * as vscode from "vscode";
import type { BaseLanguageClient, LanguageClientOptions } from "vscode-languageclient";
import type { Command, CommandEvents, RunningCommand } from "../../engine/browser/api";

/** A copy of tipls that can be started: a native program, or the WebAssembly module. */
export interface Tipls {
  /** Says which copy it is, in the log and the status bar. */
  description: string;
  /** Whether it can read this file, and the settings files above it, by itself. */
  canRead(file: vscode.Uri): boolean;
  /** The client starts the server, and starts it again if it dies. */
  createClient(options: LanguageClientOptions): BaseLanguageClient;
  startCommand(command: Command, events: Omit<CommandEvents, "wantsInput">): RunningCommand;
}

/** Finds the copy to use now. If there is none, throws an error that says what to do. */
export type Host = () => Tipls;
