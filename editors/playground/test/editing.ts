import assert from "node:assert/strict";
import { eventually } from "../../vscode/test/eventually";
import { eventsIfInterrupted, largeProgram, typeDuringSlowChecks } from "./interruption";
import { journey } from "./journey";
import { linkTo } from "./tab";

const deadStore = "var x, y;\nx = 1;\nx = input;\ny = x;\noutput y;\n";

journey("editing", {
  async "shows squiggles, hints, hovers and a light bulb"(tab) {
    await tab.open(linkTo({ text: deadStore }));
    await tab.sees("#editor .cm-lintRange-warning", /^x/);
    await tab.sees("#problems", /Line 2\s+The value assigned to x is overwritten/);
    await tab.sees("#editor .cm-line:nth-child(4) .inlay", /^live: \{y\}$/);

    await eventually(async () => {
      await tab.page.mouse.move(0, 0);
      await tab.page.locator("#editor .cm-line:nth-child(4)").hover({ position: { x: 6, y: 10 } });
      await tab.page.locator("#editor .markdown").waitFor({ timeout: 2000 });
    });
    await tab.sees("#editor .markdown", /Variable y/);

    await tab.page.locator(".problem").first().click();
    await tab.page.locator(".bulb").click();
    await tab.page.getByRole("menuitem", { name: /Remove the dead assignment/ }).click();
    await tab.holds(deadStore.replace("x = 1;\n", ""));
    await tab.counts("#editor .cm-lintRange-warning", 0);
  },

  async "takes every result away in the moment that the text changes"(tab) {
    await tab.open(linkTo({ text: deadStore, line: 2 }));
    const results = ".cm-lintRange, .inlay, .bulb, .problem, #graph[aria-busy=false]";
    for (const result of results.split(", ")) await tab.page.locator(result).first().waitFor();
    const left = await tab.editor.evaluate((editor, selector) => {
      editor.dispatchEvent(new KeyboardEvent("keydown", { key: "Tab" }));
      return [...document.querySelectorAll(selector)].map(({ className }) => className);
    }, results);
    assert.deepEqual(left, []);
    await tab.sees("#problems", /overwritten/);
  },

  async "works by keyboard alone"(tab) {
    const { keyboard } = tab.page;
    await tab.open();
    await tab.press("Tab", "Enter");
    await tab.hasFocus("#new");
    await tab.press("Enter");
    await tab.hasFocus("#show-gallery");
    await eventually(async () => {
      await tab.press("Tab");
      assert.equal(await tab.page.locator("#editor .cm-content:focus").count(), 1);
    });

    await keyboard.type("{\n{\n1");
    await tab.holds("{\n    {\n        1\n    }\n}");
    await tab.press("Control+a");
    await keyboard.insertText("var total;total=1;\ntotal=input;output ");
    await keyboard.type("to");
    await tab.sees(".cm-tooltip-autocomplete:not(.cm-tooltip-autocomplete-disabled)", /^total/);
    await tab.press("Enter");
    await keyboard.insertText(";");
    await tab.press("Shift+Alt+F");
    await tab.holds("var total;\ntotal = 1;\ntotal = input;\noutput total;\n");

    await tab.press("Control+Home", "ArrowDown", "Control+i");
    await tab.sees("#editor .markdown", /Variable total/);
    await tab.press("F2");
    await tab.hasFocus(".cm-dialog input");
    await keyboard.type("n\n");
    await tab.holds("var n;\nn = 1;\nn = input;\noutput n;\n");
    await tab.press("Control+.");
    await tab.hasFocus("[role=menuitem]");
    await tab.press("Enter");
    await tab.holds("var n;\nn = input;\noutput n;\n");

    await tab.press("Escape", "Tab");
    await tab.hasFocus("#hints");
    await tab.checked();
    await tab.press("Tab", "Tab", "Tab", "Tab");
    await tab.hasFocus("#tab-graph");
    const outline = await tab.page.locator(":focus").evaluate((e) => getComputedStyle(e).outline);
    assert.match(outline, /solid/);
    await tab.press("ArrowRight");
    await tab.sees("#tables", /live: solution/);

    await tab.press("Control+Enter");
    await tab.hasFocus("#prompt-line");
    await keyboard.type("42\n");
    await tab.sees("#transcript", /Program output: 42/);
    await tab.hasFocus("#start");
  },

  async "answers a keystroke while the slow checks of a large file are under way"(tab) {
    await tab.page.addInitScript(typeDuringSlowChecks);
    await tab.open(largeProgram);
    await tab.sees("#problems", /uninitialized/);
    assert.deepEqual(await tab.page.evaluate("events"), eventsIfInterrupted);
  },
});
