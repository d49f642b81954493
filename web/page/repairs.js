// The repairs on offer, each kind with a box to tick.

import { counted, make, prose } from "./dom.js";

/**
 * @typedef {object} Place
 * @property {string} location
 * @property {string} message
 * @property {number} count
 * @property {string} repair
 * @property {{before: string, marked: string, after: string} | null} line
 */

/**
 * @typedef {object} Offer
 * @property {string} code
 * @property {"safe" | "guess"} certainty
 * @property {string} summary
 * @property {number} count
 * @property {Place[]} places
 * @property {number} unlisted
 */

export class Repairs {
  /** @type {Map<string, Tick>} */
  #ticks = new Map();
  #list;
  #onChange;

  /**
   * @param {HTMLElement} list
   * @param {() => void} onChange
   */
  constructor(list, onChange) {
    this.#list = list;
    this.#onChange = onChange;
    list.replaceChildren();
  }

  isEmpty() {
    return this.#ticks.size === 0;
  }

  hasUnticked() {
    return [...this.#ticks.values()].some((tick) => !tick.box.checked);
  }

  /** Those that differ from the default. */
  choices() {
    const declined = [];
    const guesses = [];
    for (const { code, isSafe, box } of this.#ticks.values()) {
      if (isSafe && !box.checked) declined.push(code);
      if (!isSafe && box.checked) guesses.push(code);
    }
    return { declined, guesses };
  }

  /**
   * What the user has changed stays in the list, so that it can be changed back.
   * @param {Offer[]} offers
   * @param {string[]} withheld
   */
  show(offers, withheld) {
    const offered = new Set();
    for (const offer of offers) {
      const kind = `${offer.certainty} ${offer.code}`;
      offered.add(kind);
      let tick = this.#ticks.get(kind);
      if (!tick) {
        tick = new Tick(offer, this.#onChange);
        this.#ticks.set(kind, tick);
        this.#list.append(tick.element);
      }
      tick.describe(offer);
    }
    for (const [kind, tick] of this.#ticks) {
      tick.warning.hidden = !(tick.box.checked && withheld.includes(tick.code));
      if (!offered.has(kind) && !tick.isTouched) {
        tick.element.remove();
        this.#ticks.delete(kind);
      }
    }
  }
}

class Tick {
  box = make("input", "");
  warning = make("p", "refusal", "With these choices it is not made, since it would bring up other errors.");
  isTouched = false;
  #count = make("summary", "");
  #places = make("ul", "");

  /**
   * @param {Offer} offer
   * @param {() => void} onChange
   */
  constructor({ code, certainty, summary }, onChange) {
    this.code = code;
    this.isSafe = certainty === "safe";
    this.box.type = "checkbox";
    this.box.checked = this.isSafe;
    this.box.onchange = () => {
      this.isTouched = true;
      onChange();
    };
    const label = make("label", "", this.box, " ", make("span", "badge", certainty), " ");
    label.append(make("strong", "", prose(summary)), " ", make("code", "aside", code));
    const details = make("details", "", this.#count, this.#places);
    this.element = make("div", `rule offer ${this.isSafe ? "valid" : "warning"}`, label, this.warning, details);
  }

  /** @param {Offer} offer */
  describe({ count, places, unlisted }) {
    const example = places.length > 1 || count > 1 ? "for example, " : "";
    this.#count.replaceChildren(`${counted(count, "place")}: ${example}`, prose(places[0].repair));
    this.#places.replaceChildren(...places.map(itemFor));
    if (unlisted > 0) this.#places.append(make("li", "aside", `${unlisted} more are not shown here.`));
  }
}

/** @param {Place} place */
function itemFor({ location, message, count, repair, line }) {
  const item = make("li", "");
  if (location) item.append(make("span", "place", location), " ");
  item.append(prose(message));
  if (count > 1) item.append(" ", make("span", "aside", `(${count} times)`));
  if (line) item.append(make("pre", "", line.before, make("mark", "", line.marked), line.after));
  item.append(make("p", "help", "Repair: ", prose(repair)));
  return item;
}
