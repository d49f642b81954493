// The engine that runs jobs as WebAssembly, in workers.

export const whereabouts = "The file never leaves your computer: all work is done in this browser tab.";

/** The first is started at once, so that the first file need not wait for it. */
const idle = [startWorker()];

function startWorker() {
  const worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
  worker.onerror = () => {
    // It would never answer.
    idle.length = 0;
  };
  return worker;
}

/** @type {import("../../page/engine.js").Run} */
export function run(job, file, { signal, onProgress }) {
  const worker = idle.pop() ?? startWorker();
  return new Promise((resolve, reject) => {
    /**
     * A busy worker hears no message, so it can only be ended.
     * @param {unknown} reason
     */
    function giveUp(reason) {
      worker.onmessage = null;
      worker.terminate();
      reject(reason);
    }

    function release() {
      signal.onabort = null;
      idle.push(worker);
    }

    signal.onabort = () => giveUp(signal.reason);
    worker.onerror = () => giveUp(new Error("The validator could not be loaded. Reload the page."));
    /** @param {MessageEvent<import("./worker.js").Message>} event */
    worker.onmessage = ({ data }) => {
      switch (data.kind) {
        case "progress":
          onProgress(data.share);
          break;
        case "done":
          release();
          resolve(data);
          break;
        case "refused":
          release();
          reject(new Error(data.message));
          break;
        case "broken":
          giveUp(new Error(data.message));
          break;
      }
    };
    worker.postMessage({ job, file });
  });
}
