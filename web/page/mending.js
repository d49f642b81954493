// From a file to the fixed one, by the user's ticks and answers.

import { byId, counted } from "./dom.js";
import { nameAfter, save } from "./downloads.js";
import { Questions } from "./questions.js";
import { Repairs } from "./repairs.js";
import { work } from "./work.js";

/**
 * @typedef {object} Review
 * @property {import("./repairs.js").Offer[]} offers
 * @property {string[]} withheld
 * @property {import("./questions.js").Question[]} questions
 * @property {number} openCount
 * @property {Record<string, string>} refusals
 * @property {boolean} isValid
 * @property {string} verdict
 * @property {string} counts
 */

export class Mending {
  #repairs = new Repairs(byId("offers"), () => this.review());
  #questions = new Questions(byId("fields"));
  /** The choices that were last reviewed and found sound, as JSON. */
  #reviewed = "";

  /**
   * @param {File} file
   * @param {(fixed: File) => void} goOnWith
   */
  constructor(file, goOnWith) {
    this.file = file;
    byId("repairs").hidden = true;
    byId("questions").hidden = true;
    byId("questions").oninput = () => this.#showUnchecked();
    byId("questions").onchange = () => this.#showUnchecked();
    byId("questions").onsubmit = async (event) => {
      event.preventDefault();
      if (await this.#isSound()) byId("outcome").focus();
    };
    byId("download-fixed").onclick = async () => {
      const fixed = await this.#fix();
      if (fixed) save(fixed, fixed.name);
    };
    byId("open-fixed").onclick = async () => {
      const fixed = await this.#fix();
      if (fixed) goOnWith(fixed);
    };
  }

  #choices() {
    return { ...this.#repairs.choices(), answers: this.#questions.answers() };
  }

  /** Shows what the choices come to, and gives whether they are sound. */
  async review() {
    const choices = this.#choices();
    this.#reviewed = "";
    this.#showUnchecked();
    const answer = await work("Working out the repairs of", { task: "review", ...choices }, this.file);
    if (!answer) {
      // So that the user can mend an answer, or try again.
      byId("mending").hidden = false;
      return false;
    }

    const review = /** @type {Review} */ (answer.result);
    this.#repairs.show(review.offers, review.withheld);
    this.#questions.show(review.questions, review.refusals);
    this.#showOutlook(review);
    const isSound = Object.keys(review.refusals).length === 0;
    if (isSound) this.#reviewed = JSON.stringify(choices);
    if (JSON.stringify(choices) !== JSON.stringify(this.#choices())) this.#showUnchecked();
    return isSound;
  }

  /** Reviews the choices, and leads the user to any answer that is wrong. */
  async #isSound() {
    const isSound = await this.review();
    if (!isSound) this.#questions.focusOnRefusal();
    return isSound;
  }

  #showUnchecked() {
    if (JSON.stringify(this.#choices()) === this.#reviewed) return;
    this.#reviewed = "";
    byId("review").hidden = false;
    byId("outcome").className = "verdict info";
    byId("outlook").textContent = "These choices are not checked yet.";
  }

  /** @param {Review} review */
  #showOutlook({ isValid, verdict, counts, openCount }) {
    const hasNothing = this.#repairs.isEmpty() && this.#questions.isEmpty();
    byId("repairs").hidden = this.#repairs.isEmpty();
    byId("questions").hidden = this.#questions.isEmpty();
    byId("mending").hidden = hasNothing && isValid;
    byId("to-mending").hidden = hasNothing;
    byId("review").hidden = this.#questions.isEmpty();
    byId("download-fixed").hidden = hasNothing;
    byId("open-fixed").hidden = hasNothing;

    let outlook = `The fixed file will be ${verdict}: ${counts}.`;
    if (hasNothing) {
      outlook = "No repair is known for these errors. The diagnostics say what to do, and Downloads has other versions.";
    } else if (!isValid && openCount > 0) {
      outlook += ` Answer ${counted(openCount, "more question")}.`;
    } else if (!isValid && this.#repairs.hasUnticked()) {
      outlook += " The repairs that are not ticked may help.";
    } else if (!isValid) {
      outlook += " The rest must be mended in an editor. Go on with the fixed file to see where.";
    }
    byId("outcome").className = isValid ? "verdict valid" : "verdict invalid";
    byId("outlook").textContent = outlook;
  }

  async #fix() {
    const choices = this.#choices();
    const isSound = JSON.stringify(choices) === this.#reviewed || (await this.#isSound());
    if (!isSound) return null;
    const answer = await work("Repairing", { task: "fix", ...choices }, this.file);
    if (!answer) return null;
    const { isJson } = /** @type {{isJson: boolean}} */ (answer.result);
    return new File([answer.output], nameAfter(this.file, isJson ? ".fixed.json" : ".fixed.mztab"));
  }
}
