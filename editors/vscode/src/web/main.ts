// The extension's entry in the web extension host, where tipls is WebAssembly in a worker.
import * as vscode from "vscode";
import { createEngine } from "../../../engine/browser/engine";
import { activateIn } from "../extension";
import type { Tipls } from "../host";
import { EngineClient } from "./client";

export { deactivate } from "../extension";

export function activate(context: vscode.ExtensionContext): void {
  const folder = vscode.Uri.joinPath(context.extensionUri, "engine/browser/");
  const engine = createEngine(folder.toString(true));
  const tipls: Tipls = {
    description: "WebAssembly in the browser",
    canRead: () => false,
    createClient: (options) => new EngineClient(engine, options),
    startCommand: (command, events) =>
      engine.startCommand(command, { ...events, wantsInput: () => undefined }),
  };
  activateIn(() => tipls, context);
}
