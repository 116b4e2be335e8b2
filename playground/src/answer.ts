// Asks the engine what a state needs, in the order in which it is shown, and shows it.

import { Controls } from "./controls";
import { costs } from "./costs";
import { copies, find, make, notify, prose } from "./dom";
import type { Editor } from "./editor";
import { type Ask, messages, type Place, type Reply, type Summary } from "./engine/query";
import type { Gallery } from "./gallery";
import { drawing, Picture } from "./picture";
import type { Change, State, View } from "./state";
import { SYNTAX } from "./syntax";
import { AVAILABLE, Tabs } from "./tabs";
import { Tracer } from "./trace";
import { Verdict } from "./verdict";
import { unwrapped, Viewer } from "./viewer";
import { witnesses } from "./witnesses";

/** Does a job for a button, once the answer is whole. */
type Act = (job: (state: State, ask: Ask) => Promise<void>) => void;

export class Answer {
  readonly verdict: Verdict;
  readonly picture: Picture;
  readonly #controls: Controls;
  readonly #tabs: Tabs;
  readonly #tracer: Tracer;
  readonly #viewer = new Viewer(find("#text"), "The answer");
  #printed = "";

  constructor(
    private readonly editor: Editor,
    private readonly gallery: Gallery,
    private readonly change: Change,
    act: Act,
  ) {
    this.verdict = new Verdict(editor, () => act((_, ask) => this.#traceWitness(ask)));
    find("#save").onclick = () => act((state, ask) => this.#save(state, ask));
    this.picture = new Picture(change);
    this.#controls = new Controls(change);
    this.#tabs = new Tabs(change);
    this.#tracer = new Tracer(change);
    copies(find("#copy"), () => this.#printed, "Select the text instead.");
  }

  /** Takes away what was said of another definition. */
  clear() {
    this.verdict.withhold("Working…");
    this.picture.clear();
    this.#tabs.show([]);
    this.#tracer.hide();
    this.#only();
  }

  async show(state: State, isTyped: boolean, ask: Ask) {
    const { outline } = await ask({ kind: "outline" });
    if (outline) {
      const settings = this.#controls.standing(state, outline, isTyped);
      this.#controls.show(state, outline);
      const given = new Map(Object.entries(settings));
      if (given.size < Object.keys(state.settings).length) return this.change({ settings });
      const struck = outline.settings.filter(({ name, place }) => place && given.has(name));
      this.editor.strike(struck.map(({ name, place }) => [place as Place, given.get(name) ?? ""]));
      this.gallery.show(state, outline.module);
    }

    const check = await ask({ kind: "check" });
    this.editor.mark(check);
    this.verdict.show(check);
    this.#controls.follow(check);
    // While the text has an error, the last answer stays in sight, dimmed.
    const { summary } = check;
    const isStale = !summary || summary.verdict === "error";
    find("#panel").inert = find("#run").inert = isStale;
    if (isStale) return this.#tabs.show([]);

    await this.#view(state, check, summary, ask);
    if (!state.run) return this.#tracer.hide();
    const trace = await ask({ kind: "explain", ...state.run });
    const listing = trace.steps?.length ? (await ask({ kind: "explain" })).text : "";
    const known = await witnesses(ask);
    const others = known.length > 0 ? known : this.picture.lit;
    this.#tracer.show(state.run, state.step ?? 0, trace, listing, others);
  }

  async #traceWitness(ask: Ask) {
    const [run] = await witnesses(ask);
    if (!run) return notify("The budget ran out before those runs were found.");
    this.change({ run, inputs: undefined, stage: undefined, step: undefined });
  }

  /** Downloads the picture as `iis draw` writes it. */
  async #save(state: State, ask: Ask) {
    const reply = await ask({ ...drawing(state), stage: this.picture.stage, live: false });
    if (!reply.text) return notify(messages(reply));
    const href = URL.createObjectURL(new Blob([reply.text], { type: "image/svg+xml" }));
    const { outline } = await ask({ kind: "outline" });
    make("a", { href, download: `${outline?.module ?? "picture"}.svg` }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }

  async #view(state: State, check: Reply, summary: Summary, ask: Ask) {
    const available = AVAILABLE[summary.verdict];
    const chosen = available.find((view) => view === state.view);
    let view: View = chosen ?? "picture";
    this.#tabs.show(available, view);
    if (view === "picture") {
      const reply = await ask(drawing(state));
      if (reply.text) {
        this.#only("#picture");
        return this.picture.show(reply.text, state);
      }
      // An edit may have taken away the stage or the inputs that were chosen.
      if (state.stage !== undefined || state.inputs !== undefined) {
        return this.change({ stage: undefined, inputs: undefined });
      }
      if (chosen || state.complex !== undefined) {
        this.#only("#picture");
        return this.picture.refuse(messages(reply), state);
      }
      view = available[1] ?? view;
      this.#tabs.show(available, view);
    }
    if (view === "costs") {
      this.#only("#costs");
      return find("#costs").replaceChildren(...costs(summary));
    }
    const run = view === "why" && summary.counterexample ? (await witnesses(ask))[0] : {};
    const reply = await ask(view === "rust" ? { kind: "expand" } : { kind: "explain", ...run });
    if (!reply.text) return this.#nothing(messages(reply) || messages(check));
    this.#only("#text");
    const syntax = view === "rust" ? SYNTAX.rust : view === "why" ? SYNTAX.words : SYNTAX.listing;
    this.#printed = reply.text;
    this.#viewer.show(view === "why" ? unwrapped(reply.text) : reply.text, syntax);
  }

  #nothing(why: string) {
    this.#only("#nothing");
    find("#nothing").replaceChildren(...prose(why));
  }

  /** Hides each part of the panel but this. */
  #only(selector?: string) {
    for (const part of find("#panel").children as HTMLCollectionOf<HTMLElement>) {
      part.hidden = !(selector && part.matches(selector));
    }
  }
}
