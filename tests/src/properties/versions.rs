//! A conversion between versions adds no error or warning but for what it lists.

use mztab_io::{Code, Converted, Diagnostic, Form, Loss, Severity};
use mztab_model::Version;
use mztab_validate::Report;

use super::{Verdict, convert, open, refusals, report_on_output};
use crate::{codes, written};

pub(super) fn add_no_fault(bytes: &[u8], before: &Report) -> Verdict {
    let mut known = codes(before);
    // A column that is added draws other messages than one that is missing.
    match convert(bytes, Form::Tab) {
        Ok(tab) => known.extend(codes(&report_on_output(&tab)?)),
        // Those cannot be learnt from a file that has no tab form.
        Err(_) if known.contains(&Code::MissingColumn) => return Ok(()),
        Err(_) => {}
    }
    // Rows without a header are of no table at all where the target lacks theirs.
    if known.contains(&Code::MissingHeader) {
        known.push(Code::UnknownLine);
    }
    // These are held back behind a reference to nothing, which the target may have no key for.
    if known.contains(&Code::UnknownReference) {
        known.push(Code::UndeclaredIndex);
    }
    if known.contains(&Code::UndeclaredIndex) {
        known.push(Code::OptName);
    }
    for target in targets_of(before.version) {
        let input = open(bytes);
        let result = written(|out| mztab_io::migrate(&input, out, *target, Loss::Allow, Form::Tab));
        let (output, converted) = match result {
            Ok(done) => done,
            Err(error) if refusals::is_listed(&error, before, Form::Tab) => continue,
            Err(error) => return Err(format!("it does not convert to {target}: {error}")),
        };
        let after = report_on_output(&output)?;
        if is_beyond_comparison(before, &after, *target) {
            continue;
        }
        for new in after.diagnostics.iter().filter(|found| found.severity > Severity::Info) {
            let was_there = known.contains(&new.code) || is_on_reported_name(new, before);
            let is_new_rule = rules_gained(before.version).contains(&new.code)
                || is_on_name_that_became_a_parameter(new, before.version)
                || is_on_level_that_was_not_stated(new, before.version);
            if !was_there && !is_new_rule && !is_listed(new, &converted) {
                return Err(format!("{} to {target} adds {new}", before.version));
            }
        }
    }
    Ok(())
}

fn is_beyond_comparison(before: &Report, after: &Report, target: Version) -> bool {
    let has = |report: &Report, code| codes(report).contains(&code);
    // The cells of such a row were not judged, and conversion may have put them elsewhere.
    let is_misaligned = [Code::RowWidth, Code::TruncatedFile, Code::TabInValue]
        .iter()
        .any(|code| has(before, *code));
    // The keys of other formats may outnumber what is left of the file's own.
    let is_outvoted = after.version != target
        && (has(before, Code::UnknownKey) || has(before, Code::UnknownMember));
    (is_misaligned && has(after, Code::RowWidth)) || is_outvoted
}

fn targets_of(version: Version) -> &'static [Version] {
    match version {
        Version::V1_0Draft => &[Version::V1_0],
        Version::V2_0 => &[Version::V2_1],
        Version::V2_1 => &[Version::V2_0],
        _ => &[Version::V2_0, Version::V2_1],
    }
}

/// The rules that only the target has, which content that is carried over as it is may break.
/// `docs/versions.md` lists them, and the command names those that are broken.
fn rules_gained(source: Version) -> &'static [Code] {
    match source {
        Version::V2_0 => &[
            Code::ForeignKey,
            Code::IrregularProfile,
            Code::MissingExpectedTable,
            Code::InvalidUri,
        ],
        Version::V2_1 => &[Code::MissingTable, Code::UnlinkedRow, Code::InvalidUri],
        Version::V1_0Draft => &[
            Code::FormulaNotation,
            Code::ModificationSyntax,
            Code::SoftwareVersion,
            Code::InvalidNumber,
            Code::NullNotAllowed,
        ],
        _ => &[
            Code::MissingTable,
            Code::MissingExpectedTable,
            Code::IrregularProfile,
            Code::MissingReliability,
            Code::UnlinkedRow,
            Code::FormulaNotation,
            Code::InfiniteNumber,
            Code::ChargeSign,
            Code::TermNotAllowed,
            Code::TermNotRecommended,
            Code::UndeclaredVocabulary,
            Code::RetentionMinutes,
            Code::ListLength,
            Code::InvalidUri,
        ],
    }
}

/// The name of a study variable is text in 2.0. In brackets, 2.1 judges it as a parameter.
fn is_on_name_that_became_a_parameter(new: &Diagnostic, source: Version) -> bool {
    let Some((key, _)) = new.message.split_once(" has `[") else { return false };
    source == Version::V2_0 && key.starts_with("study_variable[") && key.ends_with(']')
}

/// 1.0 has no MS level, so the column that mzTab-M demands has the term without a value.
fn is_on_level_that_was_not_stated(new: &Diagnostic, source: Version) -> bool {
    source == Version::V1_0
        && new.message.starts_with("ms_level has `[MS, MS:1000511, ms level, ]`")
}

/// A key or column that was at fault may be so in another way, as when the target knows it.
fn is_on_reported_name(new: &Diagnostic, before: &Report) -> bool {
    let name_in = |found: &Diagnostic| {
        let first_word = found.message.split(' ').next().unwrap_or_default();
        let name = first_word.replace(|c: char| c.is_ascii_digit() || "`[]".contains(c), "");
        Some(name).filter(|name| !["a", "the", "there", "this"].contains(&name.as_str()))
    };
    name_in(new).is_some() && before.diagnostics.iter().any(|old| name_in(old) == name_in(new))
}

fn is_listed(new: &Diagnostic, converted: &Converted) -> bool {
    let mut keys = converted.missing.iter().chain(&converted.recommended);
    match new.code {
        Code::MissingKey | Code::MissingExpectedKey | Code::MissingRecommendedKey => {
            keys.any(|key| new.message.contains(key.as_str()))
        }
        // An element that has none of its keys is declared by a line without a value.
        Code::EmptyValue | Code::ForeignKey => {
            let element = new.message.split('`').nth(1).filter(|key| key.ends_with(']'));
            element.is_some_and(|element| keys.any(|key| key.starts_with(element)))
        }
        Code::NullNotAllowed => converted.dropped.iter().any(|what| what.starts_with("null as")),
        _ => false,
    }
}
