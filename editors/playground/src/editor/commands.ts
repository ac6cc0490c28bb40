// Formatting, renaming and going to a definition.
import { type EditorView, keymap, showDialog } from "@codemirror/view";
import type { Location, TextEdit, WorkspaceEdit } from "vscode-languageserver-protocol";
import { showError, showMessage } from "../shell/messages";
import { applyEdits, applyWorkspaceEdit, ask, cursorOf, reveal } from "./served";

export async function format(view: EditorView): Promise<void> {
  const options = { tabSize: 4, insertSpaces: true };
  const edits = await ask<TextEdit[] | null>(view, "textDocument/formatting", { options });
  if (edits?.length) applyEdits(view, edits);
  else showMessage("Nothing to format: the layout is right, or the program has a syntax error.");
}

async function rename(view: EditorView): Promise<void> {
  const { doc } = view.state;
  const position = cursorOf(view);
  const name = await ask<{ placeholder: string } | null>(view, "textDocument/prepareRename", {
    position,
  });
  if (!name) throw new Error("There is no name at the cursor.");
  const { result, close } = showDialog(view, {
    label: `Rename ${name.placeholder} to`,
    input: { type: "text", value: name.placeholder, autocapitalize: "off" },
    submitLabel: "Rename",
    focus: true,
  });
  const newName = (await result)?.querySelector("input")?.value.trim();
  view.dispatch({ effects: close });
  view.focus();
  if (!newName) return;
  if (view.state.doc !== doc) throw new Error("The program has changed, so nothing was renamed.");
  const params = { position, newName };
  applyWorkspaceEdit(view, await ask<WorkspaceEdit | null>(view, "textDocument/rename", params));
}

async function goToDefinition(view: EditorView): Promise<void> {
  const params = { position: cursorOf(view) };
  const found = await ask<Location | Location[] | null>(view, "textDocument/definition", params);
  const [place] = [found ?? []].flat();
  if (place) reveal(view, place.range.start);
}

const byKey = { "Shift-Alt-f": format, F2: rename, F12: goToDefinition };

export const commands = keymap.of(
  Object.entries(byKey).map(([key, command]) => ({
    key,
    run(view) {
      command(view).catch(showError);
      return true;
    },
  })),
);
