// The open questions, as fields of a form.

import { button, counted, fill, make, prose } from "./dom.js";
import { termSearch } from "./terms.js";

/**
 * @typedef {object} Question
 * @property {string} key
 * @property {string} why
 * @property {string} example
 * @property {string[]} choices
 * @property {boolean} takesTerm
 */

export class Questions {
  /** @type {Map<string, Field>} */
  #fields = new Map();
  /**
   * By the reason, and the key without the index of its element.
   * @type {Map<string, Group>}
   */
  #groups = new Map();
  #list;

  /** @param {HTMLElement} list */
  constructor(list) {
    this.#list = list;
    list.replaceChildren();
  }

  isEmpty() {
    return this.#fields.size === 0;
  }

  answers() {
    /** @type {Record<string, string>} */
    const answers = {};
    for (const [key, field] of this.#fields) {
      if (field.answer()) answers[key] = field.answer();
    }
    return answers;
  }

  /**
   * A field with an answer always stays, so that the answer can be changed.
   * @param {Question[]} questions
   * @param {Record<string, string>} refusals
   */
  show(questions, refusals) {
    const reasons = new Map(questions.map((question) => [question.key, question.why]));
    for (const [key, field] of this.#fields) {
      if (reasons.get(key) !== field.question.why && !field.answer()) {
        field.element.remove();
        this.#fields.delete(key);
        this.#groupOf(field.question).fields.delete(field);
      }
    }
    for (const question of questions) {
      if (!this.#fields.has(question.key)) this.#add(question);
    }
    for (const [key, field] of this.#fields) field.showRefusal(refusals[key] ?? "");
    for (const group of this.#groups.values()) group.arrange();
  }

  focusOnRefusal() {
    const refused = this.#list.querySelector("[aria-invalid=true]");
    refused?.closest("details")?.setAttribute("open", "");
    if (refused instanceof HTMLElement) refused.focus();
  }

  /** @param {Question} question */
  #add(question) {
    const field = new Field(question);
    this.#fields.set(question.key, field);
    this.#groupOf(question).fields.add(field);
  }

  /** @param {Question} question */
  #groupOf({ key, why }) {
    const name = key.replace(/\[\d+\]/, "[*]") + why;
    let group = this.#groups.get(name);
    if (!group) {
      group = new Group();
      this.#groups.set(name, group);
      this.#list.append(group.element);
    }
    return group;
  }
}

/** The same question on several elements, such as runs. All but the first are folded. */
class Group {
  /** @type {Set<Field>} */
  fields = new Set();
  #first = make("div", "");
  #count = make("summary", "");
  #others = make("details", "alike", this.#count);
  #forAll = button("", () => this.#answerAllAlike());
  #more = make("div", "", make("div", "buttons", this.#forAll), this.#others);
  element = make("div", "rule", this.#first, this.#more);

  arrange() {
    const [first, ...others] = this.fields;
    this.element.hidden = !first;
    this.#more.hidden = others.length === 0;
    // Moving a field that is in place would take the focus from it.
    if (first && first.element.parentElement !== this.#first) this.#first.append(first.element);
    for (const { element } of others) {
      if (!element.parentElement) this.#others.append(element);
    }
    // Where each has an example of its own, as keywords and names do, each needs an answer of its own.
    this.#forAll.hidden = others.some((field) => field.question.example !== first.question.example);
    this.#forAll.textContent = "Use this answer for all that are open";
    const unanswered = others.filter((field) => !field.answer()).length;
    this.#count.textContent = `${counted(others.length, "more question")} like this, ${unanswered} open`;
  }

  #answerAllAlike() {
    const [first, ...others] = this.fields;
    for (const field of others) {
      if (!field.answer()) fill(field.input, first.answer());
    }
    this.arrange();
  }
}

class Field {
  input = make("input", "");
  #refusal = make("p", "refusal");

  /** @param {Question} question */
  constructor(question) {
    this.question = question;
    const { key, why, example } = question;
    const label = make("label", "", make("code", "", key));
    const about = make("p", "aside", prose(why), " For example: ", make("code", "", example));
    this.input.type = "text";
    this.input.id = `answer-${key}`;
    this.input.autocomplete = "off";
    // A browser may send what it checks to its maker.
    this.input.spellcheck = false;
    label.htmlFor = this.input.id;
    about.id = `about-${key}`;
    this.#refusal.id = `refusal-${key}`;
    this.input.setAttribute("aria-describedby", `${about.id} ${this.#refusal.id}`);
    const terms = termSearch(this.input, question);
    this.element = make("div", "question", label, about, this.input, this.#refusal, terms);
  }

  answer() {
    return this.input.value.trim();
  }

  /** @param {string} reason Empty if the answer is sound. */
  showRefusal(reason) {
    this.#refusal.replaceChildren(prose(reason));
    this.#refusal.hidden = !reason;
    this.input.setAttribute("aria-invalid", String(Boolean(reason)));
  }
}
