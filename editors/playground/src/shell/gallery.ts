// The dialog that opens other work: a draft, an example, a file or a blank page.
import { button, byId, make } from "../../../graph/dom";
import { messageOf } from "../../../message-of";
import { allDrafts, deleteDraft, type Draft, readDraft } from "../work/drafts";
import { examples } from "../work/examples";
import type { Opener } from "../work/opener";
import { blank, type Work } from "../work/work";
import { setUpDialog } from "./dialogs";
import { readFile } from "./files";
import { icon } from "./icons";
import { showAlert } from "./messages";

function card(title: string, note: string, { text }: Work, onChoose: () => void): HTMLElement {
  const preview = make("pre", { "aria-hidden": "true" }, text.slice(0, 400));
  const labels = [make("strong", {}, title.slice(0, 100)), make("small", {}, note)];
  return make("li", {}, button({ class: "card" }, onChoose, ...labels, preview));
}

function shelf(title: string, cards: HTMLElement[]): HTMLElement[] {
  return cards.length === 0 ? [] : [make("h3", {}, title), make("ul", {}, ...cards)];
}

export function setUpGallery(opener: Opener): void {
  const dialog = setUpDialog("gallery", fill);
  const picker = byId("file", HTMLInputElement);

  function open(work: Work, draft?: Draft): void {
    dialog.close();
    opener.open(work, draft);
  }

  function draftCard(draft: Draft): HTMLElement {
    const name = draft.work.name || "Untitled";
    const saved = new Date(draft.savedAt).toLocaleString([], {
      dateStyle: "medium",
      timeStyle: "short",
    });
    const item = card(name, saved, draft.work, () => {
      const newest = readDraft(draft.id) ?? draft;
      open(newest.work, newest);
    });
    const remove = (): void => {
      if (!confirm(`Delete the draft “${name}”, with its practice answers?`)) return;
      deleteDraft(draft.id);
      opener.keeper.saveSoon();
      fill();
      byId("new", HTMLElement).focus();
    };
    const label = { class: "quiet delete", "aria-label": `Delete ${name}`, title: "Delete" };
    item.append(button(label, remove, icon("close")));
    return item;
  }

  function fill(): void {
    opener.keeper.flush();
    const topics = [...new Set(examples.map(({ topic }) => topic))];
    const cardsOf = (topic: string): HTMLElement[] =>
      examples
        .filter((example) => example.topic === topic)
        .map(({ title, work }) => card(title, work.name, work, () => open(work)));
    byId("shelves", HTMLElement).replaceChildren(
      ...shelf("Your drafts", allDrafts().map(draftCard)),
      ...topics.flatMap((topic) => shelf(topic, cardsOf(topic))),
    );
  }

  byId("new", HTMLElement).addEventListener("click", () => open(blank));
  byId("pick-file", HTMLElement).addEventListener("click", () => picker.click());
  picker.addEventListener("change", () => {
    const file = picker.files?.[0];
    picker.value = "";
    dialog.close();
    if (file) readFile(file).then(open, (error: unknown) => showAlert("open", messageOf(error)));
  });
}
