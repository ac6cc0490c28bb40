// What one browser tab has open, kept across a reload.
import { isRecord, readWork, type Work } from "./work";

const key = "tipls.tab.v1";

export interface TabState {
  work: Work;
  /** The draft that the work was last read from or saved to. */
  draft?: { id: string; revision: string };
  /** Whether some of the writing is in no draft. */
  isUnsaved: boolean;
}

export function remember(state: TabState): void {
  const json = JSON.stringify(state);
  try {
    sessionStorage.removeItem(key);
    sessionStorage.setItem(key, json);
  } catch {
    // The history keeps a page's state even where the storage is full or blocked.
    try {
      history.replaceState(json, "");
    } catch {
      // The user has been told if the draft could not be saved either.
    }
  }
}

function stored(): string | null {
  try {
    return sessionStorage.getItem(key);
  } catch {
    return null;
  }
}

export function recall(): TabState | undefined {
  try {
    const json: unknown = JSON.parse(stored() ?? String(history.state));
    if (!isRecord(json)) return undefined;
    const work = readWork(json.work)?.work;
    const draft = isRecord(json.draft)
      ? { id: String(json.draft.id), revision: String(json.draft.revision) }
      : undefined;
    return work && { work, draft, isUnsaved: json.isUnsaved === true };
  } catch {
    return undefined;
  }
}
