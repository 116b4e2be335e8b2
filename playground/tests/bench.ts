// Times the first answer and the answer to an edit. Each is whole: the verdict and the picture.

import { cpus } from "node:os";
import type { Page } from "playwright-core";
import { ADDRESS, launch } from "./browser";

const [OPENINGS, EDITS] = [7, 6];

declare global {
  /** When the last key went down, and when each answer had been painted. */
  var times: { key: number; painted: number[] };
}

function watch() {
  globalThis.times = { key: 0, painted: [] };
  addEventListener("keydown", ({ timeStamp }) => Object.assign(times, { key: timeStamp }), true);
  new MutationObserver(() => {
    if (document.querySelector("#answer")?.ariaBusy !== "false") return;
    requestAnimationFrame(() => setTimeout(() => times.painted.push(performance.now())));
  }).observe(document, { subtree: true, attributeFilter: ["aria-busy"] });
}

/** The time from the last key, or from opening, until the next answer. It must be `headline`. */
async function answered(page: Page, headline: string): Promise<number> {
  await page.waitForFunction(() => times.painted.length > 0, null, { polling: 250 });
  if ((await page.textContent("#verdict h2")) !== headline) throw new Error("a wrong answer");
  return page.evaluate(() => (times.painted.splice(0)[0] ?? 0) - times.key);
}

const [openings, edits]: [number[], number[]] = [[], []];
for (let opening = 0; opening < OPENINGS; opening++) {
  // A new browser has compiled nothing.
  const browser = await launch();
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  await page.addInitScript(watch);
  await page.goto(ADDRESS);
  openings.push(await answered(page, "The task holds"));
  await page.locator("#editor .cm-line", { hasText: "(0, _) => 4," }).click();
  await page.keyboard.press("End");
  await page.keyboard.press("ArrowLeft");
  // No text comes twice, so no reply is remembered.
  for (const name of "356789".slice(0, EDITS)) {
    await page.keyboard.press("Shift+ArrowLeft");
    await page.keyboard.press(name);
    edits.push(await answered(page, "The task is broken"));
  }
  await browser.close();
}

console.log(`${cpus().length} cores of ${cpus()[0]?.model}`);
for (const [what, times, goal] of [
  ["the first answer", openings, 1500],
  ["an edit to the renaming", edits, 200],
] as const) {
  const sorted = times.map(Math.round).sort((a, b) => a - b);
  const figures = `median ${sorted[sorted.length >> 1]} ms, from ${sorted[0]} to ${sorted.at(-1)}`;
  console.log(`${what}: ${figures}, of ${sorted.length}; the goal is ${goal}`);
}
