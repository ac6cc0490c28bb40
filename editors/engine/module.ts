import create from "emscripten-glue";

/** What the module needs from the code around it. protocol/wasm/host.hpp explains each member. */
export interface Host {
  stackBytes: number;
  isWindows: boolean;
  serve(port: number | undefined): void;
  watchProcess(id: number): void;
  send(message: Uint8Array<ArrayBuffer>): void;
  poll(requestId: string): void;
}

export interface StandardStreams {
  isTerminal(descriptor: number): boolean;
  /** Waits for some input, and returns its size: 0 at the end. */
  read(buffer: Uint8Array): number;
  write(descriptor: number, bytes: Uint8Array): void;
}

export interface OpenFile {
  fd: number;
  tty?: unknown;
}

type Transfer = (
  file: OpenFile,
  heap: Int8Array,
  offset: number,
  size: number,
  position?: number,
) => number;

/** The part of Emscripten's file system that the hosts use or replace. */
export interface FileSystem {
  getStreamChecked(descriptor: number): OpenFile;
  read: Transfer;
  write: Transfer;
  writeFile(path: string, text: string): void;
  cwd(): string;
  ErrnoError: new (errno: number) => Error;
}

/** One copy of the program, with a memory of its own. */
export interface Instance {
  FS: FileSystem;
  ENV: Record<string, string | undefined>;
  ERRNO_CODES: Record<string, number>;
  HEAPU8: Uint8Array;
  /** Runs `tipls` with these arguments, and returns the exit status. */
  callMain(args: string[]): number;
  _malloc(size: number): number;
  _free(address: number): void;

  // These are defined in server/serving/wasm/events.cpp.
  _session_open(isFramed: boolean, isPublic: boolean): void;
  _session_receive(address: number, size: number): void;
  _session_end_input(): void;
  _session_step(): number;
  _session_was_shut_down(): number;
}

export async function instantiate(
  module: WebAssembly.Module,
  host: Host,
  streams: StandardStreams,
): Promise<Instance> {
  const instance = await create({
    host,
    instantiateWasm(imports, done) {
      const made = new WebAssembly.Instance(module, imports);
      done(made);
      return made.exports;
    },
  });
  connect(instance.FS, streams);
  return instance;
}

/** Emscripten's own standard streams pass lines of text, and always claim to be terminals. */
function connect(files: FileSystem, streams: StandardStreams): void {
  const { read, write } = files;
  files.read = (file, heap, offset, size, position) =>
    file.fd === 0
      ? streams.read(new Uint8Array(heap.buffer, offset, size))
      : read(file, heap, offset, size, position);
  files.write = (file, heap, offset, size, position) => {
    if (file.fd > 2) return write(file, heap, offset, size, position);
    if (size > 0) streams.write(file.fd, new Uint8Array(heap.buffer, offset, size));
    return size;
  };
  for (const descriptor of [0, 1, 2]) {
    if (!streams.isTerminal(descriptor)) delete files.getStreamChecked(descriptor).tty;
  }
}
