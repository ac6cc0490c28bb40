// A web server for one folder, on loopback.
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join, resolve, sep } from "node:path";

/** @type {Record<string, string>} */
const types = {
  ".css": "text/css",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".svg": "image/svg+xml",
  ".txt": "text/plain; charset=utf-8",
  ".wasm": "application/wasm",
  ".woff2": "font/woff2",
};

/**
 * @param {string} top an absolute path
 * @param {string} url
 */
async function fileAt(top, url) {
  const path = decodeURIComponent(new URL(url, "http://localhost").pathname);
  const file = join(top, path.endsWith("/") ? `${path}index.html` : path);
  if (!file.startsWith(top + sep)) throw new Error("outside the folder");
  return { type: types[extname(file)] ?? "application/octet-stream", body: await readFile(file) };
}

/**
 * @param {string} folder
 * @param {number} port 0 picks a free one
 */
export async function serve(folder, port) {
  const server = createServer(({ url = "/" }, response) => {
    fileAt(resolve(folder), url).then(
      ({ type, body }) =>
        response.writeHead(200, { "Content-Type": type, "Cache-Control": "no-cache" }).end(body),
      () => response.writeHead(404).end("Not found\n"),
    );
  });
  await once(server.listen(port, "127.0.0.1"), "listening");
  const address = /** @type {import("node:net").AddressInfo} */ (server.address());
  return { server, url: `http://127.0.0.1:${address.port}/` };
}
