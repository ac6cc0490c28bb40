// Usage: node build.mjs OUT_DIR
// Writes the static site, with the module from $TIPLS_ENGINE, and bundles the tests into out/.
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { licencesOf } from "../licences.mjs";

const here = fileURLToPath(new URL(".", import.meta.url));
const [, , folder] = process.argv;
if (!folder || !process.env.TIPLS_ENGINE) {
  console.error("Usage: TIPLS_ENGINE=FOLDER node build.mjs OUT_DIR (scripts/web does this)");
  process.exit(2);
}
const site = resolve(folder);
const engine = resolve(process.env.TIPLS_ENGINE);
if (existsSync(site) && readdirSync(site).length > 0 && !existsSync(join(site, "engine"))) {
  console.error(`${site} holds something other than a playground. Name an empty folder.`);
  process.exit(2);
}
process.chdir(here);

/** @param {string} path */
const read = (path) => readFileSync(path, "utf8");

const examples = readdirSync("../../examples")
  .sort()
  .map((name) => ({ name, text: read(`../../examples/${name}`) }));
const passTable = read("../../analysis/transform/passes/pass_table.def");
const passes = [...passTable.matchAll(/^TIPLS_PASS\("(.*?)"/gm)].map(([, name]) => name);

for (const part of ["app", "engine"]) rmSync(join(site, part), { recursive: true, force: true });
cpSync(join(engine, "browser"), join(site, "engine"), { recursive: true });
cpSync("static", site, { recursive: true });

const { metafile } = buildSync({
  absWorkingDir: here,
  entryPoints: {
    main: "src/main.ts",
    graphviz: "../graph/graphviz-worker.ts",
    style: "style/main.css",
  },
  outdir: join(site, "app"),
  bundle: true,
  minify: true,
  // The oldest browsers that docs/playground.md names. This also adds the prefixes that they need.
  target: ["chrome123", "firefox124", "safari17.5"],
  loader: { ".woff2": "file" },
  define: { EXAMPLES: JSON.stringify(examples), PASSES: JSON.stringify(passes) },
  metafile: true,
});
const notices = [
  read(join(engine, "third-party-notices.txt")),
  ...licencesOf(Object.keys(metafile.inputs)),
];
writeFileSync(join(site, "third-party-notices.txt"), notices.join("\n"));

rmSync("out", { recursive: true, force: true });
buildSync({
  absWorkingDir: here,
  entryPoints: ["test/*.test.ts", "test/weight.ts", "test/screenshot.ts"],
  outdir: "out",
  bundle: true,
  platform: "node",
  packages: "external",
});
