import assert from "node:assert/strict";
import { existsSync, rmSync } from "node:fs";
import { eventually } from "./eventually";
import { journey } from "./journey";
import { example, expectCount, expectShown } from "./workbench";

const files = {
  "liveness.tip": example("liveness.tip"),
  ".vscode/settings.json": JSON.stringify({ "tipls.path": "./own-server" }),
  ".tipls.json": JSON.stringify({ inlayHints: ["live"] }),
  "own-server": '#!/bin/sh\ntouch "$0.ran"\nexec "$TIPLS_BINARY" "$@"\n',
};

journey(
  "a workspace that names its own server",
  { files, untrusted: true },
  {
    async "gets the extension's server while it is untrusted"(code) {
      await code.open("liveness.tip");
      await expectCount(code.editor.locator(".squiggly-warning"), 1);
      await expectShown(code.statusBar, /Restricted Mode/);
      assert.equal(existsSync(`${code.folder}/own-server.ran`), false);
    },

    async "has its .tipls.json honoured"(code) {
      await expectShown(code.editor.locator(".view-line"), /y = x \/ 2;.*x, y/);
    },

    async "gets its own server once it is trusted"(code) {
      await code.command("Workspaces: Manage Workspace Trust");
      await code.page
        .getByRole("button", { name: /^Trust/ })
        .first()
        .click();
      await eventually(() => assert.ok(existsSync(`${code.folder}/own-server.ran`)));
      await code.open("liveness.tip");
      await expectCount(code.editor.locator(".squiggly-warning"), 1);
    },

    async "is told what to do when that server is gone"(code) {
      rmSync(`${code.folder}/own-server`);
      await code.command("TIP: Restart Server");
      await expectShown(
        code.page.locator(".notification-toast"),
        /tipls.path names .\/own-server.*Correct it/,
      );
      await code.statusBar.getByLabel("tipls is not running").first().waitFor();
      await expectCount(code.editor.locator(".squiggly-warning"), 0);
    },
  },
);
