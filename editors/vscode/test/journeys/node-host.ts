import assert from "node:assert/strict";
import { mkdirSync, rmSync, symlinkSync } from "node:fs";
import { eventually } from "../eventually";
import type { Journey } from "../journey";
import { required } from "../workbench";
import { aarhus, program, runsWithInput, stopsEndlessRun, survivesDeath } from "./module";

export const nodeHost: Journey = {
  name: "the Node extension host",
  files: { "desktop.tip": program, ".tipls.json": aarhus },
  steps: {
    async "checks a file with the module, in the editor's own Node"(code) {
      await code.open("desktop.tip");
      await code.expectServer(
        /as WebAssembly in the editor's Node.js, from .*engine.node.tipls.js/,
      );
      await code.expectWarnings(1);
    },

    "runs it with its input and its target": runsWithInput,

    "stops an endless run": stopsEndlessRun,

    "starts the module again when it dies, with the text intact": (code) =>
      survivesDeath(code, async () => {
        const servers = (): number[] => code.server.processesWith("--stdio");
        const [first, ...others] = servers();
        assert.ok(first !== undefined && others.length === 0);
        process.kill(first, "SIGKILL");
        await eventually(() => assert.ok(servers().some((id) => id !== first)));
      }),

    async "prefers a native program, once there is one on PATH"(code) {
      mkdirSync(`${code.home}/bin`);
      symlinkSync(required("TIPLS_BINARY"), `${code.home}/bin/tipls`);
      await code.command("TIP: Restart Server");
      await code.expectServer(/is running as \/.*\/bin\/tipls$/);
      await code.expectWarnings(3);
      rmSync(`${code.home}/bin`, { recursive: true });
    },
  },
};
