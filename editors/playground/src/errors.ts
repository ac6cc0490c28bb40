export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Rejects a request whose answer would no longer fit the text or its settings. */
export class Outdated extends Error {}
