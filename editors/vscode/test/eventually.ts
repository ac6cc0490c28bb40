import { setTimeout as sleep } from "node:timers/promises";

/** The timeout of each wait, long enough for a busy machine. A passing test never reaches it. */
export const patienceMs = Number(process.env.TIPLS_TEST_PATIENCE ?? 120) * 1000;

/** Repeats the attempt until it no longer throws. */
export async function eventually<T>(attempt: () => T | Promise<T>): Promise<T> {
  const deadline = Date.now() + patienceMs;
  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await sleep(200);
    }
  }
}
