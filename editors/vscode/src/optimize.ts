import * as vscode from "vscode";
import * as lsp from "vscode-languageclient";
import { nameOf, openDocumentAt, programFor } from "./documents";
import { messageOf } from "../../message-of";
import type { Server } from "./server";

const scheme = "tipls-optimized";

function previewOf(source: vscode.Uri): vscode.Uri {
  return vscode.Uri.from({ scheme, path: source.path, query: source.toString() });
}

function sourceOf(preview: vscode.Uri): vscode.TextDocument {
  const source = openDocumentAt(vscode.Uri.parse(preview.query));
  if (!source) throw new Error("The file of this preview has been closed.");
  return source;
}

function previewIn(tab: vscode.Tab | undefined): vscode.Uri | undefined {
  const uri = tab?.input instanceof vscode.TabInputTextDiff ? tab.input.modified : undefined;
  return uri?.scheme === scheme ? uri : undefined;
}

function textAfter(document: vscode.TextDocument, edits: vscode.TextEdit[]): string {
  const text = document.getText();
  let result = "";
  let kept = 0;
  for (const { range, newText } of [...edits].sort((a, b) =>
    a.range.start.compareTo(b.range.start),
  )) {
    result += text.slice(kept, document.offsetAt(range.start)) + newText;
    kept = document.offsetAt(range.end);
  }
  return result + text.slice(kept);
}

/** Shows the optimised file as a diff that follows edits, and applies it when asked. */
export class Optimizer implements vscode.TextDocumentContentProvider {
  private readonly changed = new vscode.EventEmitter<vscode.Uri>();
  readonly onDidChange = this.changed.event;

  constructor(private readonly server: Server) {}

  register(): vscode.Disposable {
    return vscode.Disposable.from(
      vscode.workspace.registerTextDocumentContentProvider(scheme, this),
      vscode.workspace.onDidChangeTextDocument(({ document }) => this.refresh(document.uri)),
      this.server.on("didChangeTarget")(({ uri }) => this.refresh(vscode.Uri.parse(uri))),
    );
  }

  async preview(uri: vscode.Uri | undefined): Promise<void> {
    const source = programFor(uri);
    if ((await this.editsFor(source)).length === 0) {
      const hasErrors = vscode.languages
        .getDiagnostics(source.uri)
        .some(({ severity }) => severity === vscode.DiagnosticSeverity.Error);
      void vscode.window.showInformationMessage(
        hasErrors ? "Fix the errors in this file first." : "There is nothing to optimise.",
      );
      return;
    }
    const preview = await vscode.workspace.openTextDocument(previewOf(source.uri));
    await vscode.languages.setTextDocumentLanguage(preview, source.languageId);
    const title = `${nameOf(source)} ↔ optimised`;
    await vscode.commands.executeCommand("vscode.diff", source.uri, preview.uri, title);
  }

  async apply(): Promise<void> {
    const preview = previewIn(vscode.window.tabGroups.activeTabGroup.activeTab);
    if (!preview) throw new Error("Open the preview of an optimised file first.");
    const source = sourceOf(preview);
    const edit = new vscode.WorkspaceEdit();
    edit.set(source.uri, await this.editsFor(source));
    if (!(await vscode.workspace.applyEdit(edit))) throw new Error("The file cannot be changed.");
    await vscode.window.showTextDocument(source, { preview: false });
    const tabs = vscode.window.tabGroups.all.flatMap((group) => group.tabs);
    await vscode.window.tabGroups.close(
      tabs.filter((tab) => previewIn(tab)?.query === preview.query),
    );
  }

  async provideTextDocumentContent(preview: vscode.Uri): Promise<string> {
    try {
      const source = sourceOf(preview);
      return textAfter(source, await this.editsFor(source));
    } catch (error) {
      // If this method threw, VS Code would keep showing the old preview.
      return `// ${messageOf(error)}\n`;
    }
  }

  private refresh(source: vscode.Uri): void {
    const preview = previewOf(source);
    if (openDocumentAt(preview)) this.changed.fire(preview);
  }

  private async editsFor(source: vscode.TextDocument): Promise<vscode.TextEdit[]> {
    const client = await this.server.runningClient();
    const version = source.version;
    const offers = await client.sendRequest(lsp.CodeActionRequest.type, {
      textDocument: client.code2ProtocolConverter.asTextDocumentIdentifier(source),
      range: lsp.Range.create(0, 0, 0, 0),
      context: { diagnostics: [], only: ["source.optimize.tipls"] },
    });
    let action = offers?.find((offer): offer is lsp.CodeAction => !lsp.Command.is(offer));
    if (action && !action.edit && !action.disabled) {
      action = await client.sendRequest(lsp.CodeActionResolveRequest.type, action);
    }
    const edit = await client.protocol2CodeConverter.asWorkspaceEdit(action?.edit);
    if (source.version !== version) throw new Error("The file changed while it was optimised.");
    return edit?.get(source.uri) ?? [];
  }
}
