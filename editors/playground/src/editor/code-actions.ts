// The light bulb beside the cursor's line, and its menu of fixes and optimisations.
import {
  type EditorView,
  gutter,
  GutterMarker,
  keymap,
  showTooltip,
  type TooltipView,
} from "@codemirror/view";
import type { CodeAction } from "vscode-languageserver-protocol";
import { button, make } from "../../../graph/dom";
import { toRange } from "../lsp/positions";
import { withCode } from "../markdown";
import { icon } from "../shell/icons";
import { showError, showMessage } from "../shell/messages";
import { applyWorkspaceEdit, ask, selectionField } from "./served";

const trigger = { invoked: 1, automatic: 2 };

const bulb = selectionField<boolean>();
const menu = selectionField<CodeAction[]>();

/** The last request of each editor. The next one cancels it, so that they do not pile up. */
const bulbRequests = new WeakMap<EditorView, AbortController>();

/** Undefined if the selection has moved in the meantime. */
async function actionsAt(
  view: EditorView,
  triggerKind: number,
  until?: AbortSignal,
): Promise<CodeAction[] | undefined> {
  const { doc, selection } = view.state;
  const params = { range: toRange(doc, selection.main), context: { diagnostics: [], triggerKind } };
  const actions = await ask<CodeAction[] | null>(view, "textDocument/codeAction", params, until);
  return view.state.selection.eq(selection) ? (actions ?? []) : undefined;
}

export function refreshBulb(view: EditorView): void {
  const request = new AbortController();
  bulbRequests.get(view)?.abort();
  bulbRequests.set(view, request);
  actionsAt(view, trigger.automatic, request.signal).then(
    (actions) => {
      if (actions)
        bulb.set(
          view,
          actions.some(({ disabled }) => !disabled),
        );
    },
    () => undefined, // Nobody asked for the bulb, so nobody is told why there is none.
  );
}

export function openActions(view: EditorView): boolean {
  actionsAt(view, trigger.invoked).then((actions) => {
    if (actions?.length === 0) showMessage("There is no fix or optimisation at the cursor.");
    if (!actions?.length) return;
    view.dispatch({ scrollIntoView: true });
    menu.set(view, actions);
  }, showError);
  return true;
}

async function apply(view: EditorView, action: CodeAction): Promise<void> {
  view.focus();
  const { edit } = action.edit ? action : await ask<CodeAction>(view, "codeAction/resolve", action);
  applyWorkspaceEdit(view, edit);
}

function menuItem(view: EditorView, action: CodeAction): HTMLElement {
  const { title, disabled } = action;
  return button(
    { role: "menuitem", "aria-disabled": String(disabled !== undefined) },
    () => {
      if (!disabled) apply(view, action).catch(showError);
    },
    ...withCode(title),
    ...(disabled ? [make("small", {}, ...withCode(disabled.reason))] : []),
  );
}

function drawMenu(view: EditorView, actions: CodeAction[]): TooltipView {
  const items = actions.map((action) => menuItem(view, action));
  const dom = make("div", { class: "actions", role: "menu", "aria-label": "Fixes" }, ...items);
  dom.addEventListener("keydown", (event) => {
    const index = items.findIndex((item) => item === document.activeElement);
    if (event.key === "ArrowDown") items[(index + 1) % items.length]?.focus();
    else if (event.key === "ArrowUp") items.at(index - 1)?.focus();
    else if (event.key === "Escape" || event.key === "Tab") view.focus();
    else return;
    event.preventDefault();
  });
  // Safari takes the focus away from a button that is clicked, which would close the menu first.
  dom.addEventListener("mousedown", (event) => event.preventDefault());
  dom.addEventListener("focusout", ({ relatedTarget }) => {
    // The focus also leaves while the editor updates, when it takes no transaction.
    if (!dom.contains(relatedTarget as Node | null)) queueMicrotask(() => menu.set(view, null));
  });
  // The offset keeps the squiggle in view.
  return {
    dom,
    offset: { x: 0, y: 8 },
    mount: () => queueMicrotask(() => items[0]?.focus({ preventScroll: true })),
  };
}

const bulbMarker = new (class extends GutterMarker {
  override toDOM(view: EditorView): Node {
    // Screen readers skip the gutter. The button above the editor does the same.
    const attributes = { class: "bulb", title: "Fixes and optimisations", tabindex: "-1" };
    return button(attributes, () => openActions(view), icon("bulb"));
  }
})();

export const codeActions = [
  bulb.field,
  menu.field,
  gutter({
    class: "bulbs",
    lineMarker: ({ state }, { from, to }) => {
      const { head } = state.selection.main;
      return state.field(bulb.field) && from <= head && head <= to ? bulbMarker : null;
    },
    lineMarkerChange: ({ state, startState }) =>
      state.field(bulb.field) !== startState.field(bulb.field),
  }),
  showTooltip.compute([menu.field], (state) => {
    const actions = state.field(menu.field);
    return actions && { pos: state.selection.main.head, create: (view) => drawMenu(view, actions) };
  }),
  keymap.of(["Mod-.", "Alt-Enter"].map((key) => ({ key, run: openActions }))),
];
