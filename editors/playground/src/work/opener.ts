import { messageOf } from "../../../message-of";
import { hideAlert, showAlert } from "../shell/messages";
import { allDrafts, type Draft } from "./drafts";
import { examples } from "./examples";
import type { Keeper } from "./keeper";
import { fromFragment } from "./link";
import { recall, type TabState } from "./tab-memory";
import { blank, type Work } from "./work";

/** Decides which work is on the page. Whatever was there before stays in its own draft. */
export class Opener {
  private hasWork = false;

  constructor(
    readonly keeper: Keeper,
    private readonly load: (work: Work) => void,
  ) {}

  /** Opens the address's link, else what this tab had open, the newest draft, or an example. */
  async start(): Promise<void> {
    addEventListener("hashchange", () => void this.followLink());
    const [draft] = allDrafts();
    const before = recall();
    // Writing that is in no draft must not give way to a link without a question.
    if (before?.isUnsaved) this.show(before);
    await this.followLink();
    if (this.hasWork) return;
    if (before) this.show(before);
    else this.open(draft?.work ?? examples[0]?.work ?? blank, draft, { keepAlert: true });
  }

  open(work: Work, draft?: Draft, { keepAlert = false } = {}): void {
    const question = "This browser could not save your work. Open the other program all the same?";
    if (!this.keeper.flush() && !confirm(question)) return;
    if (!keepAlert) hideAlert("open");
    const place = draft && { id: draft.id, revision: draft.revision };
    this.show({ work, draft: place, isUnsaved: false });
  }

  private show(state: TabState): void {
    this.hasWork = true;
    this.load(state.work);
    this.keeper.adopt(state);
  }

  private async followLink(): Promise<void> {
    const { hash, pathname, search } = location;
    if (hash.length <= 1) return;
    try {
      const { work, ignored } = await fromFragment(hash);
      if (location.hash !== hash) return;
      this.open(work);
      if (ignored.length > 0) {
        showAlert("open", `This link's choice of ${ignored.join(", ")} is unknown, and ignored.`);
      }
    } catch (error) {
      showAlert("open", messageOf(error));
    }
    // With the link still in the address, a reload would open it again over the user's changes.
    history.replaceState(history.state, "", pathname + search);
    this.keeper.saveSoon();
  }
}
