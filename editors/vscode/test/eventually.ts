import { setTimeout as sleep } from "node:timers/promises";

/** The timeout of each wait, long enough for a busy machine. A passing test never reaches it. */
export const patienceMs = Number(process.env.TIPLS_TEST_PATIENCE ?? 120) * 1000;

export interface OneTry {
  timeout: number;
}

/**
 * Repeats the attempt until it no longer throws. An attempt that waits is told how long it may.
 * That time grows, so that a slow machine gets through in the end.
 */
export async function eventually<T>(attempt: (oneTry: OneTry) => T | Promise<T>): Promise<T> {
  const start = Date.now();
  for (;;) {
    const waited = Date.now() - start;
    try {
      return await attempt({ timeout: Math.min(3000 + waited, patienceMs) });
    } catch (error) {
      if (Date.now() - start > patienceMs) throw error;
      await sleep(Math.min(50 + waited / 10, 500));
    }
  }
}
