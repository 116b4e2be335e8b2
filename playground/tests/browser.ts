// Chromium, and the built page. The tests run in the folder `playground`.

import { existsSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { type Browser, chromium } from "playwright-core";

export const FILE = resolve("dist/index.html");
export const ADDRESS = pathToFileURL(FILE).href;

/** Starts the browser that `CHROMIUM` names, or else `chromium`. */
export function launch(): Promise<Browser> {
  const onPath = (process.env.PATH ?? "").split(delimiter).map((at) => join(at, "chromium"));
  const executablePath = process.env.CHROMIUM ?? onPath.find(existsSync);
  if (!executablePath) throw new Error("no `chromium` is on PATH: set CHROMIUM to a browser");
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
}
