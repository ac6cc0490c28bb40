import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import type { Journey } from "../journey";
import { example, expectCount, expectShown, type Workbench } from "../workbench";

const program = "main() {\n    var x;\n    x = 1;\n    return 8;\n}\n";

const files = {
  "first/a.tip": program,
  "first/first.while": example("live.while"),
  "first/.tipls.json": '{\n  // For the first course.\n  "target": "aarhus",\n  "oops": 1,\n}\n',
  "second/b.tip": program,
  "second/.vscode/settings.json": JSON.stringify({
    "tipls.target": "sipc",
    "tipls.severity": { "dead-assignment": "error" },
  }),
};

async function choose(code: Workbench, label: string): Promise<void> {
  await code.statusBar.getByText("Target:").click();
  await code.pick("The tool that your course uses", label);
}

export const target: Journey = {
  name: "two courses in one workspace",
  files,
  steps: {
    async "each file has its folder's target and severities"(code) {
      await code.trust();
      await code.open("b.tip");
      await code.expectTarget("sipc", "the editor's settings");
      await expectCount(code.editor.locator(".squiggly-error"), 1);
      await code.open("a.tip");
      await code.expectTarget("aarhus", "tipls.json");
      await expectCount(code.editor.locator(".squiggly-warning"), 1);
    },

    async "a target for the file is written as a comment"(code) {
      await choose(code, "sipc for this file");
      await code.expectTarget("sipc", "a comment");
      await code.expectText("first/a.tip", `// tipls: target sipc\n${program}`);
    },

    async "a target for the folder takes effect despite the comment"(code) {
      await choose(code, "tipc for this folder");
      await code.expectTarget("tipc", "a comment");
      await code.press("Control+Home", "Control+Shift+K");
      await code.expectText("first/a.tip", program);
      await code.expectTarget("tipc", "the editor's settings");
      assert.match(readFileSync(`${code.folder}/first/.vscode/settings.json`, "utf8"), /"tipc"/);
    },

    async "a run uses the target in force"(code) {
      await code.expectServer(/own-server$/);
      await code.command("TIP: Run File");
      await expectShown(code.terminal, /Program output: 8/);
      assert.match(
        readFileSync(`${code.folder}/own-server.arguments`, "utf8"),
        /^run --target tipc -- /,
      );
    },

    async "the other folder keeps its target, and a WHILE file has none"(code) {
      await code.open("b.tip");
      await code.expectTarget("sipc", "the editor's settings");
      await code.open("first.while");
      await expectCount(code.editor.locator(".squiggly-warning"), 1);
      await code.statusBar.getByText("Target:").waitFor({ state: "hidden" });
    },

    async "in .tipls.json only the unknown key is marked, and no comment or comma"(code) {
      await code.open("first/.tipls.json");
      await expectShown(code.editor.locator(".view-line"), /oops/);
      await expectCount(code.editor.locator(".squiggly-warning"), 1);
      await expectCount(code.editor.locator(".squiggly-error"), 0);
    },
  },
};
