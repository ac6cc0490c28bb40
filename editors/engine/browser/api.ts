/** What a page, or VS Code for the Web, can do with the WebAssembly module. */

export interface ServerEvents {
  /** One JSON-RPC message from the server, as JSON text. */
  message(json: string): void;
  /** What the native server would write to standard error. */
  log(text: string): void;
  /** The module has died, or could not be loaded. No further event follows. */
  crash(reason: string): void;
}

export interface RunningServer {
  /** Takes one JSON-RPC message, as JSON text. It may be called before the module has loaded. */
  send(json: string): void;
  stop(): void;
}

export interface Command {
  /** The words after `tipls`. */
  args: string[];
  /** The files of the command's current folder, by name. */
  files: Record<string, string>;
}

export interface CommandEvents {
  output(text: string, stream: "stdout" | "stderr"): void;
  /** The command has used up its standard input, and waits for more. */
  wantsInput(): void;
  /** The last event. The status is null after `stop`. */
  exit(status: number | null): void;
}

export interface RunningCommand {
  /** Adds whole lines to standard input. They may be given before they are wanted. */
  input(text: string): void;
  endInput(): void;
  stop(): void;
}

/** Each server and each command has a worker of its own. */
export interface Engine {
  startServer(events: ServerEvents): RunningServer;
  startCommand(command: Command, events: CommandEvents): RunningCommand;
}
