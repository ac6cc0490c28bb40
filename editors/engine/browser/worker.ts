/** The worker that holds one instance of the module: a server, or one attempt at a command. */

import { instantiate, type Host, type Instance } from "../module";
import { Session } from "../session";
import { Doorbell } from "./doorbell";
import type { Attempt, FromWorker, ToWorker } from "./messages";
import { OutputWriter } from "./output";

/**
 * A page cannot choose a worker's stack. Chromium's holds about 900 KB of the module's frames, and
 * this leaves a margin. It allows 200 levels of nesting.
 */
const stackBytes = 600 << 10;

const encoder = new TextEncoder();
const decoder = new TextDecoder();
const output = new OutputWriter(post);

function post(message: FromWorker): void {
  postMessage(message);
}

async function start(
  module: WebAssembly.Module,
  host: Partial<Host>,
  read: (buffer: Uint8Array) => number,
): Promise<Instance> {
  const ignore = (): void => undefined;
  const unused = { serve: ignore, watchProcess: ignore, send: ignore, poll: ignore };
  const instance = await instantiate(
    module,
    { stackBytes, isWindows: false, ...unused, ...host },
    // As a terminal, the output shows each line when it is written.
    { isTerminal: (descriptor) => descriptor === 1, read, write: output.write.bind(output) },
  );
  Object.assign(instance.ENV, { HOME: "", NO_COLOR: "1" });
  return instance;
}

/** Unlike a timer, a message to oneself is never delayed. */
function soon(task: () => void): void {
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = () => {
    port1.close();
    task();
  };
  port2.postMessage(null);
}

async function serve(module: WebAssembly.Module): Promise<(json: string) => void> {
  let received = 0;
  const doorbell = new Doorbell((bell, requestId) =>
    post({ kind: "busy", bell, requestId, received }),
  );
  const host: Partial<Host> = {
    send: (bytes) => post({ kind: "message", json: decoder.decode(bytes) }),
    poll(requestId) {
      const standIn = doorbell.listen(requestId);
      if (standIn !== undefined) session.receive(encoder.encode(standIn));
    },
  };
  const instance = await start(module, host, () => 0);
  instance.callMain([]);
  const session = new Session(instance, {
    isFramed: false,
    isPublic: false,
    soon: (step) =>
      soon(() => {
        step();
        doorbell.reset();
      }),
    ended: (wasShutDown) => post({ kind: "exit", status: wasShutDown ? 0 : 1 }),
  });
  return (json) => {
    received++;
    session.receive(encoder.encode(json));
  };
}

class InputUsedUp extends Error {}

async function run(module: WebAssembly.Module, attempt: Attempt): Promise<void> {
  let unread = encoder.encode(attempt.input);
  const instance = await start(module, {}, (buffer) => {
    if (unread.length === 0 && !attempt.hasInputEnded) throw new InputUsedUp();
    const part = unread.subarray(0, buffer.length);
    buffer.set(part);
    unread = unread.subarray(part.length);
    return part.length;
  });
  for (const [name, text] of Object.entries(attempt.files)) instance.FS.writeFile(name, text);
  try {
    const status = instance.callMain([...attempt.args]);
    output.flush();
    post({ kind: "exit", status });
  } catch (error) {
    output.flush();
    if (error instanceof InputUsedUp) {
      post({ kind: "wantsInput" });
      return;
    }
    if (!(error instanceof RangeError)) throw error;
    const text = "tipls: the calls are nested too deeply for this browser's stack\n";
    post({ kind: "output", stream: "stderr", text });
    post({ kind: "exit", status: 1 });
  }
}

let server: Promise<(json: string) => void> | undefined;

// Where VS Code has to imitate nested workers, an extension never gets their `error` events.
addEventListener("error", (event) => {
  event.preventDefault();
  post({ kind: "crash", reason: event.message });
});

// A rejection would not raise that event by itself.
addEventListener("message", ({ data }: MessageEvent<ToWorker>) => {
  if (data.kind === "serve") (server = serve(data.module)).catch(reportError);
  if (data.kind === "message") server?.then((receive) => receive(data.json)).catch(reportError);
  if (data.kind === "run") run(data.module, data.attempt).catch(reportError);
});
