// What depends on the browser's engine, in Firefox and WebKit. Chromium has the full journeys.
import assert from "node:assert/strict";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import * as path from "node:path";
import { after, before, describe, it } from "node:test";
import { By, Key, type WebElement } from "selenium-webdriver";
import { eventually } from "../../vscode/test/eventually";
import { serve } from "../static-server.mjs";
import { areChildrenIdle } from "./children";
import { eventsIfInterrupted, largeProgram, typeDuringSlowChecks } from "./interruption";
import { required } from "./site";
import { linkTo } from "./tab";
import { type Browser, browsers, launch } from "./webdriver";

/** WebDriver cannot run a script before a page's own, so this copy has a page that does. */
function siteWithTypingPage(): string {
  const site = fs.mkdtempSync(path.join(tmpdir(), "tipls-"));
  fs.cpSync(required("TIPLS_SITE"), site, { recursive: true });
  const page = fs.readFileSync(path.join(site, "index.html"), "utf8");
  const typingPage = page.replace("</head>", '<script src="typing.js"></script></head>');
  fs.writeFileSync(path.join(site, "typing.html"), typingPage);
  fs.writeFileSync(path.join(site, "typing.js"), `(${typeDuringSlowChecks.toString()})()`);
  return site;
}

const site = siteWithTypingPage();
after(() => fs.rmSync(site, { recursive: true }));

for (const [name, kind] of Object.entries(browsers)) {
  describe(name, () => {
    let browser: Browser;
    let served: Awaited<ReturnType<typeof serve>>;
    before(async () => {
      browser = await launch(kind);
      served = await serve(site, 0);
    });
    after(async () => {
      await browser.close();
      served.server.close();
    });

    const find = (selector: string): WebElement => browser.driver.findElement(By.css(selector));
    const read = async (selector: string, property: string): Promise<string> =>
      (await find(selector).getAttribute(property)) ?? "";
    const sees = (selector: string, expected: RegExp): Promise<void> =>
      eventually(async () => assert.match(await read(selector, "textContent"), expected));
    async function open(page: string): Promise<void> {
      await browser.driver.get("about:blank");
      await browser.driver.get(served.url + page);
      await eventually(() => find("#problems[aria-busy=false]"));
    }

    it("draws a squiggle and the graph", async () => {
      await open(linkTo({ text: "x = 1;\nx = input;\noutput x;\n" }));
      await sees("#step-text", /Solved/);
      await sees("#drawing", /x = input/);
      const squiggle = find(".cm-lintRange-warning");
      assert.equal(await squiggle.getCssValue("text-decoration-line"), "underline");
      assert.equal(await squiggle.getCssValue("text-decoration-style"), "wavy");
    });

    it("keeps what was typed across a reload, and in a link", async () => {
      await open(linkTo({ text: "" }));
      await find("#editor .cm-content").click();
      await browser.driver.actions().sendKeys("kept = 1;").perform();
      await sees("#problems", /kept is never read/);
      await browser.driver.navigate().refresh();
      await sees("#problems", /kept is never read/);

      await find("#show-share").click();
      const link = await eventually(async () => new URL(await read("#link", "value")));
      await open(linkTo({ text: "output 1;" }));
      await sees("#problems", /No problems/);
      await open(link.hash);
      await sees("#problems", /kept is never read/);
    });

    it("has a stack for all the nesting and the calls that the limits allow", async () => {
      const [opening, closing] = ["f(".repeat(195), ")".repeat(195)];
      const text = `f(n) { return f(n); } main() { return ${opening}1${closing}; }`;
      await open(linkTo({ text, tab: "run" }));
      await sees("#problems", /No problems/);
      await find("#start").click();
      await sees("#transcript", /calls are nested \d+ deep/);
      await open(linkTo({ text: `output ${opening}${opening}1${closing}${closing};` }));
      await sees("#problems", /more than 200 [^]*too-large/);
    });

    it("gives a run its input, and stops it", async () => {
      await open(linkTo({ text: "output input * 2; while (1) {}", tab: "run" }));
      await find("#start").click();
      await eventually(() => find("#prompt-line").sendKeys("21", Key.ENTER));
      await sees("#transcript", /Program output: 42/);
      await find("#stop").click();
      await sees("#run-status", /Stopped/);
      await eventually(async () => assert.ok(await areChildrenIdle(), "the run still goes on"));
    });

    it("answers a keystroke while the slow checks are under way", async () => {
      await open(`typing.html${largeProgram}`);
      await sees("#problems", /uninitialized/);
      assert.deepEqual(await browser.driver.executeScript("return events"), eventsIfInterrupted);
    });
  });
}
