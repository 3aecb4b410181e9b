/* The dimensioned drawing of the recommended part. It is placed inline, so that it takes the theme's colours. */

import { fill, h } from "../shared/dom.js";

export function drawingView(conversation) {
  const figure = h("div.drawing", { role: "img" });
  let request;
  let drawn;
  conversation.watch(["texts", "messages", "sizing"], () => {
    const { api, path, sizing, texts, stage } = conversation;
    const part = sizing?.recommendation;
    if (part) figure.setAttribute("aria-label", texts.fill(texts.ui.result.drawing, { part: part.name }));
    if (part && part.order_code === drawn) return;
    request?.abort();
    drawn = null;
    fill(figure);
    // While a turn is under way, the server would still draw the part of the turn before.
    if (!part || stage) return;
    // Unlike fetch, this gives a parsed document, so no string has to be turned into markup.
    request = new XMLHttpRequest();
    request.open("GET", api.url(`${path}/drawing.svg`));
    request.onload = ({ target }) => {
      if (target.status !== 200) return;
      drawn = part.order_code;
      fill(figure, target.responseXML.documentElement);
      figure.firstChild.setAttribute("aria-hidden", "true");
    };
    request.send();
  });
  return figure;
}
