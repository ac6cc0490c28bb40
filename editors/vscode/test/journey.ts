import { after, describe, it } from "node:test";
import { Workbench, type WorkbenchOptions } from "./workbench";

/** Tests that run in order. The journey starts with no editor open. */
export interface Journey {
  name: string;
  /** What it adds to the workspace: each file's path and text. */
  files: Record<string, string>;
  steps: Record<string, (code: Workbench) => Promise<void>>;
}

/**
 * Runs the journeys in one window, since starting VS Code takes longer than most of them. After a
 * failure the window's state is unknown, so that journey ends, and the next gets a new window.
 */
export function travel(options: WorkbenchOptions, journeys: Journey[]): void {
  const files = Object.fromEntries(
    [options, ...journeys].flatMap((part) => Object.entries(part.files)),
  );
  let code: Workbench | undefined;
  after(() => code?.stop());

  for (const { name, steps } of journeys) {
    describe(name, () => {
      let failed = false;
      for (const [index, [title, step]] of Object.entries(steps).entries()) {
        it(title, async (test) => {
          if (failed) {
            test.skip("an earlier step failed");
            return;
          }
          try {
            const window = (code ??= await Workbench.start({ ...options, files }));
            await window.watch(title, async () => {
              if (index === 0) await window.closeEditors();
              await step(window);
            });
          } catch (error) {
            failed = true;
            await code?.stop();
            code = undefined;
            throw error;
          }
        });
      }
    });
  }
}
