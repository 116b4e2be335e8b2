// The gallery of known results, and the card of the one in hand.

import { find, make, prose } from "./dom";
import type { State, View } from "./state";

/** An entry of `examples/gallery.json`, with the text of its file. */
export interface Entry {
  id: string;
  group: string;
  title: string;
  source: string;
  shows: string;
  file: string;
  text: string;
  settings?: Record<string, string>;
  view?: View;
  complex?: string;
  answer: string;
  try: {
    words: string;
    settings?: Record<string, string>;
    /** Text of the file, and what takes its place. */
    edit?: [string, string];
    answer: string;
  };
}

declare const GALLERY: [Entry, ...Entry[]];

const ENTRIES = GALLERY;

function stateOf({ id, text, settings = {}, view, complex }: Entry): State {
  return { text, settings, entry: id, view, complex };
}

function tried(entry: Entry): State {
  const { text, settings } = stateOf(entry);
  const [old, edited] = entry.try.edit ?? ["", ""];
  const changed = { ...settings, ...entry.try.settings };
  return { text: text.replace(old, () => edited), settings: changed, entry: entry.id };
}

export const FIRST = stateOf(ENTRIES[0]);

export class Gallery {
  readonly #card = find("#entry");
  #shown?: Entry;

  constructor(private readonly open: (state: State) => void) {
    const dialog = find<HTMLDialogElement>("#gallery");
    const tile = (entry: Entry) => {
      const { id, title, source, answer } = entry;
      const badge = make("span", { className: `badge ${answer.split(" ")[0]}` }, answer);
      const parts = [make("strong", {}, title), make("small", {}, source), badge];
      const onclick = () => {
        dialog.close();
        open(stateOf(entry));
      };
      return make("button", { value: id, onclick }, ...parts);
    };
    for (const group of new Set(ENTRIES.map(({ group }) => group))) {
      const tiles = ENTRIES.filter((entry) => entry.group === group).map(tile);
      find("#groups").append(make("section", {}, make("h3", {}, group), ...tiles));
    }
    find("#open-gallery").onclick = () => {
      dialog.showModal();
      if (this.#shown) find(`#groups [value="${this.#shown.id}"]`).focus();
    };
    dialog.onclick = ({ target }) => {
      if (target === dialog) dialog.close();
    };
  }

  /** Shows the card of the entry that `state` began as, while its text still has that module. */
  show(state: State, module?: string) {
    const entry = ENTRIES.find(
      ({ id, text }) => id === state.entry && (!module || text.includes(`mod ${module} `)),
    );
    this.#card.hidden = !entry;
    find("#subject").textContent = entry ? `${entry.title} (${entry.source})` : "";
    document.title = entry ? `${entry.title} · iis playground` : "iis playground";
    if (entry && entry !== this.#shown) this.#fill(entry);
    this.#shown = entry;
    if (!entry) return;
    const essence = ({ text, settings }: State) => JSON.stringify([text, settings]);
    const isTried = essence(state) === essence(tried(entry));
    find("#try").textContent = isTried ? "Go back" : "Try it";
    find("#try").onclick = () => this.open(isTried ? stateOf(entry) : tried(entry));
  }

  #fill(entry: Entry) {
    const button = make("button", { id: "try" });
    this.#card.replaceChildren(
      make("h2", {}, entry.title),
      make("cite", {}, entry.source),
      make("p", {}, ...prose(entry.shows)),
      make("p", { className: "try" }, make("span", {}, ...prose(entry.try.words)), button),
    );
  }
}
