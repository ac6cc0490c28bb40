import { make } from "../../../graph/dom";
import type { ProgramEditor } from "../editor/program-editor";
import { messageOf } from "../../../message-of";
import { Outdated } from "../errors";
import { withCode } from "../markdown";
import type { LiveOptions } from "../work/options";
import type { Options, Tab } from "../work/work";

/** What the panels beside the editor work with. */
export interface Bench {
  editor: ProgramEditor;
  options: LiveOptions;
}

const longestPauseMs = 500;

export function notice(text: string): HTMLElement {
  return make("p", { class: "notice", role: "status" }, ...withCode(text));
}

/** A panel that shows something computed from the program, and computes it only while in view. */
export abstract class Panel<Result> {
  private request = new AbortController();
  private timer: number | undefined;
  /** How long the last result took, or had taken when it was given up. */
  private workMs = 0;

  constructor(
    protected readonly bench: Bench,
    private readonly tab: Tab,
    /** Holds the result. While it is busy, the style sheet takes it out of sight. */
    protected readonly element: HTMLElement,
    dependsOn: (keyof Options)[],
  ) {
    bench.editor.document.outdated.listen(() => this.refresh());
    bench.options.on(["tab", ...dependsOn], () => this.refresh());
  }

  protected abstract compute(until: AbortSignal): Promise<Result>;
  protected abstract show(result: Result): void;

  protected showFailure(message: string): void {
    this.element.replaceChildren(notice(message));
  }

  /** The result on the page is out of date. */
  protected refresh(): void {
    this.setBusy(true);
    clearTimeout(this.timer);
    this.request.abort();
    this.request = new AbortController();
    if (this.bench.options.value.tab !== this.tab) return;
    // The work holds up typing, so a slow result waits for a pause.
    const pause = Math.min(2 * this.workMs, longestPauseMs);
    this.timer = window.setTimeout(() => void this.update(this.request.signal), pause);
  }

  private setBusy(isBusy: boolean): void {
    this.element.ariaBusy = String(isBusy);
    this.element.inert = isBusy;
  }

  private async update(until: AbortSignal): Promise<void> {
    const start = performance.now();
    try {
      const result = await this.compute(until);
      if (until.aborted) return;
      this.show(result);
    } catch (error) {
      if (until.aborted || error instanceof Outdated) return;
      this.showFailure(messageOf(error));
    } finally {
      this.workMs = performance.now() - start;
    }
    this.setBusy(false);
  }
}
