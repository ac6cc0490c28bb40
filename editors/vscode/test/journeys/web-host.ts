import assert from "node:assert/strict";
import { rmSync, writeFileSync } from "node:fs";
import type { Worker } from "playwright-core";
import { eventually } from "../eventually";
import type { Journey } from "../journey";
import { expectCount, expectShown, type Workbench } from "../workbench";
import { aarhus, program, runsWithInput, stopsEndlessRun, survivesDeath } from "./module";

const small = "main(a) {\n    output a / 0;\n    return 3 * 4;\n}\n";

async function moduleWorkers({ page }: Workbench): Promise<Worker[]> {
  const workers = page.workers();
  const names = await Promise.all(
    workers.map((worker) => worker.evaluate(() => self.name).catch(() => "ended")),
  );
  return workers.filter((_, index) => names[index]?.endsWith("tipls"));
}

/** Here the files have the scheme vscode-remote, and only VS Code can read them. */
export const webHost: Journey = {
  name: "the web extension host",
  files: {
    "web/browser.tip": program,
    "web/small é.tip": small,
    ".tipls.json": aarhus,
  },
  steps: {
    async "checks a file with the module, in a worker and in no process"(code) {
      const earlier = code.server.processesWith("--stdio");
      await code.openFolder("web", { "remote.extensionKind": { "tipls.tipls": ["web"] } });
      await code.open("browser.tip");
      await code.expectServer(/is running as WebAssembly in the browser$/);
      await code.expectWarnings(1);
      assert.equal((await moduleWorkers(code)).length, 1);
      assert.ok(code.server.processesWith("--stdio").every((id) => earlier.includes(id)));
    },

    async "follows the nearest .tipls.json as it comes, changes and goes"(code) {
      const nearer = `${code.folder}/web/.tipls.json`;
      await code.expectTarget("aarhus", "tipls.json");
      // Nothing tells when a watcher has started.
      await eventually(async (oneTry) => {
        writeFileSync(nearer, '{ "target": "tipc" }');
        await code.statusBar.getByText("Target: tipc").waitFor(oneTry);
      });
      writeFileSync(nearer, '\ufeff{ "target": "sipc" }', "utf16le");
      await code.expectTarget("sipc", "tipls.json");
      rmSync(nearer);
      await code.expectTarget("aarhus", "tipls.json");
    },

    "runs the file with its input and its target": runsWithInput,

    "stops an endless run": stopsEndlessRun,

    "starts the module again when it dies, with the text and the settings intact": (code) =>
      survivesDeath(code, async () => {
        const [server] = await moduleWorkers(code);
        assert.ok(server);
        const next = code.page.waitForEvent("worker");
        // A trap in the module is an uncaught error in its worker.
        await server.evaluate("setTimeout(() => { throw new Error('trap'); })");
        await next;
      }),

    async "draws the graph, and follows the book that is chosen there"(code) {
      await code.closeEditors();
      await code.open("small é.tip");
      await code.command("TIP: Show Control-Flow Graph");
      await expectShown(code.graph.locator(".code"), /return 3 \* 4/);
      await code.graph.locator("#book").click();
      await code.pick("The textbook that your course follows", "ppa for this folder");
      await expectShown(code.graph.locator("#remarks"), /init[^]*final[^]*flow/);
    },

    async "marks a practice sheet, and saves it beside the program"(code) {
      await code.graph.locator("#practise").click();
      await code.expectScore(/0 of 4 right/);
      await code.fillCells("a", "{}", "{}", "{}");
      await code.expectScore(/Every cell is right/);
      await code.press("Control+s");
      await expectCount(code.page.locator(".tab.dirty"), 0);
      await code.closeEditors();
      await code.open("small é.tip.live.practice.txt");
      await code.statusBar.getByText("Open the program").click();
      await code.expectScore(/Every cell is right/);
    },

    async "previews the optimised file without checking the preview, and applies it"(code) {
      await code.command("TIP: Preview Optimised File");
      await expectShown(code.page.locator(".editor.modified .view-line"), /return 12;/);
      await code.page.locator(".editor.original .squiggly-warning").waitFor({ state: "attached" });
      await code.expectWarnings(1);
      await code.page.getByRole("button", { name: "Apply Optimised File" }).click();
      await expectCount(code.page.locator(".tab", { hasText: "optimised" }), 0);
      await code.expectText("web/small é.tip", small.replace("3 * 4", "12"));
    },
  },
};
