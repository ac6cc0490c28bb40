// Usage: node serve.mjs DIR [PORT]
// Serves the built playground on loopback, and prints its address.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { serve } from "./static-server.mjs";

// Browsers keep drafts for each port apart, so the port is the same every time.
const [, , folder, port = "8417"] = process.argv;

/**
 * @param {string} message
 * @returns {never}
 */
function fail(message) {
  console.error(message);
  process.exit(2);
}

if (!folder) fail("Usage: node serve.mjs DIR [PORT]");
if (!existsSync(join(folder, "index.html"))) fail(`${folder} has no index.html. Run scripts/web.`);
if (!/^\d+$/.test(port) || Number(port) > 65535) fail(`'${port}' is not a port from 0 to 65535.`);
try {
  const { url } = await serve(folder, Number(port));
  console.log(`The playground is at ${url} (Ctrl+C stops it)`);
} catch (error) {
  fail(`Cannot listen on port ${port}; name another, or 0 for a free one. ${String(error)}`);
}
