// Bundles the extension and its webview into dist/, and the tests into out/.
// With the argument `universal`, dist/ gets the entry for the web extension host too.
import { rmSync, writeFileSync } from "node:fs";
import { buildSync } from "esbuild";
import { licencesOf } from "../licences.mjs";
import manifest from "./package.json" with { type: "json" };

/**
 * @param {import("esbuild").BuildOptions} options
 * @returns {string[]} the files that went in
 */
function bundle(options) {
  const built = buildSync({ bundle: true, target: "es2022", ...options, metafile: true });
  return Object.keys(built.metafile.inputs);
}

rmSync("dist", { recursive: true, force: true });
/** @type {import("esbuild").BuildOptions} */
const extension = { outdir: "dist", format: "cjs", external: ["vscode"] };
const shipped = [
  ...bundle({ ...extension, entryPoints: { extension: "src/node/main.ts" }, platform: "node" }),
  ...(process.argv[2] === "universal"
    ? bundle({ ...extension, entryPoints: { web: "src/web/main.ts" }, platform: "browser" })
    : []),
  ...bundle({ entryPoints: ["webview/graph.ts", "webview/graph.css"], outdir: "dist" }),
  ...bundle({ entryPoints: { graphviz: "../graph/graphviz-worker.ts" }, outdir: "dist" }),
];
writeFileSync("dist/third-party-notices.txt", licencesOf(shipped).join("\n"));

const settings = manifest.contributes.configuration.properties;
const properties = {
  $schema: { type: "string" },
  book: settings["tipls.book"],
  inlayHints: settings["tipls.inlayHints"],
  severity: settings["tipls.severity"],
  target: settings["tipls.target"],
};
writeFileSync(
  "dist/settings.schema.json",
  JSON.stringify({
    type: "object",
    properties,
    additionalProperties: false,
    allowComments: true,
    allowTrailingCommas: true,
  }),
);

bundle({
  entryPoints: ["test/*.test.ts", "test/protocol.ts", "test/screenshots.ts"],
  outdir: "out",
  platform: "node",
  packages: "external",
});
