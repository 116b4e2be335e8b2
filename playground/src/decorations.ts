// What the editor draws over its text, apart from errors.

import { Annotation, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";

/** Marks a change that the reader did not type, with its place if it is of one line. */
export const loaded = Annotation.define<{ at?: number }>();

/** The values that controls have replaced. */
export const replace = StateEffect.define<DecorationSet>();
export const replaced = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (marks, { effects, changes }) =>
    effects.find((effect) => effect.is(replace))?.value ?? marks.map(changes),
  provide: (field) => EditorView.decorations.from(field),
});

/** The line that was changed for the reader, until the next change. */
export const changedLine = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(marks, transaction) {
    const at = transaction.annotation(loaded)?.at;
    if (at === undefined) return transaction.docChanged ? Decoration.none : marks;
    const { from } = transaction.newDoc.lineAt(at);
    return Decoration.set(Decoration.line({ class: "current" }).range(from));
  },
  provide: (field) => EditorView.decorations.from(field),
});

/** Tells the style sheet how far each line is indented. */
export const indents = EditorView.decorations.of(({ state: { doc }, viewport }) => {
  const marks = [];
  for (let at = viewport.from; at <= viewport.to; at = doc.lineAt(at).to + 1) {
    const { from, text } = doc.lineAt(at);
    const indent = text.length - text.trimStart().length;
    const attributes = { style: `--indent: ${indent}` };
    if (indent > 0) marks.push(Decoration.line({ attributes }).range(from));
  }
  return Decoration.set(marks);
});
