import {
  autocompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
  snippetCompletion,
} from "@codemirror/autocomplete";
import type { CompletionItem, CompletionList } from "vscode-languageserver-protocol";
import { toPosition } from "../lsp/positions";
import { servedDocument } from "./served";

const snippetFormat = 2;

/** LSP's numbers for the kinds of item, and CodeMirror's names for them. */
const kinds: Record<number, string> = {
  3: "function",
  5: "property",
  6: "variable",
  14: "keyword",
};

function toCompletion(item: CompletionItem): Completion {
  const { label, detail, sortText, kind = 0 } = item;
  const completion = { label, detail, sortText, type: kinds[kind] ?? "text" };
  const text = item.textEdit?.newText ?? label;
  if (item.insertTextFormat !== snippetFormat) return { ...completion, apply: text };
  // CodeMirror wants braces around every field: `${1}` for `$1`.
  return snippetCompletion(text.replace(/\$(\d+)/g, "${$1}"), completion);
}

async function complete(context: CompletionContext): Promise<CompletionResult | null> {
  const { state, pos, explicit } = context;
  if (!explicit && !context.matchBefore(/[A-Za-z_]\w*|\./)) return null;
  const list = await state
    .facet(servedDocument)
    .request<CompletionList | null>("textDocument/completion", {
      position: toPosition(state.doc, pos),
    })
    .catch(() => null);
  const from = context.matchBefore(/\w+/)?.from ?? pos;
  return list && { from, options: list.items.map(toCompletion) };
}

export const completion = autocompletion({
  override: [complete],
  icons: false,
  interactionDelay: 0,
});
