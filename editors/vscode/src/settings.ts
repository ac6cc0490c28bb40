import * as vscode from "vscode";

function section(): vscode.WorkspaceConfiguration {
  return vscode.workspace.getConfiguration("tipls");
}

export function serverPath(): string {
  const value = section().get("path");
  return typeof value === "string" ? value.trim() : "";
}

/** Only what the user has set, since a default would hide the value in a .tipls.json. */
export function settingsForServer(): Record<string, unknown> {
  const isSet = (key: string): boolean => {
    const values = section().inspect(key);
    return (values?.workspaceValue ?? values?.globalValue) !== undefined;
  };
  const keys = ["severity", "inlayHints"].filter(isSet);
  return Object.fromEntries(keys.map((key) => [key, section().get(key)]));
}

export function inlayAnalyses(): string[] {
  const value = section().get("inlayHints");
  return Array.isArray(value) ? value.map(String) : [];
}

/** Writes where the current value comes from, so that the change is the one that counts. */
export async function setInlayAnalyses(names: string[]): Promise<void> {
  const inWorkspace = section().inspect("inlayHints")?.workspaceValue !== undefined;
  const { Workspace, Global } = vscode.ConfigurationTarget;
  await section().update("inlayHints", names, inWorkspace ? Workspace : Global);
}
