// Takes docs/images/playground.png. Run it with scripts/screenshots.
import * as path from "node:path";
import { busy } from "../../vscode/test/programs";
import { openSite, required } from "./site";
import { linkTo, Tab } from "./tab";

async function main(): Promise<void> {
  const site = await openSite(required("TIPLS_SITE"));
  try {
    const viewport = { width: 1200, height: 670 };
    const page = await site.browser.newPage({ viewport, deviceScaleFactor: 1.5 });
    const tab = new Tab(page, await site.newAddress());
    await tab.open(
      linkTo({ text: busy, name: "busy.tip", line: 5, fit: true, solver: "worklist" }),
    );
    await tab.sees("#step-text", /Solved/);
    await tab.sees("#problems", /very-busy/);
    await page.locator(".bulb").click();
    await tab.hasFocus("[role=menuitem]");
    await page.evaluate("document.fonts.ready");
    await page.screenshot({ path: path.join(__dirname, "../../../docs/images/playground.png") });
  } finally {
    await site.close();
  }
}

void main();
