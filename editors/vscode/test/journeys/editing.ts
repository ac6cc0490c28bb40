import assert from "node:assert/strict";
import type { Locator } from "playwright-core";
import { eventually } from "../eventually";
import type { Journey } from "../journey";
import { example, expectCount, expectShown } from "../workbench";

const liveness = example("liveness.tip");
const withoutDeadAssignment = liveness.replace("    z = z - 1;\n", "");
const awkwardName = "it's $(date) ${HOME} & é.tip";

const files = {
  "basics/liveness.tip": liveness,
  "basics/very-busy.tip": example("very-busy.tip"),
  "basics/constants.tip": example("constants.tip"),
  "basics/live.while": example("live.while"),
  [`basics/${awkwardName}`]: "main(n) {\n    output n * input;\n    return 7;\n}\n",
};

export const editing: Journey = {
  name: "editing",
  files,
  steps: {
    async "a dead assignment gets a squiggle, and is listed once"(code) {
      await code.open("liveness.tip");
      await expectCount(code.editor.locator(".squiggly-warning"), 1);
      await code.expectWarnings(1);
    },

    async "the grammar colours keywords, names and numbers differently"(code) {
      const line = code.editor.locator(".view-line", { hasText: /while/ });
      await eventually(async () => {
        const colours = await line
          .locator("span > span")
          .evaluateAll((spans) =>
            spans
              .filter((span) => /\w/.test(span.textContent))
              .map((span) => getComputedStyle(span).color),
          );
        assert.equal(new Set(colours).size, 3);
      });
    },

    async "typing a use clears the squiggle, and deleting it brings it back"(code) {
      const use = " output z;";
      await code.goTo(8, 15);
      await code.type(use);
      await code.expectText("basics/liveness.tip", liveness.replace("z - 1;", `z - 1;${use}`));
      await expectCount(code.editor.locator(".squiggly-warning, .squiggly-error"), 0);
      await code.press(...Array.from(use, () => "Backspace"));
      await code.expectText("basics/liveness.tip", liveness);
      await expectCount(code.editor.locator(".squiggly-warning"), 1);
    },

    async "the light bulb removes the dead assignment"(code) {
      await code.applyAction(8, 5, /Remove/);
      await code.expectText("basics/liveness.tip", withoutDeadAssignment);
      await expectCount(code.editor.locator(".squiggly-warning"), 0);
    },

    async "hover says what is live"(code) {
      await code.goTo(4, 5);
      await code.command("Show or Focus Hover");
      await expectShown(code.editor.locator(".monaco-hover"), /\by is live/);
      await code.press("Escape");
    },

    async "inlay hints show the chosen analysis, and go away again"(code) {
      const lines = code.editor.locator(".view-line");
      await code.command("TIP: Choose Inlay Analysis…");
      await code.pick("The analysis to show", "live");
      await expectShown(lines, /y = x \/ 2;.*x, y/);
      await expectShown(code.statusBar, /tipls: live/);
      await code.command("TIP: Choose Inlay Analysis…");
      await code.pick("The analysis to show", "off");
      await expectShown(lines, /y = x \/ 2;$/m);
    },

    async "rename changes every use"(code) {
      await code.goTo(4, 5);
      await code.press("F2");
      await code.page.locator(".rename-box input").fill("half");
      await code.press("Enter");
      await code.expectText("basics/liveness.tip", withoutDeadAssignment.replace(/\by\b/g, "half"));
    },

    async "the light bulb hoists a * b"(code) {
      await code.open("very-busy.tip");
      await code.editor.locator(".squiggly-hint").first().waitFor({ state: "attached" });
      await code.applyAction(5, 1, /Hoist/);
      await code.expectText(
        "basics/very-busy.tip",
        example("very-busy.tip")
          .replaceAll("a * b", "product")
          .replace("a, b;", "a, b, product;")
          .replace("while", "product = a * b;\nwhile"),
      );
    },

    async "the optimised file is previewed as a diff, and applied only when asked"(code) {
      await code.open("constants.tip");
      await code.command("TIP: Preview Optimised File");
      const side = (name: string): Locator =>
        code.page.locator(`.monaco-diff-editor .editor.${name} .view-line`);
      await expectShown(side("modified"), /output 12;/);
      await expectShown(side("original"), /output y;/);
      await expectCount(code.page.locator(".tab.dirty"), 0);

      await code.page.getByRole("button", { name: "Apply Optimised File" }).click();
      await expectCount(code.page.locator(".tab", { hasText: "optimised" }), 0);
      await code.expectText("basics/constants.tip", "var y;\ny = input;\noutput 12;\n");
    },

    async "a WHILE file is checked, also after a restart"(code) {
      await code.command("TIP: Restart Server");
      await code.open("live.while");
      await expectCount(code.editor.locator(".squiggly-warning"), 1);
      await code.applyAction(1, 1, /Remove/);
      await code.expectText("basics/live.while", example("live.while").replace("x := 2;\n", ""));
    },

    async "a file runs in a terminal, whatever its name"(code) {
      const { terminal } = code;
      await code.open(awkwardName);
      await code.command("TIP: Run File with Arguments…");
      await code.page.getByText("The integers for main").first().waitFor();
      await code.type("-6\n");
      await expectShown(terminal, /Type the program's input/);
      await terminal.click({ force: true });
      await code.press("9", "Backspace", "7", "Enter");
      await expectShown(
        terminal,
        /Program output: -42\s*Program output: 7\s*Finished with exit status 0/,
      );
    },
  },
};
