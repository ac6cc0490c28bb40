// The facts at the ends of the lines in view.
import { StateEffect, StateField } from "@codemirror/state";
import {
  Decoration,
  type DecorationSet,
  EditorView,
  ViewPlugin,
  type ViewUpdate,
  WidgetType,
} from "@codemirror/view";
import type { InlayHint } from "vscode-languageserver-protocol";
import { make } from "../../../graph/dom";
import { toOffset, toRange } from "../lsp/positions";
import { ask, outdates } from "./served";

type Hint = InlayHint & { label: string; tooltip?: string };

class HintWidget extends WidgetType {
  constructor(private readonly hint: Hint) {
    super();
  }

  override toDOM(): HTMLElement {
    return make("span", { class: "inlay", title: this.hint.tooltip ?? "" }, this.hint.label);
  }

  override ignoreEvent(): boolean {
    return false;
  }
}

const setHints = StateEffect.define<DecorationSet>();

const hints = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(shown, transaction) {
    for (const effect of transaction.effects) if (effect.is(setHints)) return effect.value;
    return outdates(transaction) ? Decoration.none : shown;
  },
  provide: (field) => EditorView.decorations.from(field),
});

async function refresh(view: EditorView): Promise<void> {
  const { doc } = view.state;
  const range = toRange(doc, view.viewport);
  const found = await ask<Hint[] | null>(view, "textDocument/inlayHint", { range });
  const widgets = (found ?? []).map((hint) =>
    Decoration.widget({ widget: new HintWidget(hint), side: 1 }).range(
      toOffset(doc, hint.position),
    ),
  );
  view.dispatch({ effects: setHints.of(Decoration.set(widgets, true)) });
}

const refresher = ViewPlugin.define((view) => {
  let timer: number | undefined;
  return {
    update({ viewportMoved, transactions }: ViewUpdate): void {
      if (!viewportMoved && !transactions.some(outdates)) return;
      // By then the server has heard of the change.
      clearTimeout(timer);
      timer = window.setTimeout(() => void refresh(view).catch(() => undefined));
    },
    destroy: () => clearTimeout(timer),
  };
});

export const inlayHints = [hints, refresher];
