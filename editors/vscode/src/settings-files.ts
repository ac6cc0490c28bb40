import * as vscode from "vscode";
import { messageOf } from "../../message-of";

const fileName = ".tipls.json";

/** The params of `tipls/didChangeSettingsFile`. The text is null once the file is gone. */
export interface SettingsFile {
  uri: string;
  text: string | null;
}

function foldersAbove(file: vscode.Uri): vscode.Uri[] {
  const folder = vscode.Uri.joinPath(file, "..");
  return folder.path.length < file.path.length ? [folder, ...foldersAbove(folder)] : [];
}

/** Windows tools write UTF-16, with a byte order mark. */
function decode(bytes: Uint8Array): string {
  const encoding = { 0xff: "utf-16le", 0xfe: "utf-16be" }[bytes[0] ?? 0] ?? "utf-8";
  return new TextDecoder(encoding).decode(bytes);
}

/** Keeps one running server up to date with the `.tipls.json` files that it cannot read itself. */
export class SettingsFiles implements vscode.Disposable {
  /** Each place where such a file could be, with the text that the server has for it. */
  private readonly texts = new Map<string, string | null>();
  private readonly listeners: vscode.Disposable[];
  /** Reads take turns, so that an old text cannot overtake a newer one. */
  private lastRead = Promise.resolve();

  constructor(
    private readonly send: (file: SettingsFile) => Promise<void>,
    private readonly log: vscode.OutputChannel,
  ) {
    // Some file systems cannot be watched, such as a local folder that a browser has opened.
    const readAgain = (): void => this.read([...this.texts.keys()]);
    this.listeners = [
      vscode.workspace.onDidSaveTextDocument(({ uri }) => {
        if (this.texts.has(uri.toString())) this.read([uri.toString()]);
      }),
      vscode.workspace.onDidCreateFiles(readAgain),
      vscode.workspace.onDidDeleteFiles(readAgain),
      vscode.workspace.onDidRenameFiles(readAgain),
      vscode.window.onDidChangeWindowState(readAgain),
    ];
  }

  /** Sends the files that may govern the document, now and whenever they change. */
  follow(document: vscode.Uri): Promise<void> {
    const places = [];
    for (const folder of foldersAbove(document)) {
      const uri = vscode.Uri.joinPath(folder, fileName).toString();
      if (this.texts.has(uri)) continue;
      this.texts.set(uri, null);
      places.push(uri);
      const pattern = new vscode.RelativePattern(folder, fileName);
      const watcher = vscode.workspace.createFileSystemWatcher(pattern);
      for (const event of [watcher.onDidCreate, watcher.onDidChange, watcher.onDidDelete]) {
        event(() => this.read([uri]));
      }
      this.listeners.push(watcher);
    }
    this.read(places);
    return this.lastRead;
  }

  dispose(): void {
    vscode.Disposable.from(...this.listeners).dispose();
  }

  private read(places: string[]): void {
    this.lastRead = this.lastRead.then(async () => {
      await Promise.all(places.map((uri) => this.sendIfChanged(uri)));
    });
  }

  private async sendIfChanged(uri: string): Promise<void> {
    // Folders above the workspace are often out of reach, so any failure counts as no file.
    const text = await vscode.workspace.fs.readFile(vscode.Uri.parse(uri)).then(decode, () => null);
    if (text === this.texts.get(uri)) return;
    this.texts.set(uri, text);
    await this.send({ uri, text }).catch((error: unknown) => this.log.appendLine(messageOf(error)));
  }
}
