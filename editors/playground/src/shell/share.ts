import { byId } from "../../../graph/dom";
import { messageOf } from "../../../message-of";
import { toFragment } from "../work/link";
import type { Work } from "../work/work";
import { setUpDialog } from "./dialogs";

/** Mail and chat programs may cut a longer link. */
const safeLength = 2000;

export function setUpSharing(snapshot: () => Work): void {
  const field = byId("link", HTMLInputElement);
  const copy = byId("copy", HTMLButtonElement);
  const withAnswers = byId("with-answers", HTMLInputElement);
  const status = byId("share-status", HTMLElement);

  const makeLink = async (): Promise<void> => {
    const work = snapshot();
    const { checked } = withAnswers;
    withAnswers.disabled = Object.keys(work.sheets).length === 0;
    field.value = status.textContent = "";
    try {
      const fragment = await toFragment(checked ? work : { ...work, sheets: {} });
      if (withAnswers.checked !== checked) return;
      field.value = new URL(fragment, location.href).href;
      if (field.value.length > safeLength) {
        status.textContent = `This link has ${field.value.length} characters. Mail programs may cut it.`;
      }
    } catch (error) {
      status.textContent = messageOf(error);
    }
  };
  const copyLink = async (): Promise<void> => {
    if (!field.value) return;
    try {
      await navigator.clipboard.writeText(field.value);
      status.textContent = "Copied.";
    } catch {
      // Pages that come by plain HTTP have no clipboard.
      field.select();
      status.textContent = "The link is selected. Copy it with Ctrl+C or ⌘C.";
    }
  };

  setUpDialog("share", () => {
    withAnswers.checked = false;
    void makeLink();
  });
  withAnswers.addEventListener("change", () => void makeLink());
  copy.addEventListener("click", () => void copyLink());
  field.addEventListener("focus", () => field.select());
}
