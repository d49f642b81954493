// Runs one job at a time, and shows its progress or its failure.

import { byId, find, prose } from "./dom.js";
import { run } from "./engine.js";

/** @type {AbortController | null} */
let running = null;

/**
 * Takes the place of any job that is running. Gives null if it fails or is cancelled.
 * @param {string} doing Such as "Checking".
 * @param {object} job
 * @param {File} file
 */
export async function work(doing, job, file) {
  running?.abort();
  const own = new AbortController();
  running = own;
  byId("failed").hidden = true;
  byId("running").hidden = false;
  byId("status").textContent = `${doing} ${file.name}…`;
  showProgress();
  try {
    const watcher = { signal: own.signal, onProgress: showProgress };
    const answer = await run({ ...job, rules: chosenRules() }, file, watcher);
    return own.signal.aborted ? null : answer;
  } catch (error) {
    if (!own.signal.aborted) showFailure(error instanceof Error ? error.message : String(error));
    return null;
  } finally {
    if (running === own) byId("running").hidden = true;
  }
}

/** @param {string} message */
export function showFailure(message) {
  byId("again").hidden = true;
  byId("failed").hidden = false;
  byId("failure").replaceChildren(prose(message));
}

export function chosenRules() {
  const form = new FormData(find("rules", HTMLFormElement));
  return { ...Object.fromEntries(form), strict: form.has("strict") };
}

/** @param {number} [share] */
function showProgress(share) {
  const bar = find("progress", HTMLProgressElement);
  if (share === undefined) {
    bar.removeAttribute("value");
  } else {
    bar.value = share;
  }
}

function cancel() {
  if (byId("running").hidden) {
    byId("failed").hidden = true;
    return;
  }
  running?.abort();
  showFailure("The work was cancelled.");
  byId("again").hidden = false;
  byId("again").focus();
}

byId("cancel").onclick = cancel;
byId("dismiss").onclick = () => {
  byId("failed").hidden = true;
};
document.addEventListener("keydown", (event) => {
  if (event.key === "Escape") cancel();
});
