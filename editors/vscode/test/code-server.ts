// code-server is the real VS Code with a real extension host, served to a browser.
import { execFileSync, spawn, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import * as path from "node:path";
import { eventually } from "./eventually";

const entry = path.resolve(
  __dirname,
  "../test/code-server/node_modules/code-server/out/node/entry.js",
);

export interface CodeServerOptions {
  vsix: string;
  settings: Record<string, unknown>;
  asksForTrust: boolean;
}

/** No tipls is in reach, until a test puts one into `bin`. */
function searchPath(home: string): string {
  const inherited = (process.env.PATH ?? "").split(path.delimiter);
  const others = inherited.filter((folder) => !fs.existsSync(path.join(folder, "tipls")));
  return [path.join(home, "bin"), ...others].join(path.delimiter);
}

export class CodeServer {
  private constructor(
    private readonly child: ChildProcess,
    readonly address: string,
  ) {}

  /** Installs the extension into a new profile under `home`, and serves it on loopback. */
  static async start(home: string, options: CodeServerOptions): Promise<CodeServer> {
    const data = path.join(home, "data");
    fs.mkdirSync(path.join(data, "User"), { recursive: true });
    fs.writeFileSync(path.join(data, "User/settings.json"), JSON.stringify(options.settings));
    const env = {
      ...process.env,
      XDG_CONFIG_HOME: home,
      XDG_DATA_HOME: home,
      // An empty gallery keeps it from contacting a marketplace.
      EXTENSIONS_GALLERY: "{}",
      // This keeps it from asking a login shell for another PATH.
      VSCODE_CLI: "1",
      PATH: searchPath(home),
    };
    const profile = [entry, "--user-data-dir", data, "--extensions-dir", `${home}/extensions`];
    execFileSync(process.execPath, [...profile, "--install-extension", options.vsix], { env });

    const serving = ["--auth", "none", "--bind-addr", "127.0.0.1:0"];
    const quiet = ["--disable-telemetry", "--disable-update-check"];
    const trust = options.asksForTrust ? [] : ["--disable-workspace-trust"];
    const child = spawn(process.execPath, [...profile, ...serving, ...quiet, ...trust], {
      env,
      // Its own process group, so that stopping it stops the extension host and tipls too.
      detached: true,
    });
    process.once("exit", () => endGroup(child));
    for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => process.exit(1));

    let log = "";
    for (const stream of [child.stdout, child.stderr]) {
      stream.on("data", (text: Buffer) => (log += text.toString()));
    }
    const address = await eventually(() => {
      const found = /http:\/\/127\.0\.0\.1:\d+/.exec(log);
      if (!found) throw new Error(`code-server did not start:\n${log}`);
      return found[0];
    });
    return new CodeServer(child, address);
  }

  /** The ids of the processes that it has started with this argument, directly or not. */
  processesWith(argument: string): number[] {
    const table = execFileSync("ps", ["-Aww", "-o", "pgid=,pid=,args="], { encoding: "utf8" });
    return table
      .split("\n")
      .map((row) => row.trim().split(/\s+/))
      .filter(([group, , ...args]) => Number(group) === this.child.pid && args.includes(argument))
      .map(([, id]) => Number(id));
  }

  async stop(): Promise<void> {
    if (!isRunning(this.child)) return;
    const closed = once(this.child, "exit");
    endGroup(this.child);
    await closed;
  }
}

function isRunning(child: ChildProcess): boolean {
  return child.exitCode === null && child.signalCode === null;
}

function endGroup(child: ChildProcess): void {
  if (child.pid !== undefined && isRunning(child)) process.kill(-child.pid, "SIGKILL");
}
