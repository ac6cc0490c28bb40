import type { ClientCapabilities } from "vscode-languageserver-protocol";
import type { Engine } from "../../../engine/browser/api";
import { Signal } from "../signal";
import { Connection } from "./connection";

const mostRestarts = 3;

const capabilities: ClientCapabilities = {
  textDocument: {
    publishDiagnostics: { relatedInformation: true, tagSupport: { valueSet: [1] } },
    hover: { contentFormat: ["markdown"] },
    completion: { completionItem: { snippetSupport: true } },
    rename: { prepareSupport: true },
    codeAction: {
      codeActionLiteralSupport: { codeActionKind: { valueSet: [] } },
      disabledSupport: true,
      dataSupport: true,
      resolveSupport: { properties: ["edit"] },
    },
  },
  experimental: { didChangeTarget: true, didChangeBook: true, didMark: true },
};

/** The language server. If it dies, another takes its place. */
export class Server {
  /** A new server runs, which has no documents yet. */
  readonly started = new Signal();
  readonly crashed = new Signal<{ reason: string; willRestart: boolean }>();
  /** Documents must treat what they were told so far as outdated. */
  readonly configured = new Signal();
  private readonly notified = new Signal<{ method: string; params: unknown }>();
  private connection: Connection | undefined;
  private settings: object = {};
  private restarts = 0;

  constructor(private readonly engine: Engine) {}

  start(): void {
    this.restarts = 0;
    this.connect();
  }

  /** A text that kills every server must not restart it for ever, but a new text gets new tries. */
  forgiveCrashes(): void {
    this.restarts = 0;
  }

  configure(settings: object): void {
    if (JSON.stringify(settings) === JSON.stringify(this.settings)) return;
    this.settings = settings;
    this.sendSettings();
    this.configured.emit();
  }

  // eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters -- names the JSON
  on<Params>(method: string, listener: (params: Params) => void): void {
    this.notified.listen((message) => {
      if (message.method === method) listener(message.params as Params);
    });
  }

  notify(method: string, params: object): void {
    this.connection?.notify(method, params);
  }

  async request<Result>(method: string, params: object, signal: AbortSignal): Promise<Result> {
    if (!this.connection) throw new Error("The analyser is not running.");
    return this.connection.request(method, params, signal);
  }

  private connect(): void {
    this.connection = new Connection(this.engine, {
      notification: (method, params) => this.notified.emit({ method, params }),
      crash: (reason) => this.recover(reason),
    });
    // The server takes messages in order, so none has to wait for this answer.
    void this.connection.request("initialize", { processId: null, rootUri: null, capabilities });
    this.notify("initialized", {});
    this.sendSettings();
    this.started.emit();
  }

  private sendSettings(): void {
    this.notify("workspace/didChangeConfiguration", { settings: { tipls: this.settings } });
  }

  private recover(reason: string): void {
    const willRestart = ++this.restarts <= mostRestarts;
    this.connection = undefined;
    this.crashed.emit({ reason, willRestart });
    if (willRestart) this.connect();
  }
}
