//! The short remark on an invalid file, for commands that work on it anyway.

use std::path::Path;

use mztab_io::support::{counted, printable};
use mztab_io::{Code, Diagnostic, Input, Result, Severity};
use mztab_validate::Validator;

use crate::remark;

/// Up to this size, applying all rules takes no time that anyone notices.
const SMALL: u64 = 4 << 20;

/// All that is wrong with a small file. Of a large one, what reading it finds must do.
pub fn validate(input: &Input, path: &Path) -> Result<Option<Vec<Diagnostic>>> {
    let small = input.progress().1.is_some_and(|size| size <= SMALL)
        && path.extension().is_none_or(|extension| extension != "gz");
    small.then(|| Ok(Validator::default().validate(input)?.diagnostics)).transpose()
}

pub fn remark_on(input: &Input, done: &str, diagnostics: &[Diagnostic]) {
    let name = printable(input.name());
    // These change what is written, so they are said even where they are no error.
    let changes = |found: &&Diagnostic| {
        matches!(found.code, Code::GuessedEncoding | Code::TextBeforeMetadata | Code::DecimalComma)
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
