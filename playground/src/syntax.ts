// Colouring code. The colours themselves are in the style sheet.

import { rust } from "@codemirror/lang-rust";
import { HighlightStyle, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { EditorView } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import { indents } from "./decorations";

const colours = syntaxHighlighting(
  HighlightStyle.define([
    { tag: tags.keyword, class: "keyword" },
    { tag: [tags.number, tags.bool, tags.atom], class: "number" },
    { tag: [tags.string, tags.character], class: "string" },
    { tag: tags.comment, class: "comment" },
    { tag: [tags.typeName, tags.labelName], class: "type" },
    { tag: tags.function(tags.definition(tags.variableName)), class: "name" },
    { tag: tags.heading, class: "heading" },
  ]),
);

/** The pseudocode of `iis explain`. */
const listing = StreamLanguage.define({
  token(stream) {
    if (stream.sol() && stream.match(/^\S.*/)) return "heading";
    if (stream.match(/^\/\/.*/)) return "comment";
    if (stream.match(/^(if|then|else|goto|return|or|not)\b/)) return "keyword";
    if (stream.match(/^round\d\w*/)) return "labelName";
    if (stream.match(/^\d+/)) return "number";
    if (!stream.match(/^\w+/)) stream.next();
    return null;
  },
});

/** A proof, a chain or a trace. */
const words = StreamLanguage.define({
  token(stream) {
    if (
      stream.sol() &&
      stream.match(/^(the definition$|the machine,|face \d|run \d+:|\w+: (the|\d)).*/)
    ) {
      return "heading";
    }
    if (stream.match(/^\{[^{}]*\}/)) return "typeName";
    stream.next();
    return null;
  },
});

export const SYNTAX = {
  rust: [rust(), colours],
  listing: [listing, colours],
  words: [words, colours, EditorView.lineWrapping, indents],
};
