import assert from "node:assert/strict";
import { eventually } from "../../vscode/test/eventually";
import { tangled } from "../../vscode/test/programs";
import { journey } from "./journey";
import { linkTo, type Tab } from "./tab";

const html = "<img src=x onerror=alert(1)><b id=injected>";

/** An uncaught error in the worker is what a trap in the module comes to. */
async function killServer({ page }: Tab): Promise<void> {
  const worker = page.workers().at(-1);
  assert.ok(worker);
  await worker.evaluate("setTimeout(() => { throw new Error('killed'); })").catch(() => undefined);
}

journey("bad input", {
  async "HTML in a program or a link stays text"(tab) {
    const isText = async (selector: string): Promise<void> => {
      await tab.page.locator(selector, { hasText: html }).first().waitFor({ state: "attached" });
      assert.equal(await tab.page.locator("#injected, img[src=x]").count(), 0);
    };
    const text = `x := 2 + 3; // ${html}\nprint "${html}";\nprint x`;
    await tab.open(linkTo({ text, language: "while", name: html }));
    await isText("#drawing");
    await tab.show("Tables");
    await tab.page.locator("#tables td", { hasText: "<img src=x" }).first().waitFor();
    await tab.show("Optimise");
    await isText(".diff");
    await tab.show("Run");
    await tab.click("Run");
    await isText("#transcript");
    await tab.append(" ");
    await tab.click("Open");
    await isText("#shelves strong");
    await tab.press("Escape");

    const comment = `// ${html} [link](javascript:alert(1)) ![picture](x)`;
    await tab.open(linkTo({ text: `${comment}\nmain() { return 0; }`, tab: "run" }));
    await tab.sees("#editor", /main/);
    await tab.editor.focus();
    await tab.press("Control+End", "Home", "Control+i");
    await isText(".cm-tooltip");
    await tab.counts(".cm-tooltip :is(a, img)", 0);
  },

  async "a damaged or huge link gets a message, and the work stays"(tab) {
    const good = linkTo({ text: "output 1;", tab: "run" });
    const flipped = good.slice(0, 12) + (good[12] === "A" ? "B" : "A") + good.slice(13);
    await tab.page.goto(`${tab.url}#v1=%`);
    await tab.sees("#alerts", /damaged/);
    await tab.sees("#editor", /while/);
    await tab.open(good);
    await tab.holds("output 1;");
    const links: [string, RegExp][] = [
      [good.slice(0, -3), /damaged/],
      [flipped, /damaged/],
      [linkTo({ text: 7 }), /damaged/],
      ["#v2=abc", /newer version/],
      [`#v1=${"A".repeat(500_000)}`, /too long.*500,000/],
      [linkTo({ text: " ".repeat(30_000_000) }), /too much.*2,000,000/],
      [linkTo({ text: "output 1;", tab: "run", book: "dragon", line: -5 }), /book is unknown/],
    ];
    for (const [link, message] of links) {
      await tab.open(link);
      await tab.sees("#alerts", message);
      await tab.holds("output 1;");
      await tab.click("Dismiss");
    }
  },

  async "nesting that is too deep gets too-large, with the limit"(tab) {
    const nested = (depth: number): string => `output ${"(".repeat(depth)}1${")".repeat(depth)};`;
    await tab.open(linkTo({ text: nested(5000) }));
    await tab.sees("#problems", /more than \d+ [^]*too-large/);
    const message = await tab.page.locator("#problems").innerText();
    const limit = Number(/more than (\d+)/.exec(message)?.[1]);
    await tab.open(linkTo({ text: nested(limit - 5) }));
    await tab.sees("#problems", /No problems/);
    await tab.sees("#step-text", /Solved/);
    await tab.counts(".message", 0);
  },

  async "a graph with many long edges is drawn, with connectors for the longest"(tab) {
    await tab.open(linkTo({ text: tangled }));
    await tab.sees("#remarks", /longest edges/);
    await tab.counts("#drawing .test", 190);
    await tab.counts("#drawing .connector", 146);
    assert.equal(await tab.page.locator(".connector .code").first().textContent(), "to 193");
  },

  async "a graph is drawn once Graphviz can be loaded again"(tab) {
    await tab.page.route("**/graphviz.js", (route) => route.abort(), { times: 1 });
    await tab.open(linkTo({ text: "output 1;" }));
    await tab.sees("#notice", /Graphviz could not be loaded/);
    await tab.append(" ");
    await tab.sees("#step-text", /Solved/);
  },

  async "an endless run can be stopped, even one that floods its output"(tab) {
    await tab.open(linkTo({ text: "while (1) {}", tab: "run" }));
    await tab.click("Run");
    await tab.sees("#run-status", /Running/);
    await tab.click("Stop");
    await tab.sees("#run-status", /Stopped/);

    await tab.editor.fill("i = 0; while (1) { output i; i = i + 1; }");
    await tab.click("Run");
    await tab.sees("#transcript", /^Earlier output is left out\.\nProgram output: \d+\n/);
    await tab.click("Stop");
    await tab.sees("#run-status", /Stopped/);
    assert.ok((await tab.page.locator("#transcript").innerText()).length < 51_000);
    await eventually(() => assert.equal(tab.page.workers().length, 1));
  },

  async "a module that dies is restarted with the text, but not for ever"(tab) {
    await tab.open(linkTo({ text: "var x;\n", tab: "tables" }));
    await tab.append("x = 1;");
    await tab.sees("#problems", /never read/);
    await killServer(tab);
    await tab.sees("#remark", /started again/);
    await tab.sees("#problems", /never read/);
    await tab.sees("#tables", /x = 1/);

    let starts = 0;
    await tab.page.context().route("**/worker.js", (route) => {
      ++starts;
      return route.fulfill({ contentType: "text/javascript", body: "throw new Error('broken')" });
    });
    await tab.append(" ");
    await killServer(tab);
    await tab.sees("#alerts", /keeps stopping/);
    assert.equal(starts, 3);
    await tab.counts(".problem", 0);
    await tab.append("x = 2; output x;");
    await tab.page.context().unrouteAll();
    await tab.click("Start it again");
    await tab.sees("#tables", /output x/);
    await tab.holds("var x;\nx = 1; x = 2; output x;");
  },
});
