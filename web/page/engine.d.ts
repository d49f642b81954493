// What the page needs of an engine. A site has one from ../engines as engine.js.

export interface Watcher {
  signal: AbortSignal;
  /** The share is of the present pass over the file. It is left out while nothing is known. */
  onProgress: (share?: number) => void;
}

export interface Answer {
  /** What `Job::run` gives. */
  result: unknown;
  output: Blob;
}

/** Rejects with a message for the user, or with the reason of the signal. */
export type Run = (job: object, file: File, watcher: Watcher) => Promise<Answer>;

export const run: Run;
/** Tells the user where the file goes. */
export const whereabouts: string;
