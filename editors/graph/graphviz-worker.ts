// The worker behind graphviz.ts.
import { instance, type Graph } from "@viz-js/viz";

async function main(): Promise<void> {
  const viz = await instance();
  addEventListener("message", ({ data }: MessageEvent<Graph>) => {
    postMessage(viz.renderString(data, { format: "svg" }));
  });
  postMessage("ready");
}

// A rejection would not raise the worker's `error` event by itself.
main().catch(reportError);
