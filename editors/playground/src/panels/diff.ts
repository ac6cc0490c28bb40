import { structuredPatch, type StructuredPatchHunk } from "diff";
import { make } from "../../../graph/dom";
import { notice } from "./panel";

/** A program of up to so many lines is shown whole. */
const shortProgram = 24;
const mostChangedLines = 1000;

function rowsOf({ oldStart, newStart, lines }: StructuredPatchHunk): HTMLElement[] {
  let [oldLine, newLine] = [oldStart, newStart];
  return lines.map((line) => {
    const sign = line.charAt(0);
    const tag = sign === "+" ? "ins" : sign === "-" ? "del" : "div";
    return make(
      tag,
      {},
      make("span", { class: "number" }, sign === "+" ? "" : String(oldLine++)),
      make("span", { class: "number" }, sign === "-" ? "" : String(newLine++)),
      make("span", { class: "sign" }, sign === "-" ? "−" : sign),
      make("span", { class: "line" }, line.slice(1)),
    );
  });
}

/** The lines that differ, among their neighbours. */
export function renderDiff(before: string, after: string): HTMLElement {
  const ended = (text: string): string => (text.endsWith("\n") || !text ? text : `${text}\n`);
  const context = before.split("\n", shortProgram + 1).length <= shortProgram ? shortProgram : 4;
  const limits = { context, maxEditLength: mostChangedLines };
  const patch = structuredPatch("", "", ended(before), ended(after), "", "", limits);
  if (!patch) return notice("Too many lines change to show them here.");
  const hunks = patch.hunks.map((hunk) => make("div", { class: "hunk" }, ...rowsOf(hunk)));
  return make("div", { class: "diff" }, ...hunks);
}
