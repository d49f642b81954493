//! The remedy of a PSM row that lists several proteins. The standard gives each a row of its own.

use mztab_io::rules::Collector;
use mztab_io::{Code, Edit, Header, Record, Repair};
use mztab_model::v1_0::fields::psm;

use super::column::FieldColumn;

/// More than this are no proteins of one peptide, and would swell the file.
const MAX_PROTEINS: usize = 1000;
/// The fields that differ from protein to protein.
const OF_EACH_PROTEIN: [&str; 5] = [psm::ACCESSION, psm::PRE, psm::POST, psm::START, psm::END];

/// Such a row shows by a list where a number or a single amino acid belongs.
pub(super) fn attach_repairs(header: &Header, rows: &[Record<'_>], findings: &mut Collector) {
    if header.table().prefix != psm::ROW_PREFIX || findings.is_empty() {
        return;
    }
    let columns = OF_EACH_PROTEIN.map(|field| FieldColumn::of(header, field));
    for code in [Code::InvalidNumber, Code::PeptideSequence] {
        findings.attach(code, |at| {
            let row = &rows[rows.binary_search_by_key(&at.line?, Record::line_or_index).ok()?];
            let is_on_a_list = columns.iter().any(|column| column.location(row) == *at);
            if is_on_a_list { split(row, &columns) } else { None }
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
