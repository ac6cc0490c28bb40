/** What the main thread and a worker say to each other. */

/** Native code may use 256 MB of stack. The engine's own frames can be larger than the module's. */
export const stackBytes = 256 << 20;
export const engineStackMegabytes = 1024;

export interface WorkerStart {
  module: WebAssembly.Module;
  /** The command line. Absent for a client of a port. */
  args?: string[];
}

/** Bytes from the client, or null once it has gone. */
export type ToWorker = Uint8Array | null;

export type FromWorker =
  | { kind: "serve"; port: number | undefined }
  | { kind: "watchProcess"; id: number }
  | { kind: "send"; bytes: Uint8Array }
  | { kind: "exit"; status: number };
