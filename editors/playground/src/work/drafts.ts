// Drafts in the browser's storage. Each has a key of its own, so tabs do not undo each other.
import { isRecord, readWork, type Work } from "./work";

const prefix = "tipls.draft.v1.";

export interface Draft {
  id: string;
  /** Changes whenever the writing does. */
  revision: string;
  savedAt: number;
  work: Work;
}

/** `crypto.randomUUID` is missing on pages that come by plain HTTP. */
export function newId(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(2)), (n) => n.toString(36)).join("");
}

/** Undefined also where the storage is blocked, or holds something else under that key. */
export function readDraft(id: string): Draft | undefined {
  try {
    const json: unknown = JSON.parse(localStorage.getItem(prefix + id) ?? "null");
    if (!isRecord(json)) return undefined;
    const work = readWork(json.work)?.work;
    return work && { id, revision: String(json.revision), savedAt: Number(json.savedAt), work };
  } catch {
    return undefined;
  }
}

/** The newest comes first. */
export function allDrafts(): Draft[] {
  try {
    return Object.keys(localStorage)
      .filter((key) => key.startsWith(prefix))
      .flatMap((key) => readDraft(key.slice(prefix.length)) ?? [])
      .sort((a, b) => b.savedAt - a.savedAt);
  } catch {
    return [];
  }
}

/** False if the storage is full or blocked. */
export function writeDraft({ id, ...draft }: Draft): boolean {
  try {
    localStorage.setItem(prefix + id, JSON.stringify(draft));
    return true;
  } catch {
    return false;
  }
}

export function deleteDraft(id: string): void {
  localStorage.removeItem(prefix + id);
}
