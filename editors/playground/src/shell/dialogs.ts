import { byId } from "../../../graph/dom";

/** Opens the dialog `#NAME` from the button `#show-NAME`, once `prepare` has filled it. */
export function setUpDialog(name: string, prepare?: () => void): HTMLDialogElement {
  const dialog = byId(name, HTMLDialogElement);
  byId(`show-${name}`, HTMLElement).addEventListener("click", () => {
    prepare?.();
    dialog.showModal();
  });
  dialog.querySelector(".close")?.addEventListener("click", () => dialog.close());
  // Only the backdrop is the dialog itself: its children cover the rest.
  dialog.addEventListener("mousedown", ({ target }) => {
    if (target === dialog) dialog.close();
  });
  return dialog;
}
