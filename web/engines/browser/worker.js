// Runs one job after another in the WebAssembly module.

import { begin, takeOutput } from "./host.js";
import load, { run } from "./mztab.js";

/**
 * After "broken", the module cannot be used again.
 * @typedef {{kind: "progress", share?: number}
 *   | {kind: "done", result: unknown, output: Blob}
 *   | {kind: "refused" | "broken", message: string}} Message
 */

const MODULE = new URL("mztab_bg.wasm", import.meta.url);
/** @type {Promise<string | null>} */
const failureToLoad = load({ module_or_path: MODULE }).then(() => null, String);

/** @param {MessageEvent<{job: object, file: File}>} event */
self.onmessage = async ({ data: { job, file } }) => {
  const failure = await failureToLoad;
  if (failure) {
    send({ kind: "broken", message: `The validator could not be loaded. Reload the page. (${failure})` });
  } else {
    send(outcomeOf(job, file));
  }
};

/**
 * @param {object} job
 * @param {File} file
 * @returns {Message}
 */
function outcomeOf(job, file) {
  begin(file, (share) => send({ kind: "progress", share }));
  try {
    const result = JSON.parse(run(JSON.stringify(job), file.name));
    return { kind: "done", result, output: takeOutput() };
  } catch (thrown) {
    takeOutput();
    if (typeof thrown === "string") return { kind: "refused", message: thrown };
    const advice = "It may need more memory than a browser gives; the command `mztab` has no such limit.";
    return { kind: "broken", message: `The work on ${file.name} broke off. ${advice} (${thrown})` };
  }
}

/** @param {Message} message */
function send(message) {
  self.postMessage(message);
}
