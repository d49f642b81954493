//! The rules on lists of references in the metadata.

use foldhash::HashSet;
use mztab_io::rules::Collector;
use mztab_io::{Certainty, Code, Entry, MetadataLines, Repair};
use mztab_model::Version;
use mztab_model::spec::{Field, Kind, Shape};
use mztab_model::text::{parse_reference, split_references};
use mztab_model::v1_0::fields::{assay, metadata as key};

use crate::reporter::{Problem, ValueReporter};

/// The indices that a line of references names.
pub(crate) fn targets(entry: &Entry) -> impl Iterator<Item = u32> {
    let target = entry.field().and_then(|field| field.target).unwrap_or_default();
    split_references(entry.value()).filter_map(move |item| parse_reference(item, target))
}

pub(super) fn check(lines: &MetadataLines, findings: &mut Collector) {
    let is_list =
        |field: &&Field| field.kind == Kind::Reference && matches!(field.shape, Shape::List(_));
    for entry in lines.entries() {
        let Some(field) = entry.field().filter(is_list) else { continue };
        let mut reporter = ValueReporter::entry(entry, findings);
        check_separator(entry, field, &mut reporter);
        check_repeats(entry, field, &mut reporter);
        if lines.version() == Version::V1_0
            && entry.is(&[key::ASSAY, assay::MS_RUN_REF])
            && targets(entry).nth(1).is_some()
        {
            reporter.fault(Code::SeveralRuns, entry.value(), || "but an assay has one run");
        }
    }
}

fn check_separator(entry: &Entry, field: &Field, reporter: &mut ValueReporter<'_>) {
    let (wrong, name) = if field.separator() == '|' { (',', "bars") } else { ('|', "commas") };
    // JSON has arrays, and no separators.
    if entry.value().contains(wrong) && entry.location().line.is_some() {
        reporter.fault(Code::ListSeparator, entry.value(), || {
            let items = split_references(entry.value());
            Problem::new(format!("but its items take {name} between them")).repaired(listing(
                items,
                Certainty::Safe,
                entry,
                field,
            ))
        });
    }
}

fn check_repeats(entry: &Entry, field: &Field, reporter: &mut ValueReporter<'_>) {
    let mut seen = HashSet::default();
    let Some(repeated) = targets(entry).find(|id| !seen.insert(*id)) else { return };
    let target = field.target.unwrap_or_default();
    reporter.fault(Code::RepeatedReference, entry.value(), || {
        seen.clear();
        let firsts = split_references(entry.value())
            .filter(|item| seen.insert(parse_reference(item, target).unwrap_or_default()));
        Problem::new(format!("which names {target}[{repeated}] twice")).repaired(listing(
            firsts,
            Certainty::Guess,
            entry,
            field,
        ))
    });
}

fn listing<'a>(
    items: impl Iterator<Item = &'a str>,
    certainty: Certainty,
    entry: &Entry,
    field: &Field,
) -> Option<Repair> {
    let list = items.collect::<Vec<_>>().join(&field.separator().to_string());
    entry.has_own_line().then(|| Repair::write(certainty, &entry.value_location(), &list))
}
