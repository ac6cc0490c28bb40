import { readdirSync, readFileSync } from "node:fs";

/**
 * The notice of each npm package that has gone into a bundle.
 * @param {string[]} files the bundle's inputs
 */
export function licencesOf(files) {
  const folders = files.flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []);
  return [...new Set(folders)].sort().map((folder) => {
    const texts = readdirSync(folder)
      .filter((name) => /^licen[cs]e/i.test(name))
      .map((name) => readFileSync(`${folder}/${name}`, "utf8"));
    const text = texts.join("\n") || "Its notice is at the end of the bundle that holds it.\n";
    return `== ${folder.replace(/^.*node_modules\//, "")}\n\n${text}`;
  });
}
