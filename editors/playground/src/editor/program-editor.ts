import { closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { indentWithTab } from "@codemirror/commands";
import { bracketMatching, indentUnit } from "@codemirror/language";
import { Compartment } from "@codemirror/state";
import { keymap, placeholder } from "@codemirror/view";
import { ServedDocument } from "../lsp/document";
import type { Server } from "../lsp/server";
import type { Language } from "../names";
import { colours } from "./colours";
import { commands } from "./commands";
import { completion } from "./completion";
import { Editor } from "./editor";
import { hover } from "./hover";
import { inlayHints } from "./inlay-hints";

const language = new Compartment();

/** The editor on the left. */
export class ProgramEditor extends Editor {
  constructor(parent: HTMLElement, server: Server) {
    // Stored practice sheets name the program by this URI, so it must stay as it is.
    super(parent, new ServedDocument(server, "playground:/program"), "Program");
  }

  /** Puts the cursor at the first word of this line, which counts from 1. */
  load(languageId: Language, text: string, line: number): void {
    this.open(languageId, text, [
      language.of(colours(languageId)),
      placeholder("Write a program here, or open an example."),
      indentUnit.of("    "),
      bracketMatching(),
      closeBrackets(),
      completion,
      hover,
      inlayHints,
      commands,
      keymap.of([...closeBracketsKeymap, indentWithTab]),
    ]);
    const { doc } = this.view.state;
    const start = doc.line(Math.min(Math.max(line, 1), doc.lines));
    const anchor = start.from + start.text.search(/\S|$/);
    this.view.dispatch({ selection: { anchor }, scrollIntoView: true });
  }

  setLanguage(languageId: Language): void {
    this.view.dispatch({ effects: language.reconfigure(colours(languageId)) });
    this.document.open(languageId, this.view.state.doc);
  }
}
