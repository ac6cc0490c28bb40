// Usage: node build.mjs CMAKE_FOLDER OUT_FOLDER VERSION
// Bundles each host with the module that Emscripten has linked for it.
import { copyFileSync, rmSync, writeFileSync } from "node:fs";
import * as path from "node:path";
import { buildSync } from "esbuild";
import manifest from "./node/manifest.json" with { type: "json" };

const [linked, out, version] = process.argv.slice(2);
if (!linked || !out || !version)
  throw new Error("Usage: build.mjs CMAKE_FOLDER OUT_FOLDER VERSION");

/**
 * @param {string} from
 * @param {string} to
 * @param {import("esbuild").BuildOptions} options
 */
function bundle(from, to, options) {
  buildSync({
    absWorkingDir: import.meta.dirname,
    bundle: true,
    target: "es2022",
    // This also drops the comments that name each source file by its path.
    minifyWhitespace: true,
    alias: { "emscripten-glue": path.resolve(from, "tipls.js") },
    outdir: path.resolve(to),
    ...options,
  });
  copyFileSync(`${from}/tipls.wasm`, `${to}/tipls.wasm`);
}

rmSync(out, { recursive: true, force: true });
bundle(`${linked}/node`, `${out}/node`, {
  entryPoints: { tipls: "node/main.ts", worker: "node/worker.ts" },
  platform: "node",
  banner: { js: "#!/usr/bin/env node" },
});
bundle(`${linked}/browser`, `${out}/browser`, { entryPoints: ["browser/worker.ts"] });
writeFileSync(`${out}/node/package.json`, JSON.stringify({ ...manifest, version }, null, 2));
copyFileSync(`${linked}/third-party-notices.txt`, `${out}/third-party-notices.txt`);
