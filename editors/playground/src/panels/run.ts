import type { Command, Engine, RunningCommand } from "../../../engine/browser/api";
import { byId } from "../../../graph/dom";
import type { Options } from "../work/work";
import type { Bench } from "./panel";
import { Transcript } from "./transcript";

function commandFor(text: string, { language, target, args, count }: Options): Command {
  const file = `program.${language}`;
  const words = args.split(/[\s,]+/).filter(Boolean);
  return {
    args: ["run", ...(count ? ["--count"] : []), "--", file, ...words],
    // Unlike `--target`, the settings file gives way to a comment, as the editor's setting does.
    files: { [file]: text, ".tipls.json": JSON.stringify({ target }) },
  };
}

/** `tipls run`, in a worker of its own, so that it can be stopped at any time. */
export class RunPanel {
  private readonly start = byId("start", HTMLButtonElement);
  private readonly stop = byId("stop", HTMLButtonElement);
  private readonly status = byId("run-status", HTMLElement);
  private readonly prompt = byId("prompt", HTMLFormElement);
  private readonly line = byId("prompt-line", HTMLInputElement);
  private readonly transcript = new Transcript(byId("transcript", HTMLElement));
  private running: RunningCommand | undefined;

  constructor(
    private readonly bench: Bench,
    private readonly engine: Engine,
  ) {
    const { editor, options } = bench;
    options.bind("args", byId("args", HTMLInputElement));
    options.bind("input", byId("input", HTMLInputElement));
    options.bindBox("count", byId("count", HTMLInputElement));
    byId("run-form", HTMLFormElement).addEventListener("submit", (event) => {
      event.preventDefault();
      this.run();
    });
    this.stop.addEventListener("click", () => this.running?.stop());
    this.prompt.addEventListener("submit", (event) => {
      event.preventDefault();
      this.give(this.line.value);
      this.line.value = "";
      this.status.textContent = "Running…";
    });
    byId("end-input", HTMLElement).addEventListener("click", () => this.running?.endInput());
    editor.edited.listen(() => this.reset());
    options.on(["language", "target"], () => this.reset());
  }

  /** Ends the run and takes its output away, since they belong to another program. */
  reset(): void {
    const { running } = this;
    this.finish("");
    running?.stop();
    this.transcript.clear();
  }

  run(): void {
    this.reset();
    const { editor, options } = this.bench;
    const running = this.engine.startCommand(commandFor(editor.text, options.value), {
      output: (text, stream) => {
        if (this.running === running) this.transcript.add(stream, text);
      },
      wantsInput: () => {
        if (this.running === running) this.askForInput();
      },
      exit: (status) => {
        if (this.running !== running) return;
        if (status === null) this.finish("Stopped");
        else this.finish(status === 0 ? "Finished" : `Failed with status ${status}`);
      },
    });
    this.running = running;
    this.stop.disabled = false;
    this.status.textContent = "Running…";
    if (options.value.input.trim()) this.give(options.value.input);
  }

  private give(line: string): void {
    this.transcript.add("stdin", `${line}\n`);
    this.running?.input(`${line}\n`);
  }

  private askForInput(): void {
    this.status.textContent = "Waiting for input";
    this.prompt.hidden = false;
    this.line.focus();
  }

  private finish(status: string): void {
    const { activeElement } = document;
    if (activeElement === this.stop || this.prompt.contains(activeElement)) this.start.focus();
    this.running = undefined;
    this.stop.disabled = true;
    this.prompt.hidden = true;
    this.status.textContent = status;
  }
}
