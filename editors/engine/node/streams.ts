import { readSync, writeSync } from "node:fs";
import { isatty } from "node:tty";
import type { StandardStreams } from "../module";

/** Ends a command quietly, as the signal SIGPIPE ends a native one. */
export class ReaderGone extends Error {}

export function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** Another process may have made the descriptor non-blocking, and Node has no call that waits. */
function patiently(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if (codeOf(error) !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}

/** The process's own streams. A worker's `process.stdout` would go through the main thread. */
export const standardStreams: StandardStreams = {
  isTerminal: isatty,

  read(buffer) {
    try {
      return patiently(() => readSync(0, buffer));
    } catch (error) {
      if (codeOf(error) === "EOF") return 0; // How a pipe ends on Windows.
      throw error;
    }
  },

  write(descriptor, bytes) {
    try {
      for (let done = 0; done < bytes.length;) {
        done += patiently(() => writeSync(descriptor, bytes, done));
      }
    } catch (error) {
      throw codeOf(error) === "EPIPE" ? new ReaderGone() : error;
    }
  },
};
