import { make } from "../../../graph/dom";

const mostCharacters = 50_000;
const mostPieces = 1000;

type Stream = "stdout" | "stderr" | "stdin";

/** What a run has printed and read. Only the end is kept, and it is drawn once for each frame. */
export class Transcript {
  private pieces: { stream: Stream; text: string }[] = [];
  private size = 0;
  private isCut = false;
  private frame: number | undefined;

  constructor(private readonly element: HTMLElement) {}

  clear(): void {
    this.pieces = [];
    this.size = 0;
    this.isCut = false;
    this.element.replaceChildren();
  }

  add(stream: Stream, text: string): void {
    const last = this.pieces.at(-1);
    if (last?.stream === stream) last.text += text;
    else this.pieces.push({ stream, text });
    this.size += text.length;
    // No frames come while the page is hidden.
    if (this.size > 2 * mostCharacters) this.trim();
    this.frame ??= requestAnimationFrame(() => this.draw());
  }

  private trim(): void {
    for (let first; (first = this.pieces[0]); this.isCut = true) {
      const excess = this.pieces.length > mostPieces ? Infinity : this.size - mostCharacters;
      if (excess <= 0) return;
      // Half a line would show a number that was never printed.
      const cut = first.text.indexOf("\n", excess - 1) + 1 || first.text.length;
      first.text = first.text.slice(cut);
      this.size -= cut;
      if (!first.text) this.pieces.shift();
    }
  }

  private draw(): void {
    this.frame = undefined;
    this.trim();
    const { element } = this;
    const followsEnd = element.scrollHeight - element.scrollTop - element.clientHeight < 40;
    element.replaceChildren(
      this.isCut ? make("span", { class: "faint" }, "Earlier output is left out.\n") : "",
      ...this.pieces.map(({ stream, text }) => make("span", { class: stream }, text)),
    );
    if (followsEnd) element.scrollTop = element.scrollHeight;
  }
}
