/* Plain text as paragraphs and lists, with symbols such as T_KN set as subscripts. */

import { h } from "./dom.js";

const SYMBOL = /(?<![A-Za-z0-9_])([A-Za-z])_([A-Za-z0-9]{1,5})(?![A-Za-z0-9_])/;

export function symbols(text) {
  const pieces = text.split(SYMBOL);
  return pieces.map((piece, index) => (index % 3 === 2 ? h("sub", piece) : piece));
}

/** `marker(n)` gives the element that stands for [n], or nothing to leave it as text. */
export function prose(text, marker = () => null) {
  const inline = (line) =>
    line.split(/(\[\d{1,2}\])/).map((piece, index) => (index % 2 && marker(+piece.slice(1, -1))) || symbols(piece));
  const blocks = [];
  for (const line of text.split("\n").filter((each) => each.trim())) {
    if (!line.startsWith("- ")) {
      blocks.push(h("p", inline(line)));
      continue;
    }
    if (blocks.at(-1)?.localName !== "ul") blocks.push(h("ul"));
    blocks.at(-1).append(h("li", inline(line.slice(2))));
  }
  return h("div.prose", blocks);
}
