import assert from "node:assert/strict";
import { eventually } from "../../vscode/test/eventually";
import { journey } from "./journey";
import { linkTo, type Tab } from "./tab";

// These stand for what users have stored. Never change them.
const releasedLink =
  "#v1=eJwdzDEOwjAMheGrPGWGoUgsreAkLC5YSdQojhIDqRB3B2f8P_n545S7uhmuY77gvNzyO8TE6LhiwkMwvOOIyR3gEmX_JM-2GIeGq8hmUApZKq1WvlIJ1pQp7S02w8p0DzF78ybpxXV8krql2HSocvnb6fsDmYwt0A";
const releasedDraft = String.raw`{"revision":"r","savedAt":1,"work":{"name":"Week 3","language":"while","text":"x := 1","tab":"practice","analysis":"live","sheets":{"live":"// tipls: practise live for program\n\nlive: solution\nlabel | line | statement | before | after |\n----- | ---- | --------- | ------ | ----- |\n1     | 1    | x := 1    | {}     |       |\n"}}}`;

/** These run in the page, before its own script. */
const brokenStorage = {
  full: (): void => {
    Storage.prototype.setItem = () => {
      throw new DOMException("full", "QuotaExceededError");
    };
  },
  blocked: (): void => {
    const get = (): never => {
      throw new DOMException("blocked", "SecurityError");
    };
    Object.defineProperties(window, { localStorage: { get }, sessionStorage: { get } });
  },
};

journey("links and drafts", {
  async "a link and a draft of version 1 still open"(tab, anotherTab) {
    await tab.open(releasedLink);
    await tab.holds("x := 5;\nwhile x > 1 do x := x - 1");
    await tab.sees("#step-text", /^Step 2 of/);
    const menus = ["#language", "#book", "#analysis", "#solver"];
    const chosen = await Promise.all(menus.map((menu) => tab.page.locator(menu).inputValue()));
    assert.deepEqual(chosen, ["while", "ppa", "reaching", "worklist"]);

    await tab.page.evaluate(
      (json) => localStorage.setItem("tipls.draft.v1.a", json),
      releasedDraft,
    );
    const other = await anotherTab();
    await other.open();
    await other.sees("#score", /1 of 2/);
  },

  async "a shared link holds the program and the view, but no answers"(tab, anotherTab) {
    const text = "// Größe ≤ 😀\noutput 2 + 3;";
    await tab.open(linkTo({ text, tab: "run", sheets: { live: "my answers" } }));
    await tab.show("Tables");
    await tab.page.locator("#analysis").selectOption("signs");
    await tab.click("Share");
    const link = await eventually(
      async () => new URL(await tab.page.locator("#link").inputValue()),
    );

    const other = await anotherTab();
    await other.open(link.hash);
    await other.holds(text);
    await other.sees("#tables", /signs: solution/);
    await other.page.locator("#analysis").selectOption("live");
    await other.show("Practice");
    await other.sees("#sheet", /live: solution/);
  },

  async "a reload, a link, an example and a second tab overwrite nothing"(tab, anotherTab) {
    await tab.open(linkTo({ text: "output 1;", tab: "run" }));
    assert.deepEqual(await tab.drafts(), []);
    await tab.append("//a");
    await tab.reload();
    await tab.holds("output 1;//a");

    const other = await anotherTab();
    await other.open();
    await other.append("b");
    assert.deepEqual(await other.drafts(), ["output 1;//ab"]);
    await eventually(async () => assert.deepEqual(await tab.drafts(), ["output 1;//ab"]));
    await tab.append("c");
    await tab.sees("#alerts", /Another tab/);

    await tab.append("d");
    await tab.open(linkTo({ text: "output 2;", tab: "run" }));
    await tab.holds("output 2;");
    await tab.append("//e");
    await tab.click("Open");
    await tab.click(/squares\.while/);
    assert.deepEqual(await tab.drafts(), ["output 1;//ab", "output 1;//acd", "output 2;//e"]);
  },

  ...Object.fromEntries(
    Object.entries(brokenStorage).map(([state, breakStorage]) => [
      `with the storage ${state}, the user is told, and a reload loses nothing`,
      async (tab: Tab) => {
        const questions: string[] = [];
        tab.page.on("dialog", (dialog) => {
          questions.push(dialog.type());
          void (dialog.type() === "beforeunload" ? dialog.accept() : dialog.dismiss());
        });
        await tab.page.addInitScript(breakStorage);
        await tab.open(linkTo({ text: "output 1;", tab: "run" }));
        await tab.append("//a");
        await tab.sees("#alerts", /full or blocked/);
        await tab.reload();
        await tab.holds("output 1;//a");
        await tab.click("Open");
        await tab.click("New program");
        await tab.holds("output 1;//a");
        assert.deepEqual(questions, ["beforeunload", "confirm"]);
      },
    ]),
  ),
});
