export interface LineEvents {
  echo(text: string): void;
  line(text: string): void;
  endOfInput(): void;
  interrupt(): void;
}

/** What a terminal's driver does for a program: turns key presses into lines of input. */
export class LineEditor {
  private typed: string[] = [];

  constructor(private readonly events: LineEvents) {}

  take(keys: string): void {
    // Arrow and function keys send escape sequences, which are ignored.
    if (keys.startsWith("\x1b")) return;
    for (const key of keys.replaceAll("\r\n", "\r")) {
      if (key === "\r" || key === "\n") {
        this.finishLine();
      } else if (key === "\x7f" || key === "\b") {
        if (this.typed.pop() !== undefined) this.events.echo("\b \b");
      } else if (key === "\x03") {
        this.events.interrupt();
      } else if (key === "\x04") {
        if (this.typed.length > 0) this.finishLine();
        this.events.endOfInput();
      } else if (key >= " " || key === "\t") {
        const shown = key === "\t" ? " " : key;
        this.typed.push(shown);
        this.events.echo(shown);
      }
    }
  }

  private finishLine(): void {
    this.events.echo("\n");
    this.events.line(`${this.typed.join("")}\n`);
    this.typed = [];
  }
}
