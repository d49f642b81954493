// What `cargo xtask web` generates from web/wasm as mztab.js.

export default function load(from: { module_or_path: URL }): Promise<unknown>;
/** Throws a string for the user if the job cannot be done. */
export function run(job: string, name: string): string;
