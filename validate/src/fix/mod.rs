//! The repairs that need no guess.
//!
//! Canonical writing makes most of them: spelling, order, padding, quoting, empty cells and the
//! notation of numbers. This adds the ones that change the text of a value or a name.

mod changes;
mod claims;

use std::fs::File;
use std::io::{self, Seek};

use mztab_io::{Code, Diagnostic, Form, Input, Location, Output, Result, WriteOptions};

use self::changes::write_repaired;
use self::claims::repaired;
use crate::report::Report;
use crate::validator::Validator;

/// What came of repairing a file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Fixed {
    /// The diagnostics of the input that were mended, with the count of mended places.
    pub repaired: Vec<Diagnostic>,
    /// What is left, located in the output.
    pub remaining: Report,
}

impl Validator {
    /// Writes the input with all safe repairs made, and finishes the output. It never invents a value.
    ///
    /// # Errors
    /// If the input cannot be read, is not mzTab or is past a limit, or writing fails.
    pub fn fix(
        &self,
        input: &Input,
        mut output: Output<'_>,
        options: impl Into<WriteOptions>,
    ) -> Result<Fixed> {
        let options = options.into();
        let before = self.validate_all(input)?;
        let open_end = find(&before, Code::NoLastLineEnd);

        // The result is validated before it is handed over, and the output cannot be read back.
        let mut result = tempfile::tempfile()?;
        write_repaired(input, Output::stream("the temporary copy", &mut result), &options)?;
        if open_end.is_some()
            && options.form() == Form::Tab
            && find(&before, Code::SectionOrder).is_none()
        {
            // A line end would only hide that the file may be cut off.
            result.set_len(result.metadata()?.len().saturating_sub(1))?;
        }
        let mut remaining = self.validate_result(input, &mut result)?;
        if let Some(open_end) = open_end
            && find(&remaining, Code::NoLastLineEnd).is_none()
        {
            // The output cannot show it, but it is no more mended for that.
            let mut unplaced = open_end.clone();
            unplaced.location = Location::default();
            remaining.diagnostics.push(unplaced);
        }

        result.rewind()?;
        io::copy(&mut result, &mut output)?;
        output.finish()?;
        let remaining = self.without_ignored(remaining);
        let repaired = repaired(self.without_ignored(before).diagnostics, &remaining);
        Ok(Fixed { repaired, remaining })
    }

    fn validate_result(&self, input: &Input, result: &mut File) -> Result<Report> {
        result.rewind()?;
        let written = Input::stream(input.name(), result.try_clone()?).for_one_pass();
        self.validate_all(&written.with_options(input.options().clone().for_own_output()))
    }
}

fn find(report: &Report, code: Code) -> Option<&Diagnostic> {
    report.diagnostics.iter().find(|found| found.code == code)
}
