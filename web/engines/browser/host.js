// What the WebAssembly module calls. It reads the file piece by piece, so the file is never in memory.

/** @type {Blob} */
let input = new Blob();
/** @type {(share?: number) => void} */
let onProgress = () => {};
/** @type {Blob[]} */
let output = [];

/**
 * @param {Blob} file
 * @param {(share?: number) => void} watcher
 */
export function begin(file, watcher) {
  input = file;
  onProgress = watcher;
}

/**
 * Gives the number of bytes, which is 0 at the end.
 * @param {number} position
 * @param {Uint8Array} buffer
 */
export function readInput(position, buffer) {
  const piece = input.slice(position, position + buffer.length);
  const bytes = new Uint8Array(new FileReaderSync().readAsArrayBuffer(piece));
  buffer.set(bytes);
  const end = position + bytes.length;
  onProgress(end < input.size ? end / input.size : undefined);
  return bytes.length;
}

/** @param {Uint8Array<ArrayBuffer>} bytes They are the module's, and change after this call. */
export function writeOutput(bytes) {
  output.push(new Blob([bytes]));
}

export function takeOutput() {
  const whole = new Blob(output);
  output = [];
  return whole;
}
