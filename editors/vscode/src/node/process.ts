import { spawn } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import * as path from "node:path";
import type { Command, CommandEvents, RunningCommand } from "../../../engine/browser/api";
import type { Launcher } from "./locate";

const pauseBetweenChunksMs = 20;

/** A new folder that holds the files, if there are any. */
function folderWith(files: Command["files"]): string | undefined {
  if (Object.keys(files).length === 0) return undefined;
  const folder = fs.mkdtempSync(path.join(tmpdir(), "tipls-"));
  for (const [name, text] of Object.entries(files)) fs.writeFileSync(path.join(folder, name), text);
  return folder;
}

/** Runs a command of tipls as a process, with no shell. */
export function startProcess(
  { command, args, env }: Launcher,
  wanted: Command,
  events: Omit<CommandEvents, "wantsInput">,
): RunningCommand {
  const cwd = folderWith(wanted.files);
  const child = spawn(command, [...args, ...wanted.args], { env, cwd });
  for (const name of ["stdout", "stderr"] as const) {
    const stream = child[name].setEncoding("utf8");
    stream.on("data", (text: string) => {
      events.output(text, name);
      // An endless loop of outputs must leave the editor time to take a Ctrl+C.
      stream.pause();
      setTimeout(() => stream.resume(), pauseBetweenChunksMs);
    });
  }
  // Writing fails once the program has stopped reading, and that input can be dropped.
  child.stdin.on("error", () => undefined);
  child.on("error", (error) => events.output(`${error.message}\n`, "stderr"));
  child.on("close", (status) => {
    if (cwd) fs.rm(cwd, { recursive: true }, () => undefined);
    events.exit(status);
  });
  return {
    input: (text) => child.stdin.write(text),
    endInput: () => child.stdin.end(),
    stop: () => child.kill(),
  };
}
