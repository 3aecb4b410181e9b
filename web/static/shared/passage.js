/* A cited passage. A note is marked as our summary, a document as a quotation in its own language. */

import { h } from "./dom.js";
import { icon } from "./icons.js";
import { prose, symbols } from "./prose.js";

export function passageView(passage, texts) {
  const { citation, languages } = texts.ui;
  const quoted = passage.collection === "documents";
  const lang = passage.language;
  const kind = quoted
    ? texts.fill(citation.quotation, { language: languages[lang] ?? lang })
    : citation.summary;
  return h(
    "div.passage",
    h("p.eyebrow", kind),
    quoted ? h("blockquote", { lang }, passage.text) : h("div", { lang }, prose(passage.text)),
    passage.correction &&
      h(
        "p.note.warning",
        icon("alert"),
        h("span", h("strong", citation.correction), " ", passage.correction),
      ),
    h("p.source", citation.source, " ", symbols(passage.source)),
  );
}

/** A numbered line that unfolds to the passage. */
export function citationView(passage, number, texts) {
  return h(
    "details.citation",
    h(
      "summary",
      h("span.number", `${number}`),
      h("span", symbols(passage.title || passage.source)),
      icon("chevron"),
    ),
    passageView(passage, texts),
  );
}
