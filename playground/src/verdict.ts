// The verdict, with the sizes and the errors that go with it.

import { brief } from "./costs";
import { capital, find, make, prose } from "./dom";
import type { Editor } from "./editor";
import type { Note, Reply } from "./engine/query";

/** The most errors that are spelt out. All are marked in the editor. */
const MOST_ERRORS = 20;

export class Verdict {
  readonly #element = find("#verdict");
  #shown?: Reply;

  constructor(
    private readonly editor: Editor,
    private readonly trace: () => void,
  ) {}

  show(reply: Reply) {
    if (reply === this.#shown) return;
    this.#shown = reply;
    const { text, summary, errors, warnings } = reply;
    const [first = "", ...facts] = (text.split("\n\n")[0] ?? "").trimEnd().split("\n");
    const headline = summary ? first.slice(summary.module.length + 2) : "no verdict";
    const notes = [...errors, ...warnings].slice(0, MOST_ERRORS);
    const hasRuns = summary?.search?.answer === "not-within";
    const cost = summary && brief(summary);
    const label = hasRuns ? "Trace the runs" : summary?.counterexample && "Trace this run";
    this.#element.className = summary?.verdict ?? "error";
    this.#element.replaceChildren(
      make("h2", {}, ...prose(capital(headline))),
      ...(label ? [make("button", { id: "witness", onclick: this.trace }, label)] : []),
      ...(cost ? [make("strong", {}, cost)] : []),
      make("p", {}, ...prose(facts.map((fact) => fact.trim().replaceAll("->", "→")).join(" · "))),
      make("div", { className: "notes" }, ...notes.map((note) => this.#note(note))),
    );
  }

  /** Says that there is no verdict on the text as it is now. */
  withhold(headline: string) {
    this.#shown = undefined;
    this.#element.className = "";
    this.#element.replaceChildren(make("h2", {}, headline));
  }

  #note({ message, place }: Note): HTMLElement {
    const words = make("pre", {}, message);
    if (!place) return make("div", {}, words);
    const onclick = () => this.editor.show(place);
    return make("div", {}, make("button", { onclick }, `line ${this.editor.line(place)}`), words);
  }
}
