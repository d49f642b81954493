//! A PSM row that lists several proteins. The standard gives each a row of its own.

use mztab_io::rules::{Collector, Gap, Note, Scope};
use mztab_io::{Code, Edit, Header, Record, Repair};
use mztab_model::v1_0::fields::psm;

use super::column::FieldColumn;

/// More than this are no proteins of one peptide, and would swell the file.
const MAX_PROTEINS: usize = 1000;
/// The fields that differ from protein to protein.
const OF_EACH_PROTEIN: [&str; 5] = [psm::ACCESSION, psm::PRE, psm::POST, psm::START, psm::END];

/// Such a row shows by a list where a number or a single amino acid belongs.
pub(super) fn check(header: &Header, rows: &[Record<'_>], findings: &mut Collector) {
    let columns = OF_EACH_PROTEIN.map(|field| FieldColumn::of(header, field));
    let [accession, places @ ..] = columns;
    let is_list = |column: &&FieldColumn, row: &Record<'_>| column.has_byte(b',', row);
    for row in rows {
        let lists = places.iter().filter(|column| is_list(column, row));
        // One comma alone is as likely a thousands separator.
        if lists.clone().count() + usize::from(is_list(&&accession, row)) < 2 {
            continue;
        }
        findings.add(Code::SeveralProteins, Scope::Table(psm::ROW_PREFIX), || {
            let locations: Vec<_> = lists.map(|column| column.location(row)).collect();
            let message = "this row holds several proteins, or several places in one";
            let mut note = Note::at(locations[0].clone(), message)
                .help("give each a row of its own, with the same PSM_ID".to_owned())
                .repair(split(row, &columns));
            for location in &locations {
                note = note.leaving(Gap::at(location));
            }
            note
        });
    }
}

fn split(row: &Record<'_>, columns: &[FieldColumn]) -> Option<Repair> {
    let mut lists = Vec::new();
    for column in columns {
        if let Some(text) = column.text(row).filter(|text| text.contains(',')) {
            let items: Vec<_> = text.split(',').map(str::trim).take(MAX_PROTEINS + 1).collect();
            lists.push((column.location(row).column?, items));
        }
    }
    let count = lists.first()?.1.len();
    let fits = |items: &[&str]| items.len() == count && !items.contains(&"");
    if count > MAX_PROTEINS || !lists.iter().all(|(_, items)| fits(items)) {
        return None;
    }
    let accession = row.of_field(psm::ACCESSION).unwrap_or_default();
    if !accession.contains(',') && (accession.contains(';') || !are_places_of_peptide(row)) {
        return None;
    }
    let mut copies = Vec::new();
    for protein in 0..count {
        copies.push(lists.iter().map(|(cell, items)| (*cell, items[protein].to_owned())).collect());
    }
    let edit = Edit::Split { line: row.line_or_index(), copies };
    Some(Repair::guess("give each protein a row of its own", [edit]))
}

/// Whether each start and end fits the sequence, as when one protein has it several times.
fn are_places_of_peptide(row: &Record<'_>) -> bool {
    let positions = |field| {
        row.of_field(field)
            .unwrap_or_default()
            .split(',')
            .map(|item| item.trim().parse::<usize>().ok())
    };
    let length = row.of_field(psm::SEQUENCE).map(str::len);
    let length_of =
        |start: Option<usize>, end: Option<usize>| end?.checked_sub(start?)?.checked_add(1);
    length.is_some()
        && positions(psm::START)
            .zip(positions(psm::END))
            .all(|(start, end)| length_of(start, end) == length)
}
