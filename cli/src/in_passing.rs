//! The short remark on an invalid file, for commands that work on it anyway.

use mztab_io::wording::{counted, printable};
use mztab_io::{Code, Diagnostic, Form, Input, Location, Loss, Output, Result, Severity};
use mztab_model::Version;
use mztab_validate::{Report, Validator};

use crate::terminal::remark;

/// Up to this size, applying all rules takes no time that anyone notices.
const SMALL: u64 = 4 << 20;

/// All that is wrong with a small file. Of a large one, what reading it finds must do.
pub fn validate(input: &Input) -> Result<Option<Vec<Diagnostic>>> {
    let (_, size) = input.progress();
    if size.is_none_or(|size| size > SMALL) || input.is_compressed()? {
        return Ok(None);
    }
    Ok(Some(Validator::default().validate(input)?.diagnostics))
}

/// One diagnostic for each rule that a small file breaks only once it is of another version.
/// Missing keys are left out, since the conversion lists those itself.
pub fn newly_broken(input: &Input, before: &[Diagnostic], version: Version) -> Vec<Diagnostic> {
    // A failure comes again, and is reported, in the conversion itself.
    let Ok(report) = report_after_migration(input, version) else { return Vec::new() };
    let mut said = vec![Code::MissingKey, Code::MissingExpectedKey, Code::MissingRecommendedKey];
    said.extend(before.iter().map(|found| found.code));
    let mut broken = Vec::new();
    for mut found in report.diagnostics {
        if found.severity > Severity::Info && !said.contains(&found.code) {
            said.push(found.code);
            // The output may have another form, and so other places.
            found.location = Location::default();
            broken.push(found);
        }
    }
    broken
}

fn report_after_migration(input: &Input, version: Version) -> Result<Report> {
    let mut text = Vec::new();
    mztab_io::migrate(input, Output::stream("", &mut text), version, Loss::Allow, Form::Tab)?;
    Validator::default().validate(&Input::bytes("", text))
}

/// Names each rule that the output breaks, and the input did not.
pub fn remark_on_new_errors(output: &Input, before: &[Diagnostic]) -> Result<()> {
    for found in Validator::default().validate(output)?.diagnostics {
        if found.severity == Severity::Error && !before.iter().any(|old| old.code == found.code) {
            remark(format_args!("{} now has {found}", printable(output.name())));
        }
    }
    Ok(())
}

/// The output no longer shows these, so they are said even where they are no error.
const OF_CHANGES: [Code; 6] = [
    Code::GuessedEncoding,
    Code::TextBeforeMetadata,
    Code::DecimalComma,
    Code::LineEndInCell,
    Code::NoLastLineEnd,
    Code::UnknownMember,
];

/// First those by which rows are no rows, then those by which cells have no value.
const OF_LOST_DATA: [Code; 5] = [
    Code::TruncatedFile,
    Code::SpaceForTab,
    Code::MissingHeader,
    Code::RowWidth,
    Code::InvalidNumber,
];

pub fn remark_on(input: &Input, done: &str, diagnostics: &[Diagnostic]) {
    let name = printable(input.name());
    for found in diagnostics.iter().filter(|found| OF_CHANGES.contains(&found.code)) {
        remark(format_args!("{name}: {found}"));
    }
    let errors: Vec<_> =
        diagnostics.iter().filter(|found| found.severity == Severity::Error).collect();
    let of_lost_data =
        OF_LOST_DATA.iter().find_map(|code| errors.iter().find(|found| found.code == *code));
    if let Some(gravest) = of_lost_data.or(errors.first()) {
        let count = counted(errors.len() as u64, "error");
        remark(format_args!(
            "{name} was {done}; the input itself is invalid: `mztab validate` lists {count} or more, such as {gravest}"
        ));
    }
}
