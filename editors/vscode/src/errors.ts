import * as vscode from "vscode";
import { messageOf } from "../../message-of";

/** Notifications turn `[text](target)` into a link, which a user's text must never become. */
export function withoutLinks(text: string): string {
  return text.replaceAll("](", "] (");
}

export function showError(error: unknown): void {
  void vscode.window.showErrorMessage(withoutLinks(messageOf(error)));
}
