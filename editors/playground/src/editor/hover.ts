import { type EditorView, hoverTooltip, keymap, showTooltip, type Tooltip } from "@codemirror/view";
import type { Hover, MarkupContent } from "vscode-languageserver-protocol";
import { toPosition, toSpan } from "../lsp/positions";
import { renderMarkdown } from "../markdown";
import { showMessage } from "../shell/messages";
import { ask, outdates, reveal, selectionField } from "./served";

async function tooltipAt(view: EditorView, offset: number): Promise<Tooltip | null> {
  const { doc } = view.state;
  const params = { position: toPosition(doc, offset) };
  const found = await ask<Hover | null>(view, "textDocument/hover", params).catch(() => null);
  if (!found) return null;
  const { from, to } = found.range ? toSpan(doc, found.range) : { from: offset, to: offset };
  const { value } = found.contents as MarkupContent;
  const dom = renderMarkdown(value, (position) => reveal(view, position));
  return { pos: from, end: to, create: () => ({ dom }) };
}

const atCursor = selectionField<Tooltip>();

function showAtCursor(view: EditorView): boolean {
  const { selection } = view.state;
  void tooltipAt(view, selection.main.head).then((tooltip) => {
    if (!view.state.selection.eq(selection)) return;
    if (tooltip) atCursor.set(view, tooltip);
    else showMessage("There is no name or statement at the cursor.");
  });
  return true;
}

/** The key keeps its other meanings. */
function hideAtCursor(view: EditorView): boolean {
  atCursor.set(view, null);
  return false;
}

export const hover = [
  hoverTooltip(tooltipAt, { hideOn: (change) => outdates(change) || !!change.selection }),
  atCursor.field,
  showTooltip.from(atCursor.field),
  keymap.of([
    { key: "Mod-i", run: showAtCursor },
    { key: "Escape", run: hideAtCursor },
  ]),
];
