/** `tipls` on Node. The module does all the work; this thread only carries a server's bytes. */

import { readFileSync, writeSync } from "node:fs";
import { createServer, type AddressInfo } from "node:net";
import * as path from "node:path";
import type { Readable, Writable } from "node:stream";
import { Worker } from "node:worker_threads";
import { engineStackMegabytes, type FromWorker, type WorkerStart } from "./messages";
import { codeOf } from "./streams";

const module = new WebAssembly.Module(readFileSync(path.join(__dirname, "tipls.wasm")));

function log(message: string): void {
  writeSync(2, `tipls: ${message}\n`);
}

function fail(message: string, status: number): never {
  log(message);
  process.exit(status);
}

function startWorker(args?: string[]): Worker {
  return new Worker(path.join(__dirname, "worker.js"), {
    workerData: { module, args } satisfies WorkerStart,
    resourceLimits: { stackSizeMb: engineStackMegabytes },
    // Otherwise Node opens our streams to forward the worker's, which makes them non-blocking.
    stdout: true,
    stderr: true,
  });
}

/** Joins a worker's session to its client. `ended` is called once all has been written. */
function connect(
  worker: Worker,
  input: Readable,
  output: Writable,
  ended: (status: number) => void,
): void {
  const endInput = (): void => worker.postMessage(null);
  input.on("data", (bytes: Buffer) => worker.postMessage(new Uint8Array(bytes)));
  input.on("end", endInput).on("error", endInput);
  output.on("error", () => undefined);
  worker.on("message", (message: FromWorker) => {
    if (message.kind === "send") output.write(message.bytes);
    if (message.kind === "exit") output.write("", () => ended(message.status));
  });
}

function listen(port: number): void {
  const server = createServer({ allowHalfOpen: true, noDelay: true }, (socket) => {
    const worker = startWorker();
    const close = (): void => {
      socket.destroy();
      void worker.terminate();
    };
    worker.on("error", (error) => {
      log(`cannot serve a client: ${error.message}`);
      close();
    });
    connect(worker, socket, socket, close);
  });
  server.on("error", (error) => fail(`cannot listen on 127.0.0.1:${port}: ${error.message}`, 2));
  server.listen(port, "127.0.0.1", () =>
    log(`listening on 127.0.0.1:${(server.address() as AddressInfo).port}`),
  );
}

function processExists(id: number): boolean {
  try {
    return id > 0 && process.kill(id, 0);
  } catch (error) {
    return codeOf(error) === "EPERM";
  }
}

/** An editor that crashes may leave our input open, if a child of it has inherited the pipe. */
function exitWithProcess(id: number): void {
  setInterval(() => {
    if (!processExists(id)) fail(`exiting, since the client's process ${id} is gone`, 1);
  }, 500);
}

const program = startWorker(process.argv.slice(2));
let isServing = false;
program.on("error", (error) => fail(`the WebAssembly module failed: ${error.message}`, 2));
program.on("message", (message: FromWorker) => {
  if (message.kind === "watchProcess") exitWithProcess(message.id);
  if (message.kind === "exit" && !isServing) process.exit(message.status);
  if (message.kind !== "serve") return;
  isServing = true;
  if (message.port !== undefined) listen(message.port);
  else connect(program, process.stdin, process.stdout, (status) => process.exit(status));
});
