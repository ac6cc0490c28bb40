/** Runs the module. That takes a worker, since only a worker can be given a deep stack. */

import {
  parentPort,
  receiveMessageOnPort,
  workerData,
  type MessagePort,
} from "node:worker_threads";
import { instantiate, type Host } from "../module";
import { Session } from "../session";
import { fitToSystem } from "./files";
import { stackBytes, type FromWorker, type ToWorker, type WorkerStart } from "./messages";
import { ReaderGone, standardStreams } from "./streams";

/** What a shell reports for a program that SIGPIPE has ended. */
const brokenPipeStatus = 141;

async function work(main: MessagePort, { module, args }: WorkerStart): Promise<void> {
  const post = (message: FromWorker): void => main.postMessage(message);
  const asked: { serve?: { port: number | undefined } } = {};
  const host: Host = {
    stackBytes,
    isWindows: process.platform === "win32",
    serve: (port) => (asked.serve = { port }),
    watchProcess: (id) => post({ kind: "watchProcess", id }),
    send: (bytes) => post({ kind: "send", bytes }),
    poll() {
      for (let next; (next = receiveMessageOnPort(main));) take(next.message as ToWorker);
    },
  };
  const instance = await instantiate(module, host, standardStreams);
  fitToSystem(instance);

  if (args) {
    const status = instance.callMain(args);
    post(asked.serve ? { kind: "serve", ...asked.serve } : { kind: "exit", status });
    const servesStandardStreams = asked.serve && asked.serve.port === undefined;
    if (!servesStandardStreams) return;
  }
  const session = new Session(instance, {
    isFramed: true,
    isPublic: !args,
    soon: setImmediate,
    ended: (wasShutDown) => post({ kind: "exit", status: wasShutDown ? 0 : 1 }),
  });
  const take = (bytes: ToWorker): void => (bytes ? session.receive(bytes) : session.endInput());
  main.on("message", take);
}

if (parentPort) {
  const main = parentPort;
  work(main, workerData as WorkerStart).catch((error: unknown) => {
    if (!(error instanceof ReaderGone)) throw error;
    main.postMessage({ kind: "exit", status: brokenPipeStatus } satisfies FromWorker);
  });
}
