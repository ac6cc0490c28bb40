// What the WebAssembly build must do in both extension hosts.
import { expectCount, expectShown, type Workbench } from "../workbench";

/** Under the target aarhus, 10 - 3 - 2 is 9. An input of 0 makes the run endless. */
export const program = `main() {
    var n, dead;
    dead = 1;
    n = input;
    output n * (10 - 3 - 2); // tipls: ignore surprising-grouping
    while (n == 0) {
        output 77;
        n = n * n;
    }
    return 1;
}
`;

export const aarhus = '{ "target": "aarhus" } // For the course.\n';

async function runWith(code: Workbench, input: string): Promise<void> {
  await code.command("TIP: Run File");
  await expectShown(code.terminal, /^Type the program's input.*stops the run\.\s*$/);
  await code.terminal.click({ force: true });
  await code.type(`${input}\n`);
}

export async function runsWithInput(code: Workbench): Promise<void> {
  await runWith(code, "2");
  await expectShown(code.terminal, /output: 18\s*Program output: 1\s*Finished with exit status 0/);
}

export async function stopsEndlessRun(code: Workbench): Promise<void> {
  await runWith(code, "0");
  await expectShown(code.terminal, /output: 77/);
  await code.press("Control+c");
  await expectShown(code.terminal, /Stopped\./);
}

/** `die` ends the server, and waits for the next one. The edits are never saved. */
export async function survivesDeath(code: Workbench, die: () => Promise<void>): Promise<void> {
  await code.editor.click();
  await code.goTo(3, 14);
  await code.type(" dead = 2;");
  await code.expectWarnings(2);
  await die();
  await code.type(" dead = 3;");
  await code.expectWarnings(3);
  await expectCount(code.editor.locator(".squiggly-error"), 0);
  await code.expectTarget("aarhus", "tipls.json");
}
