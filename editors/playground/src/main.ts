// Puts the playground together: the server, the editor, the panels and the saving.
import { createEngine } from "../../engine/browser/engine";
import { byId } from "../../graph/dom";
import { openActions } from "./editor/code-actions";
import { format } from "./editor/commands";
import { listProblems } from "./editor/problems";
import { ProgramEditor } from "./editor/program-editor";
import { cursorOf } from "./editor/served";
import { Server } from "./lsp/server";
import { GraphPanel } from "./panels/graph";
import { OptimizePanel } from "./panels/optimize";
import { PracticePanel } from "./panels/practice";
import { RunPanel } from "./panels/run";
import { TablesPanel } from "./panels/tables";
import { setUpCourse } from "./shell/course";
import { setUpDialog } from "./shell/dialogs";
import { download, fileNameOf } from "./shell/files";
import { setUpGallery } from "./shell/gallery";
import { setUpDivider, setUpTabs, setUpTheme } from "./shell/layout";
import { setUpAnalysisMenus } from "./shell/menus";
import { showError } from "./shell/messages";
import { setUpSharing } from "./shell/share";
import { reportCrashes, reportSaving } from "./shell/status";
import { Keeper } from "./work/keeper";
import { Opener } from "./work/opener";
import { LiveOptions } from "./work/options";
import type { Work } from "./work/work";

const engine = createEngine(new URL("engine/", location.href).href);
const server = new Server(engine);
const options = new LiveOptions();
const editor = new ProgramEditor(byId("editor", HTMLElement), server);
const bench = { editor, options };
new GraphPanel(bench);
new TablesPanel(bench);
new OptimizePanel(bench);
const practice = new PracticePanel(bench);
const runner = new RunPanel(bench, engine);

function snapshot(): Work {
  const line = cursorOf(editor.view).line + 1;
  return { ...options.value, text: editor.text, line, sheets: practice.sheets };
}

function load({ text, line, sheets, ...chosen }: Work): void {
  editor.document.close();
  runner.reset();
  practice.load(sheets);
  options.set(chosen);
  editor.load(chosen.language, text, line);
}

function downloadProgram(): void {
  download(fileNameOf(options.value), editor.text);
}

function setUpProgramControls(): void {
  const onClick = (id: string, act: () => void): void =>
    byId(id, HTMLElement).addEventListener("click", act);
  onClick("format", () => void format(editor.view).catch(showError));
  onClick("fix", () => openActions(editor.view));
  onClick("download", downloadProgram);

  const language = byId("language", HTMLSelectElement);
  options.bind("language", language);
  language.addEventListener("change", () => editor.setLanguage(options.value.language));
  options.bind("name", byId("name", HTMLInputElement));
  options.follow(["name"], () => (document.title = `${options.value.name} · tipls playground`));
  const hintsBox = byId("hints", HTMLInputElement);
  options.bindBox("hints", hintsBox);
  options.follow(["book", "target", "analysis", "hints", "tab"], () => {
    const { book, target, analysis, hints, tab } = options.value;
    // In practice, the hints would give the answers away.
    hintsBox.disabled = tab === "practice";
    server.configure({ book, target, inlayHints: hints && !hintsBox.disabled ? [analysis] : [] });
  });
}

function runOnControlEnter(event: KeyboardEvent): void {
  if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  options.set({ tab: "run" });
  runner.run();
}

const keeper = new Keeper(snapshot);
const opener = new Opener(keeper, load);
for (const change of [editor.edited, editor.moved, practice.answered, options.changed]) {
  change.listen(() => keeper.saveSoon());
}

setUpTheme();
setUpTabs(options);
setUpDivider();
setUpAnalysisMenus(options);
setUpCourse(bench);
setUpProgramControls();
setUpGallery(opener);
setUpSharing(snapshot);
setUpDialog("help");
listProblems(byId("problems", HTMLElement), editor, "No problems found");
reportSaving(keeper, downloadProgram);
reportCrashes(server);
addEventListener("keydown", runOnControlEnter, { capture: true });

byId("no-script", HTMLElement).remove();
server.start();
void opener.start();
