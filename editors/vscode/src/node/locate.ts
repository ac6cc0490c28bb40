import { accessSync, constants, existsSync, realpathSync, statSync } from "node:fs";
import * as path from "node:path";

export interface Places {
  /** The setting `tipls.path`. */
  setting: string;
  extensionFolder: string;
  home: string;
  /** The first workspace folder. Absent in an untrusted workspace, whose files must not be run. */
  trustedFolder: string | undefined;
  searchPath: string;
  isWindows: boolean;
}

/** How to start tipls. Its own arguments follow `args`. */
export interface Launcher {
  description: string;
  command: string;
  args: string[];
  env: NodeJS.ProcessEnv;
}

/** The WebAssembly build is a script for Node. npm puts a link to it on PATH. */
function isScript(file: string): boolean {
  return existsSync(file) && realpathSync(file).endsWith(".js");
}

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

/** Windows cannot start the shell script and the .cmd file that npm puts on PATH there. */
function programsNamed(file: string, { isWindows }: Places): string[] {
  const name = isWindows && !/\.exe$/i.test(file) ? `${file}.exe` : file;
  return isExecutable(name) ? [name] : [];
}

function namedBySetting(places: Places): string {
  const [found] = meaningsOfSetting(places).flatMap((file) =>
    isScript(file) ? [file] : programsNamed(file, places),
  );
  if (found !== undefined) return found;
  throw new Error(
    `The setting tipls.path names ${places.setting}, which is not a program that can be run. ` +
      "Correct it, or clear it.",
  );
}

/**
 * The file that is tipls: the setting, else a native program inside the extension or on PATH, else
 * the WebAssembly build in the same two places.
 */
export function locateServer(places: Places): string {
  if (places.setting) return namedBySetting(places);
  const inside = (file: string): string => path.join(places.extensionFolder, file);
  const onPath = onSearchPath("tipls", places);
  const programs = [inside("server/tipls"), ...onPath].flatMap((file) =>
    programsNamed(file, places),
  );
  const found =
    programs.find((file) => !isScript(file)) ??
    [inside("engine/node/tipls.js"), ...onPath].find(isScript);
  if (found !== undefined) return found;
  throw new Error(
    "The tipls server was not found. Install the universal .vsix, which contains it, " +
      "or put tipls on your PATH, or name it in the setting tipls.path.",
  );
}

export function launcherOf(file: string): Launcher {
  if (!isScript(file)) return { description: file, command: file, args: [], env: process.env };
  return {
    description: `WebAssembly in the editor's Node.js, from ${file}`,
    command: process.execPath,
    args: [file],
    // On the desktop, that program is the editor itself.
    env: { ...process.env, ELECTRON_RUN_AS_NODE: "1" },
  };
}
