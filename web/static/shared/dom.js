/* Builds elements. Strings only ever become text nodes, so nothing that a user typed can be markup. */

const present = (child) => child instanceof Node || (typeof child === "string" && child !== "");
const nodes = (children) => children.flat(Infinity).filter(present);

/** An element from "tag.class.class", optional attributes (`onclick` and the like listen) and children. */
export function h(name, ...rest) {
  const [tag, ...classes] = name.split(".");
  const element = document.createElement(tag);
  if (classes.length) element.className = classes.join(" ");
  const attributes = rest[0]?.constructor === Object ? rest.shift() : {};
  for (const [key, value] of Object.entries(attributes)) {
    if (value === undefined || value === null || value === false) continue;
    if (key.startsWith("on")) element.addEventListener(key.slice(2), value);
    else if (key.startsWith("--")) element.style.setProperty(key, value);
    else element.setAttribute(key, value === true ? "" : value);
  }
  element.append(...nodes(rest));
  return element;
}

/** Replaces the children. Elements with the same `data-key` keep the focus and stay unfolded. */
export function fill(parent, ...children) {
  const active = parent.getRootNode().activeElement;
  const focused = parent.contains(active) && active.closest("[data-key]")?.dataset.key;
  const unfolded = [...parent.querySelectorAll("details[open][data-key]")].map((each) => each.dataset.key);
  parent.replaceChildren(...nodes(children));
  for (const key of unfolded) keyed(parent, key)?.setAttribute("open", "");
  const successor = focused && keyed(parent, focused);
  if (successor) (successor.querySelector(":scope > summary") ?? successor).focus({ preventScroll: true });
}

export function keyed(parent, key) {
  return parent.querySelector(`[data-key="${CSS.escape(key)}"]`);
}

export function button(classes, attributes, ...children) {
  return h(`button.${classes}`, { type: "button", ...attributes }, children);
}

/** Whether a key press belongs to an input method. Safari ends the composition first and says so with 229. */
export function composing(event) {
  return event.isComposing || event.keyCode === 229;
}
