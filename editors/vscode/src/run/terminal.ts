import { spawn, type ChildProcessWithoutNullStreams } from "node:child_process";
import type { Readable } from "node:stream";
import * as vscode from "vscode";
import { LineEditor } from "./line-editor";

const pauseBetweenChunksMs = 20;

/**
 * A terminal that runs one program, with no shell. VS Code's own ways do not fit: a terminal
 * closes when its program ends, and a task expands `${...}` in a file's name.
 */
export class ProgramTerminal implements vscode.Pseudoterminal {
  private readonly written = new vscode.EventEmitter<string>();
  readonly onDidWrite = this.written.event;

  private child: ChildProcessWithoutNullStreams | undefined;
  private readonly keyboard = new LineEditor({
    echo: (text) => this.write(text),
    line: (text) => this.child?.stdin.write(text),
    endOfInput: () => this.child?.stdin.end(),
    interrupt: () => this.close(),
  });

  constructor(
    private readonly program: string,
    private readonly args: string[],
  ) {}

  open(): void {
    this.note("Type the program's input here. Ctrl+D ends the input, and Ctrl+C stops the run.");
    const child = spawn(this.program, this.args);
    this.child = child;
    this.show(child.stdout);
    this.show(child.stderr);
    // Writing fails once the program has stopped reading, and that input can be dropped.
    child.stdin.on("error", () => undefined);
    child.on("error", (error) => this.note(error.message));
    child.on("close", (status) => {
      this.child = undefined;
      this.note(status === null ? "Stopped." : `Finished with exit status ${status}.`);
    });
  }

  handleInput(keys: string): void {
    if (this.child) this.keyboard.take(keys);
  }

  close(): void {
    this.child?.kill();
  }

  private show(stream: Readable): void {
    stream.setEncoding("utf8").on("data", (text: string) => {
      this.write(text);
      // An endless loop of outputs must leave the editor time to take a Ctrl+C.
      stream.pause();
      setTimeout(() => stream.resume(), pauseBetweenChunksMs);
    });
  }

  private note(text: string): void {
    this.write(`\x1b[2m${text}\x1b[0m\n`);
  }

  private write(text: string): void {
    this.written.fire(text.replace(/\r?\n/g, "\r\n"));
  }
}
