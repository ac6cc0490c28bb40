/** The page's side of the module: it starts workers, and speaks to them. */

import { messageOf } from "../../message-of";
import type {
  Command,
  CommandEvents,
  Engine,
  RunningCommand,
  RunningServer,
  ServerEvents,
} from "./api";
import { BellPush } from "./doorbell";
import type { Attempt, FromWorker, ToWorker } from "./messages";

/** `folderUrl` ends in a slash, and holds worker.js and tipls.wasm. */
export function createEngine(folderUrl: string): Engine {
  const files = new EngineFiles(folderUrl);
  return {
    startServer: (events) => startServer(files, events),
    startCommand: (command, events) => new ReplayedCommand(files, command, events),
  };
}

class EngineFiles {
  private compiled: Promise<WebAssembly.Module> | undefined;

  constructor(private readonly folderUrl: string) {}

  /** A worker needs a copy: it cannot start from another origin, or from a scheme of VS Code's. */
  async workerScript(): Promise<Blob> {
    return new Blob([await this.fetch("worker.js")], { type: "text/javascript" });
  }

  /** Compiles the module once. After a failure, the next call tries again. */
  module(): Promise<WebAssembly.Module> {
    return (this.compiled ??= this.compile().catch((error: unknown) => {
      this.compiled = undefined;
      throw error;
    }));
  }

  /** Streaming would need the right media type, which not every web server knows. */
  private async compile(): Promise<WebAssembly.Module> {
    return WebAssembly.compile(await this.fetch("tipls.wasm"));
  }

  private async fetch(name: string): Promise<ArrayBuffer> {
    const response = await fetch(this.folderUrl + name);
    if (!response.ok) throw new Error(`${name} could not be loaded (${response.status})`);
    return response.arrayBuffer();
  }
}

/** A worker whose messages wait until the module is compiled. Silent once stopped or failed. */
class ModuleWorker {
  private worker: Worker | undefined;
  private scriptUrl = "";
  private readonly module: Promise<WebAssembly.Module | undefined>;
  private isStopped = false;

  constructor(
    files: EngineFiles,
    receive: (message: FromWorker) => void,
    failed: (reason: string) => void,
  ) {
    const fail = (reason: string): void => {
      if (this.isStopped) return;
      this.stop();
      failed(reason);
    };
    const start = (script: Blob): void => {
      this.scriptUrl = URL.createObjectURL(script);
      this.worker = new Worker(this.scriptUrl, { name: "tipls" });
      this.worker.onmessage = ({ data }: MessageEvent<FromWorker>) => {
        if (data.kind === "crash") fail(data.reason);
        else if (!this.isStopped) receive(data);
      };
      this.worker.onerror = (event) => {
        event.preventDefault();
        fail(event.message || "worker.js could not be started");
      };
    };
    const started = files.workerScript().then((script) => {
      if (!this.isStopped) start(script);
    });
    this.module = Promise.all([files.module(), started]).then(
      ([module]) => module,
      (error: unknown) => {
        fail(messageOf(error));
        return undefined;
      },
    );
  }

  post(message: (module: WebAssembly.Module) => ToWorker): void {
    void this.module.then((module) => module && this.worker?.postMessage(message(module)));
  }

  stop(): void {
    this.isStopped = true;
    this.worker?.terminate();
    URL.revokeObjectURL(this.scriptUrl);
  }
}

function startServer(files: EngineFiles, events: ServerEvents): RunningServer {
  const bell = new BellPush();
  const receive = (message: FromWorker): void => {
    if (message.kind === "message") events.message(message.json);
    if (message.kind === "output") events.log(message.text);
    if (message.kind === "busy") bell.noteBusy(message);
    if (message.kind === "exit") worker.stop();
  };
  const worker = new ModuleWorker(files, receive, (reason) => events.crash(reason));
  worker.post((module) => ({ kind: "serve", module }));
  return {
    send(json) {
      worker.post(() => ({ kind: "message", json }));
      bell.noteSent(json);
    },
    stop: () => worker.stop(),
  };
}

/**
 * A worker cannot wait for input in the middle of a run. So an attempt ends when it has used up the
 * input, and the next one starts afresh with more. A run depends on nothing but its input, so it
 * repeats the output so far, which is not shown again.
 */
class ReplayedCommand implements RunningCommand {
  private attempt: Attempt;
  /** Undefined while the command waits for input, and after its end. */
  private worker: ModuleWorker | undefined;
  private shownCharacters = 0;
  private hasEnded = false;

  constructor(
    private readonly files: EngineFiles,
    command: Command,
    private readonly events: CommandEvents,
  ) {
    this.attempt = { ...command, input: "", hasInputEnded: false };
    this.makeAttempt();
  }

  input(text: string): void {
    if (!this.attempt.hasInputEnded) this.goOn({ input: this.attempt.input + text });
  }

  endInput(): void {
    this.goOn({ hasInputEnded: true });
  }

  stop(): void {
    this.end(null);
  }

  private goOn(change: Partial<Attempt>): void {
    this.attempt = { ...this.attempt, ...change };
    if (!this.worker && !this.hasEnded) this.makeAttempt();
  }

  private makeAttempt(): void {
    let made: Attempt | undefined;
    let toSkip = this.shownCharacters;
    const receive = (message: FromWorker): void => {
      if (message.kind === "output") {
        const text = message.text.slice(toSkip);
        toSkip -= message.text.length - text.length;
        this.shownCharacters += text.length;
        if (text !== "") this.events.output(text, message.stream);
      } else if (message.kind === "wantsInput") {
        this.stopWorker();
        if (made === this.attempt) this.events.wantsInput();
        else this.makeAttempt();
      } else if (message.kind === "exit") {
        this.end(message.status);
      }
    };
    this.worker = new ModuleWorker(this.files, receive, (reason) => {
      this.events.output(`tipls: ${reason}\n`, "stderr");
      this.end(2);
    });
    this.worker.post((module) => ({ kind: "run", module, attempt: (made = this.attempt) }));
  }

  private stopWorker(): void {
    this.worker?.stop();
    this.worker = undefined;
  }

  private end(status: number | null): void {
    if (this.hasEnded) return;
    this.hasEnded = true;
    this.stopWorker();
    this.events.exit(status);
  }
}
