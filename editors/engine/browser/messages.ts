/** What a page and its worker say to each other. */

import type { Command } from "./api";

/** One attempt at a command, with all the input that has been typed so far. */
export interface Attempt extends Command {
  input: string;
  hasInputEnded: boolean;
}

export type ToWorker =
  | { kind: "serve"; module: WebAssembly.Module }
  | { kind: "message"; json: string }
  | { kind: "run"; module: WebAssembly.Module; attempt: Attempt };

/** Slow work is under way, and revoking the URL `bell` interrupts it. See doorbell.ts. */
export interface Busy {
  kind: "busy";
  bell: string;
  /** As JSON, and "null" during idle work. */
  requestId: string;
  /** How many messages the worker has received. */
  received: number;
}

export interface Output {
  kind: "output";
  text: string;
  stream: "stdout" | "stderr";
}

export type FromWorker =
  | Busy
  | Output
  | { kind: "message"; json: string }
  | { kind: "wantsInput" }
  | { kind: "crash"; reason: string }
  | { kind: "exit"; status: number };
