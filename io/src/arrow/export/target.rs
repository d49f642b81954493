//! One table on its way out, in whichever format.

use arrow_array::RecordBatch;

use crate::error::Result;
use crate::stream::output::Output;

/// Adds some rows to their file.
pub(super) type Append<'a> = Box<dyn FnOnce() -> Result<()> + Send + 'a>;

pub(super) trait Target<'o>: Sync {
    /// Does what any thread can do for rows of the source table. The rest is done in their order.
    fn prepare(&self, rows: RecordBatch) -> Result<Append<'_>>;

    /// Writes what comes after the rows.
    fn end(self: Box<Self>) -> Result<Ended<'o>>;
}

pub(super) struct Ended<'o> {
    /// It is not yet finished.
    pub(super) output: Output<'o>,
    /// How many cells got an apostrophe.
    pub(super) guarded_cells: u64,
}
