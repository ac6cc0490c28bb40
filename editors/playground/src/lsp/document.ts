import { type ChangeSet, Text } from "@codemirror/state";
import type {
  Diagnostic,
  PublishDiagnosticsParams,
  TextDocumentContentChangeEvent,
} from "vscode-languageserver-protocol";
import { Signal } from "../signal";
import { toRange } from "./positions";
import type { Server } from "./server";

/** A text that the server has open. Nothing that is computed from an older text gets through. */
export class ServedDocument {
  /** All results so far are void: the text, its settings or the server have changed. */
  readonly outdated = new Signal();
  readonly diagnosed = new Signal<Diagnostic[]>();
  text = Text.empty;
  version = 0;
  /** Absent while the document is closed. */
  private languageId: string | undefined;
  private requests = new AbortController();

  constructor(
    readonly server: Server,
    readonly uri: string,
  ) {
    server.started.listen(() => this.sendOpen());
    server.crashed.listen(() => this.outdate());
    // A new version tells the results under the new settings from those still on their way.
    server.configured.listen(() => this.sendChange([]));
    server.on("textDocument/publishDiagnostics", (params: PublishDiagnosticsParams) => {
      if (this.isCurrent(params)) this.diagnosed.emit(params.diagnostics);
    });
  }

  isCurrent({ uri, version }: { uri: string; version?: number }): boolean {
    return uri === this.uri && version === this.version;
  }

  open(languageId: string, text: Text): void {
    this.close();
    this.languageId = languageId;
    this.text = text;
    this.sendOpen();
  }

  close(): void {
    if (!this.languageId) return;
    this.languageId = undefined;
    this.outdate();
    this.server.notify("textDocument/didClose", { textDocument: { uri: this.uri } });
  }

  edit(changes: ChangeSet, text: Text): void {
    const events: TextDocumentContentChangeEvent[] = [];
    changes.iterChanges((from, to, _newFrom, _newTo, inserted) => {
      events.push({ range: toRange(this.text, { from, to }), text: inserted.toString() });
    });
    this.text = text;
    this.server.forgiveCrashes();
    // From the end backwards, so that each range is still where it was.
    this.sendChange(events.reverse());
  }

  /** Fails as `Outdated` if the document changes, or `until` aborts, before the answer comes. */
  request<Result>(method: string, params: object = {}, until?: AbortSignal): Promise<Result> {
    const signal = AbortSignal.any([this.requests.signal, ...(until ? [until] : [])]);
    return this.server.request(method, { textDocument: { uri: this.uri }, ...params }, signal);
  }

  private outdate(): void {
    ++this.version;
    this.requests.abort();
    this.requests = new AbortController();
    this.outdated.emit();
  }

  private sendOpen(): void {
    if (!this.languageId) return;
    this.outdate();
    const { uri, languageId, version } = this;
    const textDocument = { uri, languageId, version, text: this.text.toString() };
    this.server.notify("textDocument/didOpen", { textDocument });
  }

  private sendChange(contentChanges: TextDocumentContentChangeEvent[]): void {
    if (!this.languageId) return;
    this.outdate();
    const textDocument = { uri: this.uri, version: this.version };
    this.server.notify("textDocument/didChange", { textDocument, contentChanges });
  }
}
