/**
 * Lets a page interrupt its busy worker.
 *
 * A busy worker cannot look at its messages, and shared memory needs headers that a plain web
 * server does not send. But both sides see whether a blob URL is still valid. So the worker hands
 * the page such a URL and tries it now and then, and the page rings by revoking it.
 */

import type { Busy } from "./messages";

declare function importScripts(url: string): void;

/** Trying the URL takes about a millisecond, so work that is shorter than this goes without. */
const millisecondsBetweenTries = 10;

/** WebKit can miss a revocation that comes during a try, so the page rings several times. */
const millisecondsToFurtherRings = [25, 50, 100, 200, 400];

const cancelMethod = "$/cancelRequest";

function isValid(url: string): boolean {
  try {
    importScripts(url);
    return true;
  } catch {
    return false;
  }
}

/** The worker's side. */
export class Doorbell {
  private url: string | undefined;
  private nextTry: number | undefined;

  constructor(private readonly announce: (bell: string, requestId: string) => void) {}

  /** If the page has rung, returns a message that stands in for the one that is on its way. */
  listen(requestId: string): string | undefined {
    this.nextTry ??= performance.now() + millisecondsBetweenTries;
    if (performance.now() < this.nextTry) return undefined;
    this.nextTry = performance.now() + millisecondsBetweenTries;
    if (this.url === undefined) {
      this.hang(requestId);
      return undefined;
    }
    if (isValid(this.url)) return undefined;
    this.nextTry = Infinity;
    const method = requestId === "null" ? "$/wake" : cancelMethod;
    return `{"jsonrpc":"2.0","method":"${method}","params":{"id":${requestId}}}`;
  }

  /** Call this after each piece of work. */
  reset(): void {
    if (this.url !== undefined) URL.revokeObjectURL(this.url);
    this.url = this.nextTry = undefined;
  }

  private hang(requestId: string): void {
    this.url = URL.createObjectURL(new Blob([], { type: "text/javascript" }));
    // Where a security policy forbids such URLs, the bell would seem to ring for ever.
    if (isValid(this.url)) this.announce(this.url, requestId);
    else this.nextTry = Infinity;
  }
}

/** The page's side. Any message ends work that gives way, and a cancellation ends its request. */
export class BellPush {
  private busy: Busy | undefined;
  private sent = 0;
  private lastCancelled: string[] = [];

  noteSent(json: string): void {
    this.sent++;
    if (json.includes(cancelMethod)) {
      const { method, params } = JSON.parse(json) as { method?: string; params?: { id?: unknown } };
      if (method === cancelMethod) {
        this.lastCancelled = [...this.lastCancelled.slice(-100), JSON.stringify(params?.id)];
      }
    }
    this.ringIfWanted();
  }

  noteBusy(busy: Busy): void {
    this.busy = busy;
    this.ringIfWanted();
  }

  private ringIfWanted(): void {
    if (!this.busy) return;
    const { bell, requestId, received } = this.busy;
    if (requestId === "null" ? this.sent > received : this.lastCancelled.includes(requestId)) {
      const ring = (): void => URL.revokeObjectURL(bell);
      ring();
      for (const delay of millisecondsToFurtherRings) setTimeout(ring, delay);
      this.busy = undefined;
    }
  }
}
