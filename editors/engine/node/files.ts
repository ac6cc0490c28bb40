/** Mends the places where Emscripten's access to Node's files differs from a native program's. */

import { constants, fstatSync } from "node:fs";
import type { FileSystem, Instance, OpenFile } from "../module";
import { codeOf } from "./streams";

type Call = (...args: unknown[]) => unknown;

interface NodeFile extends OpenFile {
  /** Node's own descriptor. */
  nfd: number;
  seekable: boolean;
}

function wrap(
  files: FileSystem,
  name: string,
  around: (call: Call, args: unknown[]) => unknown,
): void {
  const calls = files as unknown as Record<string, Call>;
  const call = calls[name];
  if (!call) throw new Error(`Emscripten's file system has no function ${name}`);
  calls[name] = (...args) => around(call, args);
}

/** The module writes `C:\a` as `/C:/a`, since its library knows only POSIX paths. */
export function toModulePath(path: string): string {
  return path.replaceAll("\\", "/").replace(/^[a-z]:/i, "/$&");
}

export function toWindowsPath(path: string): string {
  return path.replace(/^\/([a-z]:)(\/|$)/i, "$1/");
}

function translatePaths(files: FileSystem): void {
  const takers = "chmod lookupPath mkdir open readdir readlink rename rmdir stat unlink".split(" ");
  for (const name of takers) {
    wrap(files, name, (call, args) =>
      call(...args.map((arg) => (typeof arg === "string" ? toWindowsPath(arg) : arg))),
    );
  }
  for (const name of ["cwd", "readlink"]) {
    wrap(files, name, (call, args) => toModulePath(call(...args) as string));
  }
}

export function fitToSystem(instance: Instance): void {
  const { FS: files, ENV: environment } = instance;
  Object.assign(environment, { HOME: "" }, process.env);

  // A pipe, as in `tipls check <(command)`, has no positions to read at.
  wrap(files, "open", (call, args) => {
    const file = call(...args) as NodeFile;
    const status = fstatSync(file.nfd);
    file.seekable = status.isFile() || status.isDirectory();
    return file;
  });

  // One entry that cannot be looked at, such as a name that is not UTF-8, would silently end the
  // listing of its folder. As a plain file it gets an error of its own when it is read.
  wrap(files, "lookupNode", (call, args) => {
    try {
      return call(...args);
    } catch {
      return { id: 0, mode: constants.S_IFREG };
    }
  });

  // The module must see a failure of the standard streams as an `errno`.
  for (const name of ["read", "write"]) {
    wrap(files, name, (call, args) => {
      try {
        return call(...args);
      } catch (error) {
        const errno = instance.ERRNO_CODES[codeOf(error) ?? ""];
        throw errno === undefined ? error : new files.ErrnoError(errno);
      }
    });
  }

  if (process.platform === "win32") {
    translatePaths(files);
    environment.XDG_CACHE_HOME = toModulePath(process.env.LOCALAPPDATA ?? "");
  }
}
