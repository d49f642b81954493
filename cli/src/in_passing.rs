//! The short remark on an invalid file, for commands that work on it anyway.

use mztab_io::support::{counted, is_compressed, printable};
use mztab_io::{Code, Diagnostic, Form, Input, Location, Loss, Output, Result, Severity};
use mztab_model::Version;
use mztab_validate::Validator;

use crate::remark;

/// Up to this size, applying all rules takes no time that anyone notices.
const SMALL: u64 = 4 << 20;

/// All that is wrong with a small file. Of a large one, what reading it finds must do.
pub fn validate(input: &Input) -> Result<Option<Vec<Diagnostic>>> {
    let small = input.progress().1.is_some_and(|size| size <= SMALL) && !is_compressed(input)?;
    small.then(|| Ok(Validator::default().validate(input)?.diagnostics)).transpose()
}

/// One diagnostic for each rule that a small file breaks only once it is of another version.
/// Missing keys are left out, since the conversion lists those itself.
pub fn newly_broken(input: &Input, before: &[Diagnostic], version: Version) -> Vec<Diagnostic> {
    let mut text = Vec::new();
    let output = Output::stream("", &mut text);
    let report = mztab_io::migrate(input, output, version, Loss::Allow, Form::Tab)
        .and_then(|_| Validator::default().validate(&Input::bytes("", text)));
    // A failure comes again, and is reported, in the conversion itself.
    let Ok(report) = report else { return Vec::new() };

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

pub fn remark_on(input: &Input, done: &str, diagnostics: &[Diagnostic]) {
    let name = printable(input.name());
    // The output no longer shows these, so they are said even where they are no error.
    let changes = |found: &&Diagnostic| {
        matches!(
            found.code,
            Code::GuessedEncoding
                | Code::TextBeforeMetadata
                | Code::DecimalComma
                | Code::LineEndInCell
                | Code::NoLastLineEnd
                | Code::UnknownMember
        )
    };
    diagnostics.iter().filter(changes).for_each(|found| remark(format_args!("{name}: {found}")));
    let errors: Vec<_> =
        diagnostics.iter().filter(|found| found.severity == Severity::Error).collect();
    // First those by which rows are no rows, then those by which cells have no value.
    let telling = [
        Code::TruncatedFile,
        Code::SpaceForTab,
        Code::MissingHeader,
        Code::RowWidth,
        Code::InvalidNumber,
    ];
    let loses_data =
        telling.iter().find_map(|code| errors.iter().find(|found| found.code == *code));
    if let Some(gravest) = loses_data.or(errors.first()) {
        let count = counted(errors.len() as u64, "error");
        remark(format_args!(
            "{name} was {done}, but is invalid: `mztab validate` lists {count} or more, such as {gravest}"
        ));
    }
}
