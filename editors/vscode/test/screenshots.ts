// Takes the pictures in docs/images. Run it with scripts/screenshots.
import * as path from "node:path";
import { eventually } from "./eventually";
import { busy } from "./programs";
import { checkout, example, expectCount, expectShown, Workbench } from "./workbench";

async function main(): Promise<void> {
  const code = await Workbench.start({
    files: {
      "busy.tip": busy,
      "reaching.while": example("reaching.while"),
      "live.while": `// tipls: book ppa\n${example("live.while")}`,
    },
    settings: {
      "tipls.inlayHints": ["live"],
      "editor.fontFamily": "DejaVu Sans Mono",
      "editor.fontSize": 15,
      "editor.hover.above": false,
      "workbench.sash.hoverDelay": 2000,
      "editor.occurrencesHighlight": "off",
      "breadcrumbs.enabled": false,
      "workbench.activityBar.location": "hidden",
    },
    viewport: { width: 1120, height: 720 },
    scale: 1.5,
  });
  const save = async (name: string): Promise<void> => {
    const file = path.join(checkout, "docs/images", name);
    // The pointer would light up the border between the two editors.
    await code.page.mouse.move(0, 0);
    await expectCount(code.page.locator(".monaco-sash.hover"), 0);
    await code.page.locator(".part.editor").screenshot({ path: file, animations: "disabled" });
    console.log(file);
  };
  try {
    await code.watch("screenshots", async () => {
      await code.open("reaching.while");
      await code.open("busy.tip");
      await code.command("View: Toggle Primary Side Bar Visibility");
      await code.command("TIP: Show Control-Flow Graph");
      await expectCount(code.editor.locator(".squiggly-warning"), 1);
      await code.goTo(5, 14);
      await expectShown(code.graph.locator(".cursor .code"), /last = x/);
      await code.command("Show or Focus Hover");
      await expectShown(code.editor.locator(".monaco-hover"), /dead-assignment[^]*Quick Fix/);
      await save("vscode.png");

      await code.press("Escape");
      await code.page.locator(".tab", { hasText: "reaching.while" }).click();
      await code.command("Preferences: Toggle between Light/Dark Themes");
      await code.command("TIP: Choose Inlay Analysis…");
      await code.pick("The analysis to show", "reaching");
      await code.graph.locator("#analysis").selectOption("reaching");
      await code.graph.locator("#solver").selectOption("worklist");
      await expectShown(code.graph.locator(".before"), /\(x,\?\)/);
      await eventually(async () => {
        await code.graph.locator("#step").fill("5");
        await code.graph.locator("body.vscode-dark .evaluated").waitFor({ timeout: 1000 });
      });
      await save("vscode-trace.png");

      await code.command("Preferences: Toggle between Light/Dark Themes");
      await code.command("View: Close All Editors");
      await code.command("View: Toggle Primary Side Bar Visibility");
      await code.open("live.while");
      await code.command("View: Toggle Primary Side Bar Visibility");
      await code.page.setViewportSize({ width: 1120, height: 600 });
      await code.command("TIP: Choose Inlay Analysis…");
      await code.pick("The analysis to show", "off");
      await code.command("TIP: Practise this analysis");
      await code.pick("The analysis to practise", "live");
      await code.expectScore(/0 of 14/);
      for (let step = 0; step < 4; step++) await code.command("Increase Editor Width");
      await code.fillCells("{}", "{}", "{}", "{y}", "{y}", "{x, y}", "{x, y}", "{x, y}");
      await code.fillCells("{x}", "{}", "{y}", "{}", "{}", "{}");
      await code.expectScore(/11 of 14/);
      await code.goTo(13, 30);
      await code.command("Show or Focus Hover");
      await expectShown(code.sheet.locator(".monaco-hover"), /equation/);
      await save("vscode-practice.png");
    });
  } finally {
    await code.stop();
  }
}

void main();
