// The file in other forms and versions, and what was found in it.

import { byId, find, make, prose } from "./dom.js";
import { work } from "./work.js";

const KNOWN_ENDINGS = /(\.fixed)?(\.(mztab(-?m)?|json|txt|tsv|csv))?(\.(gz|bz2|xz|zst|zip))?$/i;
/** The browser may still be reading a download when the click returns. */
const LINK_LIFE_IN_MS = 60_000;

/**
 * @param {File} file
 * @param {string} ending In the place of its own.
 */
export function nameAfter(file, ending) {
  return file.name.replace(KNOWN_ENDINGS, "") + ending;
}

/**
 * @param {Blob} content
 * @param {string} name
 */
export function save(content, name) {
  const link = make("a", "");
  // Without a type, a browser may take it for text and add to its name.
  link.href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), LINK_LIFE_IN_MS);
}

/**
 * @param {File} file
 * @param {string[]} versions Those that it can be converted to.
 * @param {Blob} report
 */
export function offerDownloads(file, versions, report) {
  const choice = find("version", HTMLSelectElement);
  choice.replaceChildren(new Option("as it is", ""), ...versions.map((name) => new Option(name)));
  choice.onchange = () => {
    byId("loss").hidden = choice.value === "";
  };
  find("lossy", HTMLInputElement).checked = false;
  byId("loss").hidden = true;
  byId("remarks").replaceChildren();

  byId("download-tab").onclick = () => convert(file, { json: false });
  byId("download-json").onclick = () => convert(file, { json: true });
  byId("download-report").onclick = () => save(report, nameAfter(file, ".html"));
  byId("download-findings").onclick = async () => {
    const answer = await work("Checking", { task: "findings" }, file);
    if (answer) save(answer.output, nameAfter(file, ".findings.txt"));
  };
}

/**
 * @param {File} file
 * @param {{json: boolean}} form
 */
async function convert(file, { json }) {
  const version = find("version", HTMLSelectElement).value;
  const lossy = find("lossy", HTMLInputElement).checked;
  byId("remarks").replaceChildren();
  const answer = await work("Converting", { task: "convert", json, version, lossy }, file);
  if (!answer) return;

  const { remarks } = /** @type {{remarks: string[]}} */ (answer.result);
  for (const remark of remarks) {
    byId("remarks").append(make("li", "", prose(remark)));
  }
  const mark = version ? `-${version}` : "";
  save(answer.output, nameAfter(file, mark + (json ? ".json" : ".mztab")));
}
