// Each entry of the gallery, and what it invites to try, gives what `iis` gives.

import assert from "node:assert/strict";
import type { Entry } from "../src/gallery";
import { example, iis, type Reader, reading } from "./support";

const entries: Omit<Entry, "text">[] = JSON.parse(example("gallery.json"));

/** By verdict, the command behind each tab. */
const COMMANDS: Record<string, Record<string, string>> = {
  holds: { machine: "explain", rust: "expand", picture: "draw" },
  unsolvable: { why: "explain", picture: "draw" },
};

function options(settings: Record<string, string>): string[] {
  const option = ([name, value]: [string, string]) =>
    /^[a-z]/.test(name) ? `--${name}=${value}` : `--const=${name}=${value}`;
  return Object.entries(settings).map(option);
}

/** Compares the verdict, and gives it. */
async function verdict(reader: Reader, text: string, settings: Record<string, string>) {
  const [printed, json] = await Promise.all([
    iis(text, "check", ...options(settings)),
    iis(text, "check", "--json", ...options(settings)),
  ]);
  const summary = JSON.parse(json).protocols[0];
  await reader.settle();
  const shown = `${summary.module}: ${await reader.text("#verdict :is(h2, p)")}`;
  const words = (text = "") => text.toLowerCase().match(/\w+/g);
  assert.deepEqual(words(shown), words(printed.split("\n\n")[0]));
  const messages = summary.errors.map(({ message }: { message: string }) => message);
  assert.equal(await reader.text("#verdict pre"), messages.join("\n"));
  return summary;
}

for (const { id, title, file, settings = {}, complex, try: change } of entries) {
  reading(`gallery: ${title}`, async (reader, page) => {
    const text = example(file);
    await reader.open({ text: "" });
    await page.click("#open-gallery");
    await page.click(`#groups [value="${id}"]`);
    await page.locator("#entry h2:visible").waitFor();
    const summary = await verdict(reader, text, settings);
    assert.equal((await reader.state()).text, text);
    assert.equal(await reader.count(".instead:visible"), 0, "it opens on a view that it has");

    for (const [tab, command] of Object.entries(COMMANDS[summary.verdict] ?? {})) {
      const which = command === "draw" && complex ? [`--complex=${complex}`] : [];
      const printed = iis(text, command, ...which, ...options(settings));
      await reader.click(`#tab-${tab}`);
      const saved = async () => ((await page.isVisible("#save")) ? reader.save() : "");
      assert.equal(await (command === "draw" ? saved() : reader.copy("#copy")), await printed, tab);
    }

    await page.click("#try");
    await page.locator("#try", { hasText: "Go back" }).waitFor();
    const edited = text.replace(...(change.edit ?? ["", ""]));
    await verdict(reader, edited, { ...settings, ...change.settings });
  });
}
