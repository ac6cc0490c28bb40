// The built site, served from a subfolder on loopback, and a Chromium that reaches nothing else.
import * as fs from "node:fs";
import type { Server } from "node:http";
import { tmpdir } from "node:os";
import * as path from "node:path";
import { type Browser, chromium } from "playwright-core";
import { serve } from "../static-server.mjs";

export interface Site {
  browser: Browser;
  /** Serves the site on a further port. To the browser that is a site with empty storage. */
  newAddress(): Promise<string>;
  close(): Promise<void>;
}

export function required(variable: string): string {
  const value = process.env[variable];
  if (!value) throw new Error(`${variable} is not set. scripts/test playground sets it.`);
  return value;
}

export async function openSite(folder: string): Promise<Site> {
  if (!fs.existsSync(path.join(folder, "index.html"))) throw new Error(`${folder} holds no site.`);
  const browser = await chromium.launch({
    executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium",
    args: [
      "--disable-background-networking",
      "--disable-gpu",
      "--disable-software-rasterizer",
      "--no-proxy-server",
      "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    ],
  });
  const top = fs.mkdtempSync(path.join(tmpdir(), "tipls-"));
  fs.mkdirSync(path.join(top, "my course"));
  fs.symlinkSync(path.resolve(folder), path.join(top, "my course/play"));
  const servers: Server[] = [];
  return {
    browser,
    async newAddress() {
      const { server, url } = await serve(top, 0);
      servers.push(server);
      return `${url}my%20course/play/`;
    },
    async close() {
      await browser.close();
      for (const server of servers) server.close();
      fs.rmSync(top, { recursive: true });
    },
  };
}
