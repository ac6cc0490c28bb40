import { accessSync, constants, statSync } from "node:fs";
import * as path from "node:path";

export interface Places {
  /** The setting `tipls.path`. */
  setting: string;
  extensionFolder: string;
  home: string;
  /** The first workspace folder. Absent in an untrusted workspace, whose files must not be run. */
  trustedFolder: string | undefined;
  searchPath: string;
}

const suffix = process.platform === "win32" ? ".exe" : "";

function isExecutable(file: string): boolean {
  try {
    accessSync(file, constants.X_OK);
    return statSync(file).isFile();
  } catch {
    return false;
  }
}

function onSearchPath(name: string, { searchPath }: Places): string[] {
  // A relative entry would find a program inside whatever folder is open.
  const folders = searchPath.split(path.delimiter).filter((folder) => path.isAbsolute(folder));
  return folders.map((folder) => path.join(folder, name));
}

function meaningsOfSetting(places: Places): string[] {
  const { setting, home, trustedFolder } = places;
  if (/^~[/\\]/.test(setting)) return [path.join(home, setting.slice(2))];
  if (path.isAbsolute(setting)) return [setting];
  if (path.basename(setting) === setting) return onSearchPath(setting, places);
  return trustedFolder === undefined ? [] : [path.resolve(trustedFolder, setting)];
}

/** The server's program: the setting, else the one inside the extension, else the one on PATH. */
export function locateServer(places: Places): string {
  const candidates = places.setting
    ? meaningsOfSetting(places)
    : [path.join(places.extensionFolder, "server", "tipls"), ...onSearchPath("tipls", places)];
  const program = candidates.flatMap((file) => [file + suffix, file]).find(isExecutable);
  if (program !== undefined) return program;
  throw new Error(
    places.setting
      ? `The setting tipls.path names ${places.setting}, which is not a program that can be run. ` +
          "Correct it, or clear it."
      : "The tipls server was not found. Install the .vsix for your platform, which contains it, " +
          "or put tipls on your PATH, or name it in the setting tipls.path.",
  );
}
