//! What must hold for `fix` and `edit` on any tab file.

use std::collections::HashMap;

use mztab_io::{Code, Form, Output, Reader, Severity};
use mztab_model::spec::Role;
use mztab_validate::{Changes, FixOptions, Fixed, Question, Report, Validator};

use super::Verdict;
use crate::input;

/// The repairs that write the whole text anew, as it is read.
const OF_SAVING: [Code; 6] = [
    Code::ByteOrderMark,
    Code::NotUtf8,
    Code::GuessedEncoding,
    Code::WrongDelimiter,
    Code::EmptyFirstColumn,
    Code::LineEndInCell,
];

/// The output, and what `fix` says of it.
pub fn fixed(bytes: &[u8], how: &FixOptions) -> Result<(Vec<u8>, Fixed), String> {
    let mut text = Vec::new();
    let result = Validator::default().fix_with(
        &input(bytes),
        Output::stream("out", &mut text),
        Form::Tab,
        how,
    );
    let fixed = result.map_err(|error| format!("it validates, but is not fixed: {error}"))?;
    Ok((text, fixed))
}

/// Each question answered with its example.
pub fn examples(questions: &[Question]) -> Changes {
    let mut answers = Changes::default();
    for question in questions {
        answers.set(&question.key, &question.example);
    }
    answers
}

/// Whether a file is valid at each step.
#[derive(Clone, Copy, Debug, Default)]
pub struct Progress {
    /// As it came.
    pub before: bool,
    /// After the safe repairs.
    pub safe: bool,
    /// After the guesses too.
    pub guessed: bool,
    /// After the examples too.
    pub answered: bool,
}

/// Checks all the properties. `None` for what is no plain tab file.
pub fn hold_for(bytes: &[u8]) -> Result<Option<Progress>, String> {
    let Ok(before) = Validator::default().validate(&input(bytes)) else { return Ok(None) };
    let is_tab = Reader::new(bytes).is_ok_and(|reader| reader.form() == Form::Tab);
    if !is_tab || input(bytes).is_compressed().unwrap_or(true) {
        return Ok(None);
    }
    let safe = FixOptions::default();
    let guessing = safe.clone().with_guesses(true);
    let after_safe = fixing_is_sound(bytes, &before, &safe)?;
    let after_guesses = fixing_is_sound(bytes, &before, &guessing)?;
    let answered = examples_settle_all(bytes, &after_guesses, guessing)?;
    setting_changes_one_line(bytes, &before)?;
    Ok(Some(Progress {
        before: before.is_valid(),
        safe: after_safe.remaining.is_valid(),
        guessed: after_guesses.remaining.is_valid(),
        answered,
    }))
}

fn fixing_is_sound(bytes: &[u8], before: &Report, how: &FixOptions) -> Result<Fixed, String> {
    let (once, first) = fixed(bytes, how)?;
    changes_are_listed(bytes, &once, &first)?;
    if once == bytes {
        return Ok(first);
    }
    let after = Validator::default().validate(&input(&once)).map_err(|error| error.to_string())?;
    let old = errors(before);
    let new = errors(&after);
    if new.len() > old.len() || new.iter().any(|code| !old.contains(code)) {
        return Err(format!("the errors {old:?} have become {new:?}"));
    }
    measured_values_stay(bytes, &once)?;
    let (twice, second) = fixed(&once, how)?;
    if twice != once || !second.repaired.is_empty() {
        return Err(format!("fixing twice does more: {:?}", second.repaired));
    }
    Ok(first)
}

fn errors(report: &Report) -> Vec<Code> {
    let errors = report.diagnostics.iter().filter(|found| found.severity == Severity::Error);
    errors.map(|found| found.code).collect()
}

fn lines_of(bytes: &[u8]) -> impl Iterator<Item = &[u8]> {
    bytes.split(|byte| matches!(byte, b'\n' | b'\r'))
}

fn cells_of(line: &[u8]) -> impl Iterator<Item = &[u8]> {
    line.split(|byte| *byte == b'\t')
}

/// The lines of the input that the output has changed or dropped, whatever their order and that of their cells.
fn changed_lines(before: &[u8], after: &[u8]) -> u64 {
    let mut counts = HashMap::<Vec<&[u8]>, i64>::new();
    for line in lines_of(after) {
        *counts.entry(content_of(line)).or_default() += 1;
    }
    let mut changed = 0;
    for line in lines_of(before) {
        let count = counts.entry(content_of(line)).or_default();
        *count -= 1;
        changed += u64::from(*count < 0 && !line.is_empty());
    }
    changed
}

