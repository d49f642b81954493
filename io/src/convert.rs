//! Converting a file to the other form, or to its own canonical one.

use std::borrow::Cow;

use crate::diagnostic::Diagnostic;
use crate::error::{ErrorKind, Result};
use crate::options::WriteOptions;
use crate::read::summary::FileSummary;
use crate::stream::input::Input;
use crate::stream::output::Output;
use crate::write::pipeline::{TableJob, Written, copy_in_one_pass, write_tables};

/// What came of a conversion.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Converted {
    /// What reading the input found. `mztab-validate` finds all that is wrong.
    pub diagnostics: Vec<Diagnostic>,
    /// What the output does not hold, in words.
    pub dropped: Vec<String>,
    /// After a change of version, the keys that the output needs and the input could not give.
    pub missing: Vec<String>,
    /// Likewise, the keys whose absence draws only a warning.
    pub recommended: Vec<String>,
}

impl Converted {
    pub(crate) fn of(written: Written) -> Self {
        Self {
            diagnostics: written.findings.into_sorted(),
            dropped: written.dropped,
            ..Self::default()
        }
    }
}

/// Writes the input in canonical form, in bounded memory, and finishes the output.
///
/// ```
/// use mztab_io::{Form, Input, Output, convert};
///
/// let input = Input::bytes("study", "MTD\tmzTab-version\t2.0.0-M\nMTD\tmzTab-ID\tS1\n");
/// let mut json = Vec::new();
/// convert(&input, Output::stream("json", &mut json), Form::Json)?;
/// assert!(String::from_utf8_lossy(&json).contains(r#""mzTab-ID": "S1""#));
/// # Ok::<(), mztab_io::Error>(())
/// ```
///
/// # Errors
/// If the input cannot be read, is not mzTab or is past a limit; if writing fails; or if a value
/// has no form in the output.
pub fn convert(
    input: &Input,
    mut output: Output<'_>,
    options: impl Into<WriteOptions>,
) -> Result<Converted> {
    let written =
        write_canonical(input, &mut output, &options.into()).map_err(|error| input.named(error))?;
    output.finish()?;
    Ok(Converted::of(written))
}

fn write_canonical(
    input: &Input,
    output: &mut Output<'_>,
    options: &WriteOptions,
) -> Result<Written> {
    // Nearly every file is in order, so try that first wherever a mistake can be taken back.
    if output.can_restart() {
        let (reader, metadata) = input.reader_and_metadata()?;
        match copy_in_one_pass(reader, Cow::Owned(metadata), &mut *output, options) {
            // Metadata further down may yet settle what seemed to have no form.
            Err(error) if matches!(error.kind(), ErrorKind::OutOfOrder | ErrorKind::Unwritable) => {
                output.restart()?;
            }
            result => return result,
        }
    }
    let summary = FileSummary::of(input)?;
    if summary.is_in_order() {
        let metadata = Cow::Borrowed(summary.metadata());
        return copy_in_one_pass(summary.reader(input)?, metadata, output, options);
    }
    write_tables(input, &summary, summary.metadata(), &jobs_to_copy(&summary), output, options)
}

/// For each table, the job that writes its rows as they are.
pub(crate) fn jobs_to_copy(summary: &FileSummary) -> Vec<TableJob<'static>> {
    let mut jobs = Vec::new();
    for header in summary.headers() {
        jobs.push(TableJob {
            source: header.table(),
            header: header.clone(),
            make_rows: None,
            only_with_rows: false,
        });
    }
    jobs
}
