import { Signal } from "../signal";
import { newId, readDraft, writeDraft } from "./drafts";
import { remember, type TabState } from "./tab-memory";
import { hasSameWriting, type Work } from "./work";

const pauseMs = 300;

/** Saves the open work. It becomes a draft with the first thing that the user writes in it. */
export class Keeper {
  readonly saved = new Signal<TabState>();
  /** Another tab has changed the draft, so this tab's work has become a draft of its own. */
  readonly forked = new Signal();
  private state: TabState | undefined;
  private timer: number | undefined;

  constructor(private readonly snapshot: () => Work) {
    // A phone may end a hidden page without a further word.
    document.addEventListener("visibilitychange", () => this.flush());
    addEventListener("pagehide", () => this.flush());
    addEventListener("beforeunload", (event) => {
      if (!this.flush()) event.preventDefault();
    });
  }

  /** The page now shows other work, which came from this place. */
  adopt({ draft, isUnsaved }: Omit<TabState, "work">): void {
    this.state = { work: this.snapshot(), draft, isUnsaved };
    this.save();
  }

  saveSoon(): void {
    clearTimeout(this.timer);
    this.timer = window.setTimeout(() => this.save(), pauseMs);
  }

  /** Saves what is waiting. False if some writing is in no draft. */
  flush(): boolean {
    if (this.timer !== undefined || this.state?.isUnsaved) this.save();
    return !this.state?.isUnsaved;
  }

  private save(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    if (!this.state) return;
    const work = this.snapshot();
    let { draft } = this.state;
    let isUnsaved = this.state.isUnsaved || !hasSameWriting(work, this.state.work);
    const stored = draft && readDraft(draft.id);
    const own = stored?.revision === draft?.revision ? stored : undefined;
    if (isUnsaved) {
      const next = { id: own?.id ?? newId(), revision: newId() };
      isUnsaved = !writeDraft({ ...next, savedAt: Date.now(), work });
      if (!isUnsaved) draft = next;
      if (!isUnsaved && stored && !own) this.forked.emit();
    } else if (own) {
      writeDraft({ ...own, work });
    } else if (!stored) {
      draft = undefined;
    }
    this.state = { work, draft, isUnsaved };
    remember(this.state);
    this.saved.emit(this.state);
  }
}
