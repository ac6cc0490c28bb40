import { after, before, describe, it } from "node:test";
import { Workbench, type WorkbenchOptions } from "./workbench";

type Steps = Record<string, (code: Workbench) => Promise<void>>;

/** Tests that run in order in one window. After a failure the window's state is unknown. */
export function journey(name: string, options: WorkbenchOptions, steps: Steps): void {
  describe(name, () => {
    let code: Workbench | undefined;
    let failed = false;
    before(async () => {
      code = await Workbench.start(options);
    });
    after(() => code?.stop());

    for (const [title, step] of Object.entries(steps)) {
      it(title, async (test) => {
        const window = code;
        if (!window || failed) {
          test.skip("an earlier step failed");
          return;
        }
        failed = true;
        await window.watch(title, () => step(window));
        failed = false;
      });
    }
  });
}
