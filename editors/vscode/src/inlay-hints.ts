import * as vscode from "vscode";
import { analyses } from "./names";
import { inlayAnalyses, setInlayAnalyses } from "./settings";

export async function chooseInlayHints(): Promise<void> {
  const file = vscode.window.activeTextEditor?.document.uri;
  const shown = inlayAnalyses(file);
  const items = analyses.map(({ name, description }) => ({
    label: name,
    description: shown.includes(name) ? `${description} (shown now)` : description,
    names: [name],
  }));
  const chosen = await vscode.window.showQuickPick(
    [...items, { label: "off", description: "No inlay hints", names: [] }],
    { placeHolder: "The analysis to show at each line's end" },
  );
  if (chosen) await setInlayAnalyses(file, chosen.names);
}
