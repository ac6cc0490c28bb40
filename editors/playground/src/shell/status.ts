// Tells the user how the saving and the server are doing.
import { button, byId } from "../../../graph/dom";
import type { Server } from "../lsp/server";
import type { Keeper } from "../work/keeper";
import { hideAlert, showAlert, showMessage } from "./messages";

export function reportSaving(keeper: Keeper, download: () => void): void {
  let wasUnsaved = false;
  keeper.saved.listen(({ draft, isUnsaved }) => {
    byId("saved", HTMLElement).textContent = isUnsaved ? "Not saved" : draft ? "Draft saved" : "";
    if (isUnsaved && !wasUnsaved) {
      const text = "This browser's storage is full or blocked, so your work ends with this tab.";
      showAlert("storage", text, button({}, download, "Download the program"));
    }
    if (!isUnsaved) hideAlert("storage");
    wasUnsaved = isUnsaved;
  });
  keeper.forked.listen(() =>
    showAlert("fork", "Another tab has changed this draft. Both versions are now under Open."),
  );
}

export function reportCrashes(server: Server): void {
  server.crashed.listen(({ reason, willRestart }) => {
    console.warn(`The analyser stopped: ${reason}`);
    if (willRestart) {
      showMessage("The analyser stopped, and has been started again. Your text is intact.");
      return;
    }
    hideAlert("remark");
    const text = `The analyser keeps stopping (${reason.slice(0, 200)}). Your text is intact.`;
    const retry = (): void => {
      hideAlert("server");
      server.start();
    };
    showAlert("server", text, button({}, retry, "Start it again"));
  });
}
