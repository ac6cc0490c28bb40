// Turns the server's Markdown into elements. No string is ever parsed as HTML.
import markdownIt, { type Token } from "markdown-it";
import type { Position } from "vscode-languageserver-protocol";
import { button, make } from "../../graph/dom";

const parser = markdownIt({ html: false });

/** The only links that lead anywhere are those to a place in the program, such as `…#L4,5`. */
function link(token: Token, reveal?: (position: Position) => void): HTMLElement {
  const place = /#L(\d+),(\d+)$/.exec(String(token.attrGet("href")));
  if (!place || !reveal) return make("span");
  const position = { line: Number(place[1]) - 1, character: Number(place[2]) - 1 };
  return button({ class: "link" }, () => reveal(position));
}

export function renderMarkdown(text: string, reveal?: (position: Position) => void): HTMLElement {
  const top = make("div", { class: "markdown" });
  const open: HTMLElement[] = [];
  for (const token of parser.parse(text, {}).flatMap((block) => block.children ?? [block])) {
    const parent = open.at(-1) ?? top;
    if (token.nesting === 1) {
      const element = token.tag === "a" ? link(token, reveal) : document.createElement(token.tag);
      open.push(parent.appendChild(element));
    } else if (token.nesting === -1) {
      open.pop();
    } else if (token.tag === "code") {
      parent.append(make(token.block ? "pre" : "code", {}, token.content));
    } else if (token.tag === "br" || token.tag === "hr") {
      parent.append(make(token.tag));
    } else {
      parent.append(token.content);
    }
  }
  return top;
}

/** A message of the server is plain text, apart from the code between backticks. */
export function withCode(message: string): (string | Node)[] {
  return message.split(/`([^`]+)`/).map((part, i) => (i % 2 ? make("code", {}, part) : part));
}
