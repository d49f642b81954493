//! Writing a file afresh without filling in what only its author knows.

use std::io::Write;

use crate::convert::{Converted, jobs_to_copy};
use crate::error::Result;
use crate::options::{Completion, WriteOptions};
use crate::read::summary::FileSummary;
use crate::stream::input::Input;
use crate::write::pipeline::write_tables;

/// Like [`convert`](crate::convert), but a required column that the input lacks is added only if
/// its cells may be `null`.
///
/// # Errors
/// As for `convert`.
pub fn rewrite(
    input: &Input,
    out: impl Write + Send,
    options: impl Into<WriteOptions>,
) -> Result<Converted> {
    let options = WriteOptions { completion: Completion::Nullable, ..options.into() };
    let summary = FileSummary::of(input)?;
    let jobs = jobs_to_copy(&summary);
    let written = write_tables(input, &summary, summary.metadata(), &jobs, out, &options);
    Ok(Converted::of(written.map_err(|error| input.named(error))?))
}
