import type { Diagnostic } from "vscode-languageserver-protocol";
import { button, make } from "../../../graph/dom";
import { withCode } from "../markdown";
import type { Editor } from "./editor";
import { reveal } from "./served";
import { severityOf } from "./squiggles";

function row({ view }: Editor, diagnostic: Diagnostic): HTMLElement {
  const { range, message, code = "" } = diagnostic;
  const severity = severityOf(diagnostic);
  const choose = button(
    { class: `problem ${severity}` },
    () => reveal(view, range.start),
    make("span", { class: "severity", role: "img", "aria-label": severity, title: severity }),
    make("span", { class: "place" }, `Line ${range.start.line + 1}`),
    make("span", { class: "text" }, ...withCode(message)),
    make("span", { class: "tag" }, String(code)),
  );
  return make("li", {}, choose);
}

/** Keeps a list of the editor's diagnostics. It is one tab stop, and the arrows move within it. */
export function listProblems(list: HTMLElement, editor: Editor, ifNone?: string): void {
  list.ariaBusy = "true";
  editor.document.outdated.listen(() => {
    list.ariaBusy = "true";
    list.replaceChildren();
  });
  editor.document.diagnosed.listen((diagnostics) => {
    list.ariaBusy = "false";
    list.replaceChildren(...diagnostics.map((diagnostic) => row(editor, diagnostic)));
    if (diagnostics.length === 0 && ifNone) list.append(make("li", { class: "none" }, ifNone));
    for (const other of [...list.querySelectorAll("button")].slice(1)) other.tabIndex = -1;
  });
  list.addEventListener("keydown", (event) => {
    if (event.key !== "ArrowDown" && event.key !== "ArrowUp") return;
    const item = list.querySelector("li:focus-within");
    const next =
      event.key === "ArrowDown" ? item?.nextElementSibling : item?.previousElementSibling;
    next?.querySelector("button")?.focus();
    event.preventDefault();
  });
}
