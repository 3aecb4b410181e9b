/* The empty page: what the product does above the composer, and example enquiries below it. */

import { button, fill, h } from "../shared/dom.js";
import { icon } from "../shared/icons.js";
import { symbols } from "../shared/prose.js";

export function welcomeView(conversation, onChosen) {
  const [above, below] = [h("div.hero"), h("div.examples")];
  const choose = (example) => () => {
    conversation.send(example.text);
    onChosen();
  };
  const card = (example) =>
    button(
      "example.card",
      { onclick: choose(example) },
      h("strong", example.title),
      h("span", symbols(example.about)),
      icon("send"),
    );

  conversation.watch(["texts"], () => {
    const { welcome, examples } = conversation.texts.ui;
    fill(
      above,
      h(
        "div",
        h("p.eyebrow", "ROTEX GS · TOOLFLEX · GEAREX"),
        h("h1", welcome.headline),
        h("p.lead", welcome.lead),
        h(
          "ul.promises",
          welcome.promises.map((promise) => h("li", icon("check"), promise)),
        ),
      ),
      h("img", { src: "assets/coupling.svg", alt: "", width: 700, height: 350 }),
    );
    fill(below, h("h2.eyebrow", welcome.examples), examples.map(card));
  });
  return { above, below };
}
