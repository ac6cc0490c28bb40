import assert from "node:assert/strict";
import { existsSync, rmSync } from "node:fs";
import type { Journey } from "../journey";
import { example, expectCount, expectShown } from "../workbench";

export const untrusted: Journey = {
  name: "an untrusted workspace that names its own server",
  files: {
    "graphs/hinted.tip": example("liveness.tip"),
    "graphs/.tipls.json": JSON.stringify({ inlayHints: ["live"] }),
  },
  steps: {
    async "gets the extension's server"(code) {
      await code.open("hinted.tip");
      await expectCount(code.editor.locator(".squiggly-warning"), 1);
      await expectShown(code.statusBar, /Restricted Mode/);
      await code.expectServer(/^tipls \d\S* is running as \/.*\/extensions\/.*\/server\/tipls$/);
      assert.equal(existsSync(`${code.folder}/own-server.arguments`), false);
    },

    async "has its .tipls.json honoured"(code) {
      await expectShown(code.editor.locator(".view-line"), /y = x \/ 2;.*x, y/);
    },
  },
};

export const trusted: Journey = {
  name: "a trusted workspace that names its own server",
  files: {},
  steps: {
    async "gets that server"(code) {
      await code.trust();
      await code.open("hinted.tip");
      await code.expectServer(/is running as .*\/own-server$/);
      await expectCount(code.editor.locator(".squiggly-warning"), 1);
      assert.ok(existsSync(`${code.folder}/own-server.arguments`));
    },

    async "is told what to do when that server is gone"(code) {
      rmSync(`${code.folder}/own-server`);
      await code.command("TIP: Restart Server");
      await expectShown(
        code.page.locator(".notification-toast"),
        /tipls.path names ..\/own-server.*Correct it/,
      );
      await code.expectServer(/^tipls is not running$/);
      await expectCount(code.editor.locator(".squiggly-warning"), 0);
    },
  },
};
