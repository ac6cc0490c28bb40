// Graphviz runs in a worker, so that typing never waits for a layout.
import type { Graph as DotGraph } from "@viz-js/viz";

function nextMessage(worker: Worker): Promise<string> {
  return new Promise((resolve, reject) => {
    worker.onmessage = ({ data }: MessageEvent<string>) => resolve(data);
    worker.onerror = (event) => {
      event.preventDefault();
      reject(new Error(`Graphviz has failed: ${event.message}`));
    };
  });
}

/** The worker starts from a copy, since a webview's own files have another origin. */
async function startWorker(scriptUrl: string): Promise<Worker> {
  const script = await fetch(scriptUrl)
    .then((response) => (response.ok ? response.arrayBuffer() : undefined))
    .catch(() => undefined);
  if (!script) throw new Error("Graphviz could not be loaded. Check the connection, and reload.");
  const copy = URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
  const worker = new Worker(copy, { name: "graphviz" });
  try {
    await nextMessage(worker);
    return worker;
  } catch (error) {
    worker.terminate();
    throw error;
  } finally {
    URL.revokeObjectURL(copy);
  }
}

/** Lays out one graph at a time. Nothing is loaded before the first one. */
export class Graphviz {
  private worker: Worker | undefined;
  private previous: Promise<unknown> = Promise.resolve();

  /** `scriptUrl` leads to the bundle of graphviz-worker.ts. */
  constructor(private readonly scriptUrl: string) {}

  /** Fails with a message for the user, or because `until` has aborted. */
  async render(graph: DotGraph, until: AbortSignal): Promise<SVGSVGElement> {
    const turn = this.previous.then(() => this.renderNow(graph, until));
    this.previous = turn.catch(() => undefined);
    const text = await turn;
    until.throwIfAborted();
    const svg = new DOMParser().parseFromString(text, "image/svg+xml").documentElement;
    if (!(svg instanceof SVGSVGElement)) throw new Error("Graphviz has drawn no picture.");
    return svg;
  }

  private async renderNow(graph: DotGraph, until: AbortSignal): Promise<string> {
    until.throwIfAborted();
    const worker = (this.worker ??= await startWorker(this.scriptUrl));
    worker.postMessage(graph);
    try {
      return await nextMessage(worker);
    } catch (error) {
      worker.terminate();
      this.worker = undefined;
      throw error;
    }
  }
}
