// Takes a file, and shows the report on it.

import { byId, find } from "./dom.js";
import { offerDownloads } from "./downloads.js";
import { whereabouts } from "./engine.js";
import { Mending } from "./mending.js";
import { showFailure, work } from "./work.js";

/**
 * The file at hand. It keeps the user's ticks and answers while the rules change.
 * @type {Mending | null}
 */
let mending = null;

/** @param {File} file */
async function open(file) {
  mending = new Mending(file, open);
  await check(mending, { takesFocus: true });
}

/**
 * @param {Mending} own
 * @param {{takesFocus: boolean}} how
 */
async function check(own, { takesFocus }) {
  byId("result").hidden = true;
  const answer = await work("Checking", { task: "report" }, own.file);
  if (!answer) return;
  const html = await answer.output.text();
  if (mending !== own) return;

  showReport(html);
  const { versions } = /** @type {{versions: string[]}} */ (answer.result);
  offerDownloads(own.file, versions, answer.output);
  byId("mending").hidden = true;
  byId("result").hidden = false;
  if (takesFocus) byId("verdict").focus();
  await own.review();
}

/**
 * Here the findings come first, since they are what the user came for.
 * @param {string} html
 */
function showReport(html) {
  // The report's own style sheet is this page's too, and the policy admits no inline one.
  const report = new DOMParser().parseFromString(html.replace(/<style>[^]*?<\/style>/, ""), "text/html");
  report.querySelector("nav")?.replaceWith(find("sections", HTMLTemplateElement).content.cloneNode(true));
  report.querySelector(".rule.error")?.setAttribute("open", "");
  byId("findings").replaceChildren(...report.querySelectorAll("#verdict, #diagnostics"));
  byId("rest-of-report").replaceChildren(...report.querySelectorAll("#study, #plots, footer"));
}

async function openExample() {
  const answer = await fetch("example.mztab").catch(() => null);
  if (answer?.ok) {
    await open(new File([await answer.blob()], "example.mztab"));
  } else {
    showFailure("The example could not be fetched.");
  }
}

/** @param {DragEvent} event */
function onDrag(event) {
  if (!event.dataTransfer?.types.includes("Files")) return;
  event.preventDefault();
  byId("drop").classList.toggle("over", event.type === "dragover");
  const file = event.dataTransfer.files.item(0);
  if (event.type === "drop" && file) open(file);
}

const chooser = find("file", HTMLInputElement);
chooser.onchange = () => {
  const file = chooser.files?.item(0);
  if (file) open(file);
  // So that choosing the same file after an edit counts as a change.
  chooser.value = "";
};
byId("choose").onclick = () => chooser.click();
byId("example").onclick = openExample;
byId("rules").onchange = () => {
  if (mending) check(mending, { takesFocus: false });
};
byId("again").onclick = () => {
  if (mending) check(mending, { takesFocus: true });
};
document.addEventListener("dragover", onDrag);
document.addEventListener("dragleave", onDrag);
document.addEventListener("drop", onDrag);
byId("whereabouts").textContent = whereabouts;
