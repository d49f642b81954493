// Suggests terms below a field, as the user types words of their names.

import { button, fill, make } from "./dom.js";
import { run } from "./engine.js";
import { chosenRules } from "./work.js";

const PAUSE_IN_MS = 200;
const NO_FILE = new File([], "the search");

/**
 * Gives the list of suggestions, which starts with the question's own choices.
 * @param {HTMLInputElement} input
 * @param {import("./questions.js").Question} question
 */
export function termSearch(input, { key, takesTerm, choices }) {
  const list = make("div", "terms");
  list.setAttribute("role", "group");
  list.setAttribute("aria-label", "Suggestions");

  /** @param {string[]} terms */
  function suggest(terms) {
    list.replaceChildren();
    for (const term of terms) {
      const choose = () => {
        fill(input, term);
        input.focus();
        list.replaceChildren();
      };
      list.append(button(term, choose));
    }
  }

  async function search() {
    const words = input.value.trim();
    if (words === "") return suggest(choices);
    if (words.startsWith("[")) return suggest([]);
    const terms = await findTerms(words, key);
    if (input.value.trim() === words) suggest([...terms, ...asUserParameter(words)]);
  }

  suggest(choices);
  if (takesTerm) {
    let pause = 0;
    input.oninput = () => {
      clearTimeout(pause);
      pause = setTimeout(search, PAUSE_IN_MS);
    };
  }
  return list;
}

/**
 * It runs beside any other job.
 * @param {string} words
 * @param {string} key
 */
async function findTerms(words, key) {
  const job = { task: "terms", words, key, rules: chosenRules() };
  try {
    const answer = await run(job, NO_FILE, { signal: new AbortController().signal, onProgress() {} });
    return /** @type {{terms: string[]}} */ (answer.result).terms;
  } catch {
    // The answer can be typed without suggestions, and the review says if the engine fails.
    return [];
  }
}

/**
 * For what no vocabulary has.
 * @param {string} name
 */
function asUserParameter(name) {
  const needsQuotes = /[,[\]|"]/.test(name);
  return needsQuotes ? [] : [`[, , ${name}, ]`];
}
