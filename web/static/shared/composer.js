/* Where the customer writes. Enter sends, unless it confirms an input method's candidate. */

import { MAX_MESSAGE_CHARS } from "./conversation.js";
import { composing, h } from "./dom.js";
import { icon } from "./icons.js";
import { remembered } from "./storage.js";

export function composerView(conversation) {
  const draft = remembered("sessionStorage", `draft:${conversation.api.base}`);
  const input = h("textarea", { rows: 1, enterkeyhint: "send", dir: "auto", oninput: changed, onkeydown });
  const send = h("button.send", { type: "submit" }, icon("send"));
  const problem = h("p.problem", { role: "alert" });
  const form = h("form.composer", { onsubmit }, h("div.field", input, send), problem);

  function write(text) {
    input.value = text;
    changed();
  }

  function changed() {
    draft.save(input.value || null);
    problem.textContent = "";
    input.style.height = "";
    if (input.value && input.scrollHeight) input.style.height = `${input.scrollHeight}px`;
  }

  function onkeydown(event) {
    if (event.key === "Enter" && !event.shiftKey && !composing(event)) onsubmit(event);
  }

  function onsubmit(event) {
    event.preventDefault();
    const { texts } = conversation;
    if ([...input.value].length > MAX_MESSAGE_CHARS) {
      problem.textContent = texts.fill(texts.ui.errors.too_long, { limit: texts.number(MAX_MESSAGE_CHARS) });
    } else if (input.value.trim()) {
      conversation.send(input.value);
      write("");
    }
  }

  conversation.watch(["texts", "messages", "outbox"], () => {
    const { chat } = conversation.texts.ui;
    input.placeholder = conversation.started ? chat.placeholder_reply : chat.placeholder;
    input.setAttribute("aria-label", chat.message);
    send.setAttribute("aria-label", chat.send);
  });
  conversation.addEventListener("returned", ({ detail }) => write([detail, input.value].join("\n").trim()));
  write(draft.load() ?? "");
  return { element: form, focus: () => input.focus({ preventScroll: true }) };
}
