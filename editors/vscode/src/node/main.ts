// The extension's entry in the Node extension host, where tipls is a process.
import { homedir } from "node:os";
import * as vscode from "vscode";
import { LanguageClient } from "vscode-languageclient/node";
import { activateIn } from "../extension";
import type { Tipls } from "../host";
import { serverPath } from "../settings";
import { launcherOf, locateServer } from "./locate";
import { startProcess } from "./process";

export { deactivate } from "../extension";

function findTipls(extensionFolder: string): Tipls {
  const { isTrusted, workspaceFolders } = vscode.workspace;
  const folder = workspaceFolders?.[0]?.uri;
  const file = locateServer({
    setting: serverPath(),
    extensionFolder,
    home: homedir(),
    trustedFolder: isTrusted && folder?.scheme === "file" ? folder.fsPath : undefined,
    searchPath: process.env.PATH ?? "",
    isWindows: process.platform === "win32",
  });
  const launcher = launcherOf(file);
  const { description, command, args, env } = launcher;
  const server = { command, args: [...args, "--stdio"], options: { env } };
  return {
    description,
    canRead: ({ scheme }) => scheme === "file",
    createClient: (options) => new LanguageClient("tipls", server, options),
    startCommand: (wanted, events) => startProcess(launcher, wanted, events),
  };
}

export function activate(context: vscode.ExtensionContext): void {
  activateIn(() => findTipls(context.extensionPath), context);
}
