// A text to read. Only what is in sight is laid out, so any length will do.

import { Compartment, EditorState, type Extension } from "@codemirror/state";
import { Decoration, EditorView } from "@codemirror/view";

const CURRENT = Decoration.line({ class: "current" });
const LATER = Decoration.mark({ class: "later" });

/** `text` with each paragraph of prose in one line, for the page to wrap to its own width. */
export function unwrapped(text: string): string {
  const joined = (block: string) => (/^\s/m.test(block) ? block : block.replaceAll("\n", " "));
  return text.trimEnd().split("\n\n").map(joined).join("\n\n");
}

export class Viewer {
  readonly #view: EditorView;
  readonly #marks = new Compartment();
  #text = "";

  constructor(
    parent: HTMLElement,
    private readonly label: string,
  ) {
    this.#view = new EditorView({ parent });
  }

  show(text: string, syntax: Extension) {
    if (text === this.#text) return;
    this.#text = text;
    const extensions = [
      syntax,
      this.#marks.of([]),
      EditorState.readOnly.of(true),
      EditorView.editable.of(false),
      EditorView.contentAttributes.of({ tabindex: "0", "aria-label": this.label }),
    ];
    this.#view.setState(EditorState.create({ doc: text.trimEnd(), extensions }));
  }

  /** Lights the lines from `start` up to `end`, counted from 0, and may dim all that follows. */
  light([start, end]: [number, number], rest: "dim" | "plain") {
    const { doc } = this.#view.state;
    const lines = Array.from({ length: end - start }, (_, at) => doc.line(start + at + 1));
    const marks = lines.map(({ from }) => CURRENT.range(from));
    const [first, last] = [lines[0]?.from ?? 0, lines.at(-1)?.to ?? doc.length];
    if (rest === "dim" && last < doc.length) marks.push(LATER.range(last, doc.length));
    const effects = this.#marks.reconfigure(EditorView.decorations.of(Decoration.set(marks, true)));
    this.#view.dispatch({ effects });
    // Only this text scrolls, and not the page around it.
    this.#view.requestMeasure({
      read: (view) => view.lineBlockAt(Math.min(first, view.state.doc.length)).top,
      write: (top, { scrollDOM }) => scrollDOM.scrollTo({ top: top - scrollDOM.clientHeight / 3 }),
    });
  }
}
