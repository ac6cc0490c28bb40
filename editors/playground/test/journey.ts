import assert from "node:assert/strict";
import { after, before, describe, it } from "node:test";
import type { BrowserContext } from "playwright-core";
import { openSite, required, type Site } from "./site";
import { Tab } from "./tab";

type Test = (tab: Tab, anotherTab: () => Promise<Tab>) => Promise<void>;

let site: Site;
let context: BrowserContext;
let requested: string[] = [];
let faults: string[] = [];

before(async () => {
  site = await openSite(required("TIPLS_SITE"));
  context = await site.browser.newContext({ viewport: { width: 900, height: 600 } });
  // This keeps the window open, since a new one for each test would take most of the time.
  await context.newPage();
  context.on("request", (request) => requested.push(request.url()));
  context.on("weberror", (error) => faults.push(String(error.error().stack)));
  context.on("console", (message) => {
    if (/Content.Security.Policy|CodeMirror/.test(message.text())) faults.push(message.text());
  });
});
after(() => site.close());

async function run(test: Test): Promise<void> {
  const url = await site.newAddress();
  const newTab = async (): Promise<Tab> => new Tab(await context.newPage(), url);
  [requested, faults] = [[], []];
  try {
    await test(await newTab(), newTab);
    const outside = requested.filter(
      (each) => !each.startsWith(url) && !/^(blob|data):/.test(each),
    );
    assert.deepEqual({ outside, faults }, { outside: [], faults: [] });
  } finally {
    await context.unrouteAll();
    for (const page of context.pages().slice(1)) await page.close();
  }
}

/**
 * Each test starts with empty storage. It also fails if a page throws, breaks its security policy,
 * or asks for anything outside the site's folder.
 */
export function journey(name: string, tests: Record<string, Test>): void {
  describe(name, () => {
    for (const [title, test] of Object.entries(tests)) it(title, () => run(test));
  });
}
