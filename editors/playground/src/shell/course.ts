// The choice of book and target. A comment in the program overrides the choice, so the menus show
// what the server says is in force, and choosing also rewrites such a comment.
import type { WorkspaceEdit } from "vscode-languageserver-protocol";
import { byId } from "../../../graph/dom";
import type { CourseChange, CourseKey } from "../../../vscode/src/course/messages";
import { applyWorkspaceEdit } from "../editor/served";
import { books, targets } from "../names";
import type { Bench } from "../panels/panel";
import { fillMenu } from "./menus";
import { showError } from "./messages";

function setUpMenu({ editor, options }: Bench, key: CourseKey, notification: string): void {
  const menu = byId(key, HTMLSelectElement);
  fillMenu(menu, key === "book" ? books : targets);
  let byComment: string | undefined;
  const showChoice = (): void => {
    menu.value = byComment ?? options.value[key];
  };
  options.follow([key], showChoice);
  editor.document.server.on(notification, ({ uri, status }: CourseChange) => {
    if (uri !== editor.document.uri) return;
    byComment = status?.source === "comment" ? status[key] : undefined;
    menu.disabled = status === null;
    showChoice();
  });
  menu.addEventListener("change", () => {
    const name = menu.value;
    options.set({ [key]: name });
    editor.document
      .request<WorkspaceEdit | null>(`tipls/${key}Edit`, { [key]: name, by: "setting" })
      .then((edit) => applyWorkspaceEdit(editor.view, edit), showError);
  });
}

export function setUpCourse(bench: Bench): void {
  setUpMenu(bench, "book", "tipls/didChangeBook");
  setUpMenu(bench, "target", "tipls/didChangeTarget");
}

/** Chooses a book as the user would. */
export function followBook(book: string): void {
  const menu = byId("book", HTMLSelectElement);
  menu.value = book;
  menu.dispatchEvent(new Event("change"));
  menu.focus({ preventScroll: true });
}
