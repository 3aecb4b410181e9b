/* The script that a site embeds: defines the element and adds it with the tag's own options. */

import { OPTIONS, ShaftwiseChat } from "./element.js";

const TAG = "shaftwise-chat";
const script = document.currentScript;

if (!customElements.get(TAG)) {
  ShaftwiseChat.base = new URL(".", script.src).href;
  customElements.define(TAG, ShaftwiseChat);
  const widget = document.createElement(TAG);
  for (const name of OPTIONS.filter((option) => option in script.dataset)) {
    widget.dataset[name] = script.dataset[name];
  }
  window.Shaftwise = widget;
  if (document.body) document.body.append(widget);
  else document.addEventListener("DOMContentLoaded", () => document.body.append(widget));
}
