//! Makes the text of many rows on several threads.

use std::io::Write;

use crate::error::Result;
use crate::limits::BATCH_CELLS;
use crate::options::ReadOptions;
use crate::parallel::{self, Stages};

/// Writes what `append` makes of each item, in their order. Each has about `width` cells.
pub fn write_in_order<T: Sync>(
    items: &[T],
    width: usize,
    options: &ReadOptions,
    out: &mut (dyn Write + Send),
    append: impl Fn(&T, &mut String) -> Result<()> + Sync,
) -> Result<()> {
    let mut batches = items.chunks(BATCH_CELLS.div_ceil(4 * width.max(1)));
    let threads = options.threads().min(batches.len());
    let stages = Stages {
        next: || options.check_deadline().map(|()| batches.next()),
        is_large: |_: &&[T]| false,
        work: |batch: &[T]| {
            let mut text = String::new();
            for item in batch {
                append(item, &mut text)?;
            }
            Ok(text)
        },
        take: |text: String| Ok(out.write_all(text.as_bytes())?),
    };
    parallel::run(threads.max(1), stages)
}
