import * as vscode from "vscode";
import type { Command, RunningCommand } from "../../../engine/browser/api";
import { messageOf } from "../../../message-of";
import type { Tipls } from "../host";
import { LineEditor } from "./line-editor";

/**
 * A terminal that runs one program, with no shell. VS Code's own ways do not fit: a terminal
 * closes when its program ends, and a task expands `${...}` in a file's name. And
 * VS Code for the Web has no other kind of terminal.
 */
export class ProgramTerminal implements vscode.Pseudoterminal {
  private readonly written = new vscode.EventEmitter<string>();
  readonly onDidWrite = this.written.event;

  private running: RunningCommand | undefined;
  private readonly keyboard = new LineEditor({
    echo: (text) => this.write(text),
    line: (text) => this.running?.input(text),
    endOfInput: () => this.running?.endInput(),
    interrupt: () => this.close(),
  });

  constructor(
    private readonly tipls: Tipls,
    private readonly command: Command,
  ) {}

  open(): void {
    this.note("Type the program's input here. Ctrl+D ends the input, and Ctrl+C stops the run.");
    try {
      this.running = this.tipls.startCommand(this.command, {
        output: (text) => this.write(text),
        exit: (status) => {
          this.running = undefined;
          this.note(status === null ? "Stopped." : `Finished with exit status ${status}.`);
        },
      });
    } catch (error) {
      this.note(messageOf(error));
    }
  }

  handleInput(keys: string): void {
    if (this.running) this.keyboard.take(keys);
  }

  close(): void {
    this.running?.stop();
  }

  private note(text: string): void {
    this.write(`\x1b[2m${text}\x1b[0m\n`);
  }

  private write(text: string): void {
    this.written.fire(text.replace(/\r?\n/g, "\r\n"));
  }
}
