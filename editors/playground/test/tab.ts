import assert from "node:assert/strict";
import { deflateSync } from "node:zlib";
import type { Locator, Page } from "playwright-core";
import { eventually, patienceMs } from "../../vscode/test/eventually";
import type { Work } from "../src/work/work";

/** Made as docs/playground.md describes it, without the playground's own code. */
export function linkTo(work: Partial<Work> | Record<string, unknown>): string {
  return `#v1=${deflateSync(JSON.stringify(work)).toString("base64url")}`;
}

/** One browser tab with the playground, as a user works it. */
export class Tab {
  readonly editor: Locator;

  constructor(
    readonly page: Page,
    readonly url: string,
  ) {
    page.setDefaultTimeout(patienceMs);
    this.editor = page.getByRole("textbox", { name: "Program", exact: true });
  }

  /** Waits for the first diagnostics. */
  async open(fragment = ""): Promise<void> {
    await this.page.goto(this.url + fragment);
    await this.checked();
  }

  async checked(): Promise<void> {
    await this.page.locator("#problems[aria-busy=false]").waitFor();
  }

  async reload(): Promise<void> {
    await this.page.reload();
    await this.checked();
  }

  async press(...keys: string[]): Promise<void> {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  async append(text: string): Promise<void> {
    await this.editor.focus();
    await this.press("Control+End");
    await this.page.keyboard.insertText(text);
  }

  async click(name: string | RegExp): Promise<void> {
    await this.page.getByRole("button", { name, exact: true }).click();
  }

  async show(name: string): Promise<void> {
    await this.page.getByRole("tab", { name }).click();
  }

  /** Waits until the visible text of the element matches. */
  async sees(selector: string, expected: RegExp): Promise<void> {
    const element = this.page.locator(selector).first();
    await eventually(async () => assert.match(await element.innerText(), expected));
  }

  async counts(selector: string, expected: number): Promise<void> {
    await eventually(async () => assert.equal(await this.page.locator(selector).count(), expected));
  }

  async hasFocus(selector: string): Promise<void> {
    await this.page.locator(`${selector}:focus`).waitFor();
  }

  /** Waits until the editor holds this program, which must be short enough to be all in view. */
  async holds(expected: string): Promise<void> {
    const ownText = (lines: Element[]): string[] =>
      lines.map((line) => {
        const copy = line.cloneNode(true) as Element;
        for (const extra of copy.querySelectorAll(".inlay, .cm-placeholder")) extra.remove();
        return copy.textContent;
      });
    await eventually(async () => {
      const lines = await this.editor.locator(".cm-line").evaluateAll(ownText);
      assert.equal(lines.join("\n"), expected);
    });
  }

  /** The programs of the drafts that the gallery lists, sorted. */
  async drafts(): Promise<string[]> {
    await this.click("Open");
    const texts = await this.page.locator("#shelves li:has(.delete) pre").allTextContents();
    await this.press("Escape");
    return texts.sort();
  }
}
