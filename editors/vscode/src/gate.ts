import * as vscode from "vscode";
import {
  DidOpenTextDocumentNotification,
  type MessageSignature,
  type Middleware,
} from "vscode-languageclient";
import { isServed } from "./documents";
import type { Tipls } from "./host";
import { SettingsFiles } from "./settings-files";

function documentIn(params: unknown): vscode.Uri | undefined {
  const uri = (params as { textDocument?: { uri: string } } | undefined)?.textDocument?.uri;
  return uri === undefined ? undefined : vscode.Uri.parse(uri);
}

function isWithheld(params: unknown): boolean {
  const document = documentIn(params);
  return document !== undefined && !isServed(document);
}

function isOpening(type: string | MessageSignature): boolean {
  return (typeof type === "string" ? type : type.method) === DidOpenTextDocumentNotification.method;
}

/**
 * Every message to the server passes here, in order. Those about previews and old revisions are
 * dropped, since a document selector cannot leave out a scheme. A document that opens waits for
 * its settings files, or else it would first be checked against the wrong target.
 */
export class Gate {
  private settingsFiles: SettingsFiles | undefined;
  private opened = Promise.resolve();

  constructor(
    private readonly tipls: Tipls,
    private readonly log: vscode.OutputChannel,
  ) {}

  readonly middleware: Middleware = {
    sendRequest: async (type, params, token, next) => {
      if (isWithheld(params)) return null as never;
      await this.opened;
      return next(type, params, token);
    },
    sendNotification: async (type, next, params) => {
      if (isWithheld(params)) return;
      const document = isOpening(type) ? documentIn(params) : undefined;
      if (document && document.scheme !== "untitled" && !this.tipls.canRead(document)) {
        const files = (this.settingsFiles ??= new SettingsFiles(
          async (file) => next("tipls/didChangeSettingsFile", file as never),
          this.log,
        ));
        this.opened = this.opened.then(() => files.follow(document));
      }
      await this.opened;
      return next(type, params);
    },
  };

  /** For when the server has stopped. The next one has none of the settings files. */
  reset(): void {
    this.settingsFiles?.dispose();
    this.settingsFiles = undefined;
    this.opened = Promise.resolve();
  }
}
