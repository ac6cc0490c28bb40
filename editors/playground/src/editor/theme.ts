// CodeMirror's own parts, in the page's colours. style/editor.css has the parts that we add.
import { EditorView } from "@codemirror/view";

function squiggle(colour: string, line = "wavy"): Record<string, string> {
  return {
    backgroundImage: "none",
    paddingBottom: "0",
    // Safari ignores the shorthand for these four.
    textDecorationLine: "underline",
    textDecorationStyle: line,
    textDecorationColor: `var(--${colour})`,
    textDecorationThickness: "0.09em",
    textDecorationSkipInk: "none",
    textUnderlineOffset: "0.25em",
  };
}

export const theme = EditorView.theme({
  "&": { height: "100%", color: "var(--text)" },
  "&.cm-focused": { outline: "none" },
  ".cm-scroller": { fontFamily: "var(--mono)", lineHeight: "1.7" },
  ".cm-content": { padding: "0.7em 0" },
  ".cm-line": { padding: "0 1em 0 0.2em" },
  ".cm-cursor": { borderLeft: "2px solid var(--accent)" },
  ".cm-gutters": { border: "none", background: "var(--surface)", color: "var(--faint)" },
  ".cm-lineNumbers .cm-gutterElement": { minWidth: "2.6em" },
  ".cm-activeLine, .cm-activeLineGutter": { background: "none" },
  "&.cm-focused .cm-activeLine": { background: "var(--wash)" },
  "&.cm-focused .cm-activeLineGutter": { background: "var(--wash)", color: "var(--text)" },
  ".cm-selectionBackground, &.cm-focused > .cm-scroller > .cm-selectionLayer .cm-selectionBackground":
    { background: "var(--selection)" },
  "&.cm-focused .cm-matchingBracket, .cm-snippetField": { background: "var(--selection)" },
  ".cm-searchMatch, .cm-searchMatch-selected": { background: "var(--warning-wash)" },

  ".cm-lintRange-error": squiggle("error"),
  ".cm-lintRange-warning": squiggle("warning"),
  ".cm-lintRange-info": squiggle("accent"),
  ".cm-lintRange-hint": squiggle("accent", "dotted"),
  ".cm-diagnostic": { padding: "0.5em 0.8em", borderLeftWidth: "3px" },
  ".cm-diagnostic-error": { borderLeftColor: "var(--error)" },
  ".cm-diagnostic-warning": { borderLeftColor: "var(--warning)" },
  ".cm-diagnostic-info, .cm-diagnostic-hint": { borderLeftColor: "var(--accent)" },

  ".cm-tooltip": {
    maxWidth: "min(34rem, 94vw)",
    overflow: "auto",
    border: "1px solid var(--line)",
    borderRadius: "var(--radius)",
    background: "var(--raised)",
    boxShadow: "var(--shadow)",
    fontSize: "0.93rem",
  },
  ".cm-tooltip-section:not(:first-child)": { borderTop: "1px solid var(--line)" },
  ".cm-tooltip.cm-tooltip-autocomplete > ul": { fontFamily: "var(--mono)" },
  ".cm-tooltip.cm-tooltip-autocomplete > ul > li": { padding: "0.3em 0.7em" },
  ".cm-tooltip-autocomplete ul li[aria-selected], .cm-tooltip-autocomplete-disabled ul li[aria-selected]":
    { background: "var(--selection)", color: "inherit" },
  ".cm-completionMatchedText": { color: "var(--accent)", textDecoration: "none" },
  ".cm-completionDetail": { marginLeft: "1em", color: "var(--muted)", fontStyle: "normal" },

  ".cm-panels": { background: "var(--page)", color: "inherit" },
  ".cm-panels-bottom": { borderTop: "1px solid var(--line)" },
  ".cm-dialog": { padding: "0.5em 2em 0.5em 1em", fontSize: "0.93rem" },
  ".cm-dialog-close": { top: "0.6em", right: "0.7em" },
  ".cm-dialog label, .cm-panel.cm-search label": { fontSize: "inherit" },
  ".cm-button, .cm-button:active, .cm-textfield": {
    border: "1px solid var(--line-strong)",
    borderRadius: "var(--radius)",
    background: "var(--raised)",
    fontSize: "inherit",
  },
});
