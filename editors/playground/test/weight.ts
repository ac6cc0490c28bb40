// Usage: node out/weight.js SITE_DIR
// Prints the gzipped bytes of all that the page requests before it shows its first diagnostic.
// Standard error lists the files.
import { readFileSync } from "node:fs";
import * as path from "node:path";
import { gzipSync } from "node:zlib";
import type { Request } from "playwright-core";
import { patienceMs } from "../../vscode/test/eventually";
import { openSite } from "./site";

/** Runs in the page. It notes when the first diagnostic appears. */
function watchForDiagnostic(): void {
  new MutationObserver((_, observer) => {
    if (!document.querySelector(".problem")) return;
    observer.disconnect();
    Object.assign(window, { diagnosedAt: Date.now() });
  }).observe(document, { childList: true, subtree: true });
}

async function main(folder: string): Promise<void> {
  const site = await openSite(folder);
  try {
    const url = await site.newAddress();
    const context = await site.browser.newContext();
    const requests: Request[] = [];
    context.on("request", (request) => requests.push(request));
    const page = await context.newPage();
    await page.addInitScript(watchForDiagnostic);
    await page.goto(url);
    await page.locator(".problem").first().waitFor({ timeout: patienceMs });
    const diagnosedAt = await page.evaluate<number>("diagnosedAt");
    const files = new Set<string>();
    for (const request of requests.filter((each) => each.url().startsWith(url))) {
      await request.response();
      if (request.timing().startTime > diagnosedAt) continue;
      files.add(request.url().slice(url.length) || "index.html");
    }
    let total = 0;
    for (const file of files) {
      const { length } = gzipSync(readFileSync(path.join(folder, file)));
      console.error(`${String(length).padStart(9)}  ${file}`);
      total += length;
    }
    console.log(total);
  } finally {
    await site.close();
  }
}

const [, , folder] = process.argv;
if (folder) {
  void main(folder);
} else {
  console.error("Usage: node out/weight.js SITE_DIR");
  process.exitCode = 2;
}
