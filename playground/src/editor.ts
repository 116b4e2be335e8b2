// The editor of the definition, with its errors and the values that the controls have replaced.

import { closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import {
  defaultKeymap,
  history,
  historyKeymap,
  indentWithTab,
  isolateHistory,
} from "@codemirror/commands";
import { bracketMatching, indentOnInput, indentUnit } from "@codemirror/language";
import { type Diagnostic, lintKeymap, setDiagnostics } from "@codemirror/lint";
import { Transaction } from "@codemirror/state";
import {
  Decoration,
  EditorView,
  highlightSpecialChars,
  keymap,
  lineNumbers,
} from "@codemirror/view";
import { changedLine, indents, loaded, replace, replaced } from "./decorations";
import type { Note, Place, Reply } from "./engine/query";
import { SYNTAX } from "./syntax";

export class Editor {
  readonly #view: EditorView;
  #text = "";

  constructor(parent: HTMLElement, typed: (text: string) => void) {
    const extensions = [
      lineNumbers(),
      history(),
      highlightSpecialChars(),
      indentOnInput(),
      indentUnit.of("    "),
      bracketMatching(),
      closeBrackets(),
      SYNTAX.rust,
      replaced,
      changedLine,
      indents,
      keymap.of([closeBracketsKeymap, defaultKeymap, historyKeymap, lintKeymap].flat()),
      keymap.of([indentWithTab]),
      EditorView.contentAttributes.of({
        "aria-label": "Definition. To leave it, press Escape and then Tab.",
      }),
      EditorView.updateListener.of(({ docChanged, state, transactions }) => {
        if (!docChanged) return;
        this.#text = state.doc.toString();
        if (!transactions.some((change) => change.annotation(loaded))) typed(this.#text);
      }),
    ];
    this.#view = new EditorView({ parent, extensions });
  }

  /** Shows `text`. Undoing brings back what was there. */
  load(text: string) {
    if (text === this.#text) return;
    const changes = { from: 0, to: this.#text.length, insert: text };
    const [old, lines] = [this.#text.split("\n"), text.split("\n")];
    const differing = lines.flatMap((line, at) => (line === old[at] ? [] : [at]));
    const isOneLine = differing.length === 1 && old.length === lines.length;
    const at = isOneLine ? lines.slice(0, (differing[0] ?? 0) + 1).join("\n").length : undefined;
    const annotations = [
      loaded.of({ at }),
      isolateHistory.of("full"),
      Transaction.addToHistory.of(this.#text !== ""),
    ];
    const effects = replace.of(Decoration.none);
    this.#view.dispatch({ changes, annotations, effects, selection: { anchor: at ?? 0 } });
    this.#view.scrollDOM.scrollTo(0, at ? this.#view.lineBlockAt(at).top - 100 : 0);
    this.mark({ errors: [], warnings: [] });
  }

  mark({ errors, warnings }: Pick<Reply, "errors" | "warnings">) {
    const marks = (notes: Note[], severity: Diagnostic["severity"]) =>
      notes.flatMap(({ message, place }) => (place ? [{ ...place, message, severity }] : []));
    const all = [...marks(errors, "error"), ...marks(warnings, "warning")];
    this.#view.dispatch(setDiagnostics(this.#view.state, all));
  }

  /** Strikes out each place, and shows the value that stands in for it. */
  strike(values: [Place, string][]) {
    const marks = values.map(([{ from, to }, value]) =>
      Decoration.mark({ class: "replaced", attributes: { "data-value": value } }).range(from, to),
    );
    this.#view.dispatch({ effects: replace.of(Decoration.set(marks, true)) });
  }

  /** Puts the cursor at `place`, which may be of a text that has been cut since. */
  show({ from }: Place) {
    const anchor = Math.min(from, this.#text.length);
    this.#view.dispatch({ selection: { anchor }, scrollIntoView: true });
    this.#view.focus();
  }

  line({ from }: Place): number {
    return this.#view.state.doc.lineAt(from).number;
  }
}
