// Makes and finds elements. Text only ever becomes text nodes, so markup in a file stays text.

/**
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} type
 * @returns {T}
 */
export function find(id, type) {
  const element = document.getElementById(id);
  if (!(element instanceof type)) throw new Error(`The page has no ${id}.`);
  return element;
}

/** @param {string} id */
export function byId(id) {
  return find(id, HTMLElement);
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} className
 * @param {...(Node | string)} children
 */
export function make(tag, className, ...children) {
  const element = document.createElement(tag);
  if (className) element.className = className;
  element.append(...children);
  return element;
}

/**
 * @param {string} label
 * @param {() => void} onPress
 */
export function button(label, onPress) {
  const element = make("button", "", label);
  element.type = "button";
  element.onclick = onPress;
  return element;
}

/**
 * Changes a field, and tells its form so.
 * @param {HTMLInputElement} input
 * @param {string} value
 */
export function fill(input, value) {
  input.value = value;
  input.dispatchEvent(new Event("change", { bubbles: true }));
}

/**
 * A message, with its parts in backticks as code.
 * @param {string} text
 */
export function prose(text) {
  const message = make("span", "");
  for (const [position, part] of text.split("`").entries()) {
    message.append(position % 2 === 1 ? make("code", "", part) : part);
  }
  return message;
}

/**
 * @param {number} count
 * @param {string} noun
 */
export function counted(count, noun) {
  return count === 1 ? `1 ${noun}` : `${count.toLocaleString("en")} ${noun}s`;
}
