// Messages to the user. Each has a topic, and replaces the last one of that topic.
import { button, byId, make } from "../../../graph/dom";
import { messageOf } from "../../../message-of";
import { Outdated } from "../errors";
import { withCode } from "../markdown";
import { icon } from "./icons";

const passingMs = 6000;

const shown = new Map<string, HTMLElement>();

export function hideAlert(topic: string): void {
  shown.get(topic)?.remove();
}

function show(topic: string, parent: string, text: string, ...actions: Node[]): HTMLElement {
  const close = { class: "quiet", "aria-label": "Dismiss" };
  const message = make(
    "div",
    { class: "message" },
    make("p", {}, ...withCode(text)),
    ...actions,
    button(close, () => message.remove(), icon("close")),
  );
  hideAlert(topic);
  shown.set(topic, message);
  return byId(parent, HTMLElement).appendChild(message);
}

/** A line at the top of the page, which stays until it is dismissed. */
export function showAlert(topic: string, text: string, ...actions: Node[]): void {
  show(topic, "alerts", text, ...actions);
}

/** A remark that goes away by itself. */
export function showMessage(text: string): void {
  const message = show("remark", "remark", text);
  setTimeout(() => message.remove(), passingMs);
}

/** A request that the user has overtaken by typing needs no word. */
export function showError(error: unknown): void {
  if (!(error instanceof Outdated)) showMessage(messageOf(error));
}
