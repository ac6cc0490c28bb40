// Colours come from the extension's TextMate grammars, so the keywords are listed only there.
import {
  HighlightStyle,
  indentService,
  StreamLanguage,
  type StringStream,
  syntaxHighlighting,
} from "@codemirror/language";
import { countColumn, type Extension } from "@codemirror/state";
import { tags } from "@lezer/highlight";
import tipGrammar from "../../../vscode/language/tip.tmLanguage.json";
import whileGrammar from "../../../vscode/language/while.tmLanguage.json";
import type { Language } from "../names";

interface Pattern {
  name?: string;
  match?: string;
  begin?: string;
  end?: string;
}

/** The first entry that a TextMate scope starts with gives its token. */
const tokens = Object.entries({
  comment: "comment",
  string: "string",
  constant: "number",
  "entity.name.function": "variableName.function",
  "entity.name.label": "labelName",
  "keyword.operator.expression": "keyword",
  "keyword.operator": "operator",
  keyword: "keyword",
  storage: "keyword",
});

/** Unlike `stream.match`, this lets a pattern look behind. */
function take(stream: StringStream, pattern: RegExp): boolean {
  pattern.lastIndex = stream.pos;
  if (!pattern.test(stream.string)) return false;
  stream.pos = pattern.lastIndex;
  return true;
}

function languageOf(patterns: Pattern[]): Extension {
  const rules = patterns.map(({ name = "keyword", match, begin = "", end }) => ({
    start: new RegExp(match ?? begin, "y"),
    end: end === undefined ? undefined : new RegExp(end, "g"),
    token: tokens.find(([scope]) => name.startsWith(scope))?.[1] ?? null,
  }));
  return StreamLanguage.define<{ inside?: (typeof rules)[number] }>({
    startState: () => ({}),
    token(stream, state) {
      const rule = state.inside ?? rules.find(({ start }) => take(stream, start));
      if (!rule) stream.next();
      state.inside = rule?.end && !take(stream, rule.end) ? rule : undefined;
      if (state.inside) stream.skipToEnd();
      return rule?.token ?? null;
    },
    languageData: { commentTokens: { line: "//" }, closeBrackets: { brackets: ["(", "[", "{"] } },
  });
}

const style = HighlightStyle.define([
  { tag: tags.keyword, color: "var(--keyword)", fontWeight: "600" },
  { tag: [tags.number, tags.string], color: "var(--number)" },
  { tag: [tags.function(tags.variableName), tags.labelName], color: "var(--function)" },
  { tag: [tags.comment, tags.operator], color: "var(--muted)" },
]);

/** A new line is indented like the one above, and further if that one opens a body. */
const indentation = indentService.of((context, offset) => {
  const { doc } = context.state;
  // For Enter, the line break is not yet in the text.
  const end = context.simulatedBreak ?? Math.max(doc.lineAt(offset).from - 1, 0);
  const above = doc.sliceString(doc.lineAt(end).from, end);
  const columns = countColumn(above, context.state.tabSize, above.search(/\S|$/));
  const opens = /([{(]|\b(do|then|else))\s*$/.test(above.slice(-80));
  const closes = /^\s*[})]/.test(context.textAfterPos(offset));
  return Math.max(0, columns + (Number(opens) - Number(closes)) * context.unit);
});

const tip = languageOf(tipGrammar.patterns);
const languages = { tip, sip: tip, while: languageOf(whileGrammar.patterns) };

export function colours(language: Language): Extension {
  return [languages[language], syntaxHighlighting(style), indentation];
}
