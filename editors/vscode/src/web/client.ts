import {
  AbstractMessageReader,
  AbstractMessageWriter,
  BaseLanguageClient,
  Emitter,
  type DataCallback,
  type Disposable,
  type LanguageClientOptions,
  type Message,
  type MessageTransports,
} from "vscode-languageclient";
import type { Engine, RunningServer } from "../../../engine/browser/api";

class Reader extends AbstractMessageReader {
  private readonly received = new Emitter<Message>();

  listen(callback: DataCallback): Disposable {
    return this.received.event(callback);
  }

  take(json: string): void {
    this.received.fire(JSON.parse(json) as Message);
  }

  close(): void {
    this.fireClose();
  }
}

class Writer extends AbstractMessageWriter {
  constructor(private readonly server: RunningServer) {
    super();
  }

  write(message: Message): Promise<void> {
    this.server.send(JSON.stringify(message));
    return Promise.resolve();
  }

  end(): void {
    this.server.stop();
  }
}

/**
 * A client of the module's server. When the module dies, the connection closes as it does when a
 * process dies, and the base class starts another server and opens the documents again.
 */
export class EngineClient extends BaseLanguageClient {
  private server: RunningServer | undefined;

  constructor(
    private readonly engine: Engine,
    options: LanguageClientOptions,
  ) {
    super("tipls", "tipls", options);
  }

  /** Ends a server that does not answer, too. */
  override stop(timeout?: number): Promise<void> {
    const { server } = this;
    return super.stop(timeout).finally(() => server?.stop());
  }

  protected createMessageTransports(): Promise<MessageTransports> {
    const reader = new Reader();
    this.server = this.engine.startServer({
      message: (json) => reader.take(json),
      log: (text) => this.outputChannel.append(text),
      crash: (reason) => {
        this.outputChannel.appendLine(reason);
        reader.close();
      },
    });
    return Promise.resolve({ reader, writer: new Writer(this.server) });
  }
}
