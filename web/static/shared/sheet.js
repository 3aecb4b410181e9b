/* A dialog for one task: the quote form, or a question before something is deleted. */

import { button, h } from "./dom.js";
import { iconButton } from "./icons.js";

/**
 * Opens a dialog in `parent`; `build(close)` gives its content.
 * With `covers`, it lies over those elements only and leaves the rest of the page usable.
 */
export function openSheet({ parent, covers }, title, texts, build) {
  const close = () => dialog.close();
  const head = h("div.sheet-head", h("h2", title), iconButton("close", texts.ui.chat.close, close));
  const dialog = h("dialog.sheet", { "aria-label": title, onclose }, head, build(close));
  const opener = parent.getRootNode().activeElement;
  function onclose() {
    dialog.remove();
    for (const element of covers ?? []) element.inert = false;
    opener?.focus();
  }
  parent.append(dialog);
  for (const element of covers ?? []) element.inert = true;
  if (covers) dialog.show();
  else dialog.showModal();
}

/** Asks before running `remove`, and stays open with the reason if that fails. */
export function confirmDeletion(place, words, texts, remove) {
  const problem = h("p.problem", { role: "alert" });
  openSheet(place, words.title, texts, (close) => {
    const onclick = () => remove().then(close, (error) => (problem.textContent = texts.failure(error)));
    const cancel = button("button", { onclick: close, autofocus: true }, texts.ui.chat.cancel);
    const confirm = button("button.danger", { onclick }, words.confirm);
    return h("div.stack", h("p", words.text), problem, h("div.actions", confirm, cancel));
  });
}
