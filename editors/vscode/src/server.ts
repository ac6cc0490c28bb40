import * as vscode from "vscode";
import {
  RevealOutputChannelOn,
  State,
  type BaseLanguageClient,
  type StaticFeature,
} from "vscode-languageclient";
import type { CourseChange } from "./course/messages";
import { documentSelector } from "./documents";
import { messageOf } from "../../message-of";
import { withoutLinks } from "./errors";
import { Gate } from "./gate";
import type { Host } from "./host";
import type { Marked } from "./practice/messages";
import { settingsForServer } from "./settings";

/** The server's own notifications. It sends those that `experimental` names. */
interface Notifications {
  didChangeTarget: CourseChange;
  didChangeBook: CourseChange;
  didMark: Marked;
}

const wanted: Record<keyof Notifications, true> = {
  didChangeTarget: true,
  didChangeBook: true,
  didMark: true,
};

const ownCapabilities: StaticFeature = {
  fillClientCapabilities(capabilities) {
    capabilities.experimental = wanted;
    // Pushed diagnostics come sooner, and in two stages. Pulling too would show each one twice.
    delete capabilities.textDocument?.diagnostic;
    delete capabilities.workspace?.diagnostics;
  },
  initialize: () => undefined,
  getState: () => ({ kind: "static" }),
  clear: () => undefined,
};

/** Starts, stops and restarts the server. */
export class Server {
  readonly log = vscode.window.createOutputChannel("tipls");
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChangeState = this.changed.event;
  private readonly notified = new vscode.EventEmitter<{ name: string; params: unknown }>();

  /** Says which copy of tipls was started last. */
  description = "";
  private client: BaseLanguageClient | undefined;
  /** The latest start or stop, which the next one waits for. This promise never rejects. */
  private lastChange = Promise.resolve();

  constructor(private readonly host: Host) {}

  get state(): State {
    return this.client?.state ?? State.Stopped;
  }

  get version(): string | undefined {
    return this.client?.initializeResult?.serverInfo?.version;
  }

  /** The event that fires for each notification with this name. */
  on<Name extends keyof Notifications>(name: Name): vscode.Event<Notifications[Name]> {
    return (listener) =>
      this.notified.event((notification) => {
        if (notification.name === name) listener(notification.params as Notifications[Name]);
      });
  }

  /** The client, once any start under way has finished. Throws if the server is not running. */
  async runningClient(): Promise<BaseLanguageClient> {
    await this.lastChange;
    if (this.client?.isRunning()) return this.client;
    throw new Error("The tipls server is not running. Try the command TIP: Restart Server.");
  }

  restart(): Promise<void> {
    this.lastChange = this.stop()
      .then(() => this.start())
      .catch((error: unknown) => void this.explainFailure(error));
    return this.lastChange;
  }

  stop(): Promise<void> {
    this.lastChange = this.lastChange.then(async () => {
      const client = this.client;
      this.client = undefined;
      // The client ends a process that does not answer, and then reports that as an error.
      await client?.dispose().catch((error: unknown) => this.log.appendLine(messageOf(error)));
      this.changed.fire();
    });
    return this.lastChange;
  }

  private async start(): Promise<void> {
    const tipls = this.host();
    this.description = tipls.description;
    this.log.appendLine(`Starting ${tipls.description}`);
    const gate = new Gate(tipls, this.log);
    this.client = tipls.createClient({
      documentSelector,
      outputChannel: this.log,
      revealOutputChannelOn: RevealOutputChannelOn.Never,
      middleware: {
        ...gate.middleware,
        workspace: {
          configuration: ({ items }) =>
            items.map(({ scopeUri }) =>
              settingsForServer(scopeUri ? vscode.Uri.parse(scopeUri) : undefined),
            ),
          // A notification without settings makes the server ask for those of each folder.
          didChangeConfiguration: (_sections, notify) => notify(undefined),
        },
      },
    });
    this.client.onDidChangeState(({ newState }) => {
      if (newState === State.Stopped) gate.reset();
      this.changed.fire();
    });
    this.client.registerFeature(ownCapabilities);
    for (const name of Object.keys(wanted)) {
      this.client.onNotification(`tipls/${name}`, (params: unknown) =>
        this.notified.fire({ name, params }),
      );
    }
    await this.client.start();
  }

  private async explainFailure(error: unknown): Promise<void> {
    this.log.appendLine(messageOf(error));
    this.changed.fire();
    if (await vscode.window.showErrorMessage(withoutLinks(messageOf(error)), "Open Settings")) {
      await vscode.commands.executeCommand("workbench.action.openSettings", "tipls.path");
    }
  }
}