/// The cells of a line in order of their bytes, less the `null` that a new column brings.
fn content_of(line: &[u8]) -> Vec<&[u8]> {
    let mut cells: Vec<_> = cells_of(line).filter(|cell| cell != b"null").collect();
    cells.sort_unstable();
    cells
}

/// Without a repair no byte changes. With some, no more lines change than the list has places.
fn changes_are_listed(before: &[u8], after: &[u8], fixed: &Fixed) -> Verdict {
    if fixed.repaired.is_empty() != (before == after) {
        return Err(format!(
            "the list does not say whether anything changed: {:?}",
            fixed.repaired
        ));
    }
    if fixed.repaired.iter().any(|found| OF_SAVING.contains(&found.code)) {
        return Ok(());
    }
    let mut places = 0;
    for found in &fixed.repaired {
        // These may change a second line: a further piece of a list, a `colunit` line, another header.
        let of_two_lines =
            [Code::KeyVariant, Code::OptName, Code::UnknownColumn, Code::RepeatedHeader];
        let lines = if of_two_lines.contains(&found.code) { 2 } else { 1 };
        places += lines * found.count;
    }
    let changed = changed_lines(before, after);
    if changed > places {
        return Err(format!("{changed} lines have changed, but the list has {:?}", fixed.repaired));
    }
    Ok(())
}

/// The abundances of each row, table by table.
fn abundances(bytes: &[u8]) -> Result<HashMap<&'static str, Vec<Vec<u64>>>, String> {
    let mut tables = HashMap::<_, Vec<_>>::new();
    let mut reader = Reader::new(bytes).map_err(|error| error.to_string())?;
    while let Some(row) = reader.next_record().map_err(|error| error.to_string())? {
        let mut values = Vec::new();
        for (column, text) in row.iter() {
            if column.field().is_some_and(|field| field.role == Some(Role::Abundance)) {
                values.extend(text.and_then(|text| text.parse().ok()).map(f64::to_bits));
            }
        }
        tables.entry(row.header().table().prefix).or_default().push(values);
    }
    Ok(tables)
}

/// No row goes, and no abundance.
fn measured_values_stay(before: &[u8], after: &[u8]) -> Verdict {
    let new = abundances(after)?;
    for (prefix, rows) in abundances(before)? {
        let mut later = new.get(prefix).into_iter().flatten();
        for (row, number) in rows.iter().zip(1..) {
            if !later.any(|written| row.iter().all(|value| written.contains(value))) {
                return Err(format!("{prefix} row {number} is gone, or has other abundances"));
            }
        }
    }
    Ok(())
}

/// Returns whether the file is valid then.
fn examples_settle_all(bytes: &[u8], open: &Fixed, how: FixOptions) -> Result<bool, String> {
    if open.questions.is_empty() {
        return Ok(open.remaining.is_valid());
    }
    let (_, answered) = fixed(bytes, &how.with_answers(examples(&open.questions)))?;
    match answered.questions.first() {
        Some(question) => Err(format!("the examples leave open {question:?}")),
        None => Ok(answered.remaining.is_valid()),
    }
}

fn setting_changes_one_line(bytes: &[u8], before: &Report) -> Verdict {
    // The draft lacks the key, and the others are saved anew first.
    let exempt = [
        Code::DraftFormat,
        Code::NotUtf8,
        Code::WrongDelimiter,
        Code::EmptyFirstColumn,
        Code::LineEndInCell,
    ];
    if before.diagnostics.iter().any(|found| exempt.contains(&found.code)) {
        return Ok(());
    }
    const LINE: &[u8] = b"MTD\tcustom[999]\t[,, checked, yes]";
    let mut changes = Changes::default();
    changes.set("custom[999]", "[,, checked, yes]");
    let mut text = Vec::new();
    let result = Validator::default().edit(
        &input(bytes),
        Output::stream("out", &mut text),
        Form::Tab,
        &changes,
    );
    result.map_err(|error| format!("it is not edited: {error}"))?;

    let start = text
        .windows(LINE.len())
        .position(|window| window == LINE)
        .ok_or("the line is not there")?;
    let added = text.len().saturating_sub(bytes.len());
    // The line end is after the line, unless that is the last and the file had none.
    let without_line =
        |start: usize| [&text[..start], text.get(start + added..).unwrap_or_default()].concat();
    let ending = added.saturating_sub(LINE.len());
    if ending > 2
        || (without_line(start) != bytes && without_line(start.saturating_sub(ending)) != bytes)
    {
        return Err("setting one key has changed more than its line".to_owned());
    }
    Ok(())
}
