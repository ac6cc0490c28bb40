// A link's fragment is `#v1=` and then JSON, compressed by zlib, in base64url. zlib has a checksum,
// so a damaged link cannot open as another program.
import { blank, readWork, type Work } from "./work";

const prefix = "#v1=";
const mostCharacters = 500_000;
const mostBytes = 2_000_000;

const number = (value: number): string => value.toLocaleString("en");

export async function toFragment(work: Work): Promise<string> {
  const changed = Object.entries(work).filter(
    ([key, value]) =>
      key === "text" || JSON.stringify(value) !== JSON.stringify(blank[key as keyof Work]),
  );
  const json = new Blob([JSON.stringify(Object.fromEntries(changed))]);
  const tooLarge = new Error("This program is too large for a link. Download it instead.");
  if (json.size > mostBytes) throw tooLarge;
  const compressed = new Response(json.stream().pipeThrough(new CompressionStream("deflate")));
  const bytes = new Uint8Array(await compressed.arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  const fragment = prefix + base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  if (fragment.length > mostCharacters) throw tooLarge;
  return fragment;
}

/** Gives up, with undefined, as soon as the result is too large. */
async function inflate(bytes: Uint8Array<ArrayBuffer>): Promise<string | undefined> {
  // A browser inflates each piece whole, and a piece can grow a thousandfold.
  const piece = 1024;
  let taken = 0;
  const pieces = new ReadableStream<BufferSource>({
    pull(controller) {
      if (taken < bytes.length) controller.enqueue(bytes.subarray(taken, (taken += piece)));
      else controller.close();
    },
  });
  const reader = pieces.pipeThrough(new DecompressionStream("deflate")).getReader();
  const decoder = new TextDecoder("utf-8", { fatal: true });
  let text = "";
  for (let size = 0; size <= mostBytes;) {
    const { done, value } = await reader.read();
    text += decoder.decode(value, { stream: !done });
    if (done) return text;
    size += value.length;
  }
  return undefined;
}

/** Fails with a message for the user. */
export async function fromFragment(fragment: string): Promise<{ work: Work; ignored: string[] }> {
  const damaged = new Error("This link is damaged. Perhaps only a part of it was copied.");
  if (fragment.length > mostCharacters) {
    throw new Error(`This link is too long: the limit is ${number(mostCharacters)} characters.`);
  }
  if (!fragment.startsWith(prefix)) {
    const isNewer = /^#v\d+=/.test(fragment);
    throw isNewer ? new Error("This link needs a newer version of the playground.") : damaged;
  }
  let json: unknown;
  try {
    const base64 = decodeURIComponent(fragment.slice(prefix.length));
    const binary = atob(base64.replaceAll("-", "+").replaceAll("_", "/"));
    const text = await inflate(Uint8Array.from(binary, (character) => character.charCodeAt(0)));
    json = text === undefined ? undefined : JSON.parse(text);
  } catch {
    throw damaged;
  }
  if (json === undefined) {
    throw new Error(`This link holds too much: the limit is ${number(mostBytes)} bytes.`);
  }
  const read = readWork(json);
  if (!read) throw damaged;
  return read;
}
