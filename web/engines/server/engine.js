// The engine that sends jobs to `mztab serve`.

/** @type {{bytes: number, inWords: string}} */
const limit = await (await fetch("page/limit")).json();

export const whereabouts =
  `A file of up to ${limit.inWords} goes only to the "mztab serve" that shows this page, which keeps nothing.`;

/** @type {import("../../page/engine.js").Run} */
export async function run(job, file, watcher) {
  if (file.size > limit.bytes) {
    throw new Error(`${file.name} is larger than this server takes. Start it with a higher --max-upload.`);
  }
  const request = await send(new Blob([JSON.stringify(job), "\n", file]), file.name, watcher);
  /** @type {Blob} */
  const body = request.response;
  if (request.status !== 200) {
    const text = await body.text();
    const isOurs = body.type === "application/json";
    throw new Error(isOurs ? JSON.parse(text).message : `The server answered ${request.status}. ${text}`);
  }
  const length = Number(request.getResponseHeader("x-output-length"));
  return { output: body.slice(0, length), result: JSON.parse(await body.slice(length).text()) };
}

/**
 * Unlike `fetch`, this tells how far an upload is.
 * @param {Blob} body
 * @param {string} name
 * @param {import("../../page/engine.js").Watcher} watcher
 * @returns {Promise<XMLHttpRequest>}
 */
function send(body, name, { signal, onProgress }) {
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.open("POST", `page/job?${new URLSearchParams({ name })}`);
    request.responseType = "blob";
    request.upload.onprogress = (event) => onProgress(event.loaded / body.size);
    request.upload.onload = () => onProgress();
    request.onload = () => resolve(request);
    request.onabort = () => reject(signal.reason);
    request.onerror = () => {
      const advice = 'Check that "mztab serve" is still running, and choose the file again if it has changed.';
      reject(new Error(`${name} could not be sent. ${advice}`));
    };
    signal.onabort = () => request.abort();
    request.send(body);
  });
}
