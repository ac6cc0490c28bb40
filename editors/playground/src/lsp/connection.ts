import type { Engine, RunningServer } from "../../../engine/browser/api";
import { Outdated } from "../errors";

interface Message {
  id?: number;
  method?: string;
  params?: unknown;
  result?: unknown;
  error?: { message: string };
}

export interface ConnectionEvents {
  notification(method: string, params: unknown): void;
  crash(reason: string): void;
}

/** JSON-RPC with one server, for as long as that server lives. */
export class Connection {
  private readonly server: RunningServer;
  private readonly waiting = new Map<number, (response: Message) => void>();
  private lastId = 0;

  constructor(
    engine: Engine,
    private readonly events: ConnectionEvents,
  ) {
    this.server = engine.startServer({
      message: (json) => this.receive(JSON.parse(json) as Message),
      log: (text) => console.info(text),
      crash: (reason) => events.crash(reason),
    });
  }

  notify(method: string, params: object): void {
    this.send({ method, params });
  }

  /** Once the signal aborts, the request is cancelled and fails as `Outdated`. */
  request<Result>(method: string, params: object, signal?: AbortSignal): Promise<Result> {
    if (signal?.aborted) return Promise.reject(new Outdated());
    const id = ++this.lastId;
    return new Promise((resolve, reject) => {
      const cancel = (): void => {
        this.waiting.delete(id);
        this.notify("$/cancelRequest", { id });
        reject(new Outdated());
      };
      signal?.addEventListener("abort", cancel);
      this.waiting.set(id, ({ result, error }) => {
        this.waiting.delete(id);
        signal?.removeEventListener("abort", cancel);
        if (error) reject(new Error(error.message));
        else resolve(result as Result);
      });
      this.send({ id, method, params });
    });
  }

  private send(message: Message): void {
    this.server.send(JSON.stringify({ jsonrpc: "2.0", ...message }));
  }

  /** The playground claims no capability that would make the server send a request. */
  private receive(message: Message): void {
    if (message.method) this.events.notification(message.method, message.params);
    else if (message.id !== undefined) this.waiting.get(message.id)?.(message);
  }
}
