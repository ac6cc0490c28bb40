// Files on the user's own disk.
import { make } from "../../../graph/dom";
import { languageOfFile } from "../names";
import { blank, type Options, type Work } from "../work/work";

const mostBytes = 8_000_000;

/** The work's name, with an extension that tells its language. */
export function fileNameOf({ name, language }: Options): string {
  const hasExtension = /\.(tip|sip|while|w3a)$/i.test(name) && languageOfFile(name) === language;
  return hasExtension ? name : `${name.replace(/\.\w+$/, "") || "program"}.${language}`;
}

export function download(name: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Fails with a message for the user. */
export async function readFile(file: File): Promise<Work> {
  const { name, size } = file;
  if (size > mostBytes) throw new Error(`${name} is too large: the playground opens up to 8 MB.`);
  const bytes = await file.arrayBuffer();
  try {
    const text = new TextDecoder("utf-8", { fatal: true }).decode(bytes);
    return { ...blank, name, text, language: languageOfFile(name) };
  } catch {
    throw new Error(`${name} is not a text in UTF-8. Save it in that encoding, and try again.`);
  }
}
