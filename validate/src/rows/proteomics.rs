//! The rules that relate the cells of an mzTab 1.0 row to one another.

use mztab_io::rules::{Collector, fingerprint};
use mztab_io::{Code, Header, Record};
use mztab_model::Version;
use mztab_model::text::{
    ModificationText, SiteText, split_modifications, split_spectrum_reference,
};
use mztab_model::v1_0::fields::{metadata as key, peptide, protein, psm, small_molecule};

use super::column::{FieldColumn, bar_items, count_items};
use super::masses::positive_number;
use super::modifications::ModificationRules;
use super::plausibility::read_formula;
use super::several_proteins;
use super::study::Study;
use crate::links::{BlockLinks, ColumnMentions, Mention};
use crate::vocabulary::rules::TermRules;

const DECOY_COLUMN: &str = "MS:1002217";

pub(super) fn check(
    header: &Header,
    rows: &[Record<'_>],
    study: &Study,
    terms: &TermRules<'_>,
    links: &mut BlockLinks,
    findings: &mut Collector,
) {
    let prefix = header.table().prefix;
    if prefix == protein::ROW_PREFIX {
        links.proteins = listed_proteins(header, rows);
    }
    if prefix == peptide::ROW_PREFIX || prefix == psm::ROW_PREFIX {
        links.named_proteins = named_proteins(header, rows);
        check_peptides(header, rows, findings);
    }
    if header.version() == Version::V1_0 {
        check_as_released(header, rows, study, terms, findings);
    }
    for (position, column) in header.columns().iter().enumerate() {
        if column.is_optional() && column.name().contains(DECOY_COLUMN) {
            check_decoy_flags(FieldColumn::at(position), rows, findings);
        }
    }
}

/// The rules that the draft did not have.
fn check_as_released(
    header: &Header,
    rows: &[Record<'_>],
    study: &Study,
    terms: &TermRules<'_>,
    findings: &mut Collector,
) {
    let prefix = header.table().prefix;
    match prefix {
        protein::ROW_PREFIX => check_sites_of_proteins(header, rows, findings),
        peptide::ROW_PREFIX => check_windows(header, rows, findings),
        psm::ROW_PREFIX => several_proteins::check(header, rows, findings),
        _ => check_molecules(header, rows, findings),
    }
    if prefix != small_molecule::ROW_PREFIX {
        let mut rules = ModificationRules::new(header, &study.search, terms);
        for row in rows {
            rules.check(row, findings);
        }
    }
    check_spectra(header, rows, findings);
    check_addresses(header, rows, study, findings);
}

/// The fingerprints of all accessions that the rows stand for.
fn listed_proteins(header: &Header, rows: &[Record<'_>]) -> Vec<u64> {
    let accession = FieldColumn::of(header, protein::ACCESSION);
    let members = FieldColumn::of(header, protein::AMBIGUITY_MEMBERS);
    let mut proteins = Vec::new();
    for row in rows {
        if let Some(accession) = accession.text(row) {
            proteins.push(fingerprint(accession));
            // Forms of one protein are told apart as `P12345[1]`, and their peptides name `P12345`.
            if accession.ends_with(']')
                && let Some((bare, _)) = accession.rsplit_once('[')
            {
                proteins.push(fingerprint(bare));
            }
        }
        if let Some(members) = members.text(row) {
            proteins.extend(members.split(',').map(str::trim).map(fingerprint));
        }
    }
    proteins
}

fn named_proteins(header: &Header, rows: &[Record<'_>]) -> Option<ColumnMentions> {
    let position = FieldColumn::of(header, psm::ACCESSION).position?;
    let mut list = Vec::with_capacity(rows.len());
    for row in rows {
        let Some(text) = row.cell(position) else { continue };
        // Some producers list all proteins of a peptide in one row; the first stands for them.
        let comma = if row.glance(position).has(b',') { text.find(',') } else { None };
        let first = &text[..comma.unwrap_or(text.len())];
        list.push(Mention { id: fingerprint(first), row: row.line_or_index() });
    }
    Some(ColumnMentions { position, list })
}

fn check_sites_of_proteins(header: &Header, rows: &[Record<'_>], findings: &mut Collector) {
    let modifications = FieldColumn::of(header, protein::MODIFICATIONS);
    for row in rows {
        if modifications
            .text(row)
            .is_some_and(|text| split_modifications(text).any(has_doubtful_site))
        {
            modifications.fault(
                row,
                findings,
                Code::ModificationSyntax,
                || "but the sites of a protein are neither ambiguous nor scored",
            );
        }
    }
}

fn has_doubtful_site(modification: ModificationText<'_>) -> bool {
    let mut sites = modification.sites();
    let is_scored = matches!(sites.next(), Some(Ok(SiteText { score: Some(_), .. })));
    is_scored || sites.next().is_some()
}

fn check_peptides(header: &Header, rows: &[Record<'_>], findings: &mut Collector) {
    let sequence = FieldColumn::of(header, psm::SEQUENCE);
    let modifications = FieldColumn::of(header, psm::MODIFICATIONS);
    let flanks = [FieldColumn::of(header, psm::PRE), FieldColumn::of(header, psm::POST)];
    let start = FieldColumn::of(header, psm::START);
    let end = FieldColumn::of(header, psm::END);
    for row in rows {
        for flank in flanks {
            if flank.text(row).is_some_and(|text| !matches!(text.as_bytes(), [b'A'..=b'Z' | b'-']))
            {
                flank.fault(
                    row,
                    findings,
                    Code::PeptideSequence,
                    || "which is neither one amino acid nor `-`",
                );
            }
        }
        if start.text(row) == Some("1")
            && flanks[0].text(row).is_some_and(|text| matches!(text.as_bytes(), [b'A'..=b'Z']))
        {
            flanks[0].fault(
                row,
                findings,
                Code::PeptideRange,
                || "but no residue comes before the start, which is 1",
            );
        }
        let Some(residues) = sequence.text(row) else { continue };
        if sequence.capitals(row).is_none() {
            sequence.fault(
                row,
                findings,
                Code::PeptideSequence,
                || "which holds more than the letters of amino acids",
            );
            continue;
        }
        let length = residues.len();
        if let Some(position) =
            modifications.text(row).and_then(|text| position_beyond(text, length + 1))
        {
            modifications.fault(row, findings, Code::ModificationPosition, || {
                format!("but a peptide of {length} residues has no position {position}")
            });
        }
        check_range(start, end, length, row, findings);
    }
}

#[inline]
fn check_range(
    start: FieldColumn,
    end: FieldColumn,
    length: usize,
    row: &Record<'_>,
    findings: &mut Collector,
) {
    match (start.integer(row), end.integer(row)) {
        (Some(from), Some(to)) if from < 1 || to.checked_sub(from) != Some(length as i64 - 1) => {
            start.fault(row, findings, Code::PeptideRange, || {
                format!(
                    "and the end is {to}, but the peptide has {length} residues, counted from 1"
                )
            });
        }
        (Some(..1), None) => {
            start.fault(row, findings, Code::PeptideRange, || "but residues count from 1")
        }
        (None, Some(to)) if to < length as i64 => {
            end.fault(row, findings, Code::PeptideRange, || {
                format!("but the peptide has {length} residues, counted from 1")
            })
        }
        _ => {}
    }
}

/// The highest position of a modification, if it is past `last`.
#[inline]
fn position_beyond(modifications: &str, last: usize) -> Option<u32> {
    let mut highest = 0;
    for modification in split_modifications(modifications) {
        for site in modification.sites().flatten() {
            highest = highest.max(site.position.unwrap_or(0));
        }
    }
    (highest as usize > last).then_some(highest)
}

fn check_spectra(header: &Header, rows: &[Record<'_>], findings: &mut Collector) {
    let spectra = FieldColumn::of(header, psm::SPECTRA_REF);
    let is_needed = header.table().prefix == psm::ROW_PREFIX;
    for row in rows {
        // A cell that does not even name a run has its own diagnostic.
        let names_only_a_run = spectra.text(row).is_some_and(|text| {
            text.ends_with([']', ':'])
                && matches!(split_spectrum_reference(text, key::MS_RUN), Ok((_, None | Some(""))))
        });
        if names_only_a_run || (is_needed && spectra.is_null(row)) {
            spectra.fault(
                row,
                findings,
                Code::SpectrumId,
                || "but it must name a spectrum, as `ms_run[1]:scan=211` does",
            );
        }
    }
}

fn check_addresses(header: &Header, rows: &[Record<'_>], study: &Study, findings: &mut Collector) {
    let address = FieldColumn::of(header, psm::URI);
    for row in rows {
        if address.text(row).is_some_and(|text| study.run_locations.contains(text)) {
            address.fault(row, findings, Code::UriOfRun, || "which is the location of a run");
        }
    }
}

fn check_windows(header: &Header, rows: &[Record<'_>], findings: &mut Collector) {
    let window = FieldColumn::of(header, peptide::RETENTION_TIME_WINDOW);
    for row in rows {
        let Some(text) = window.text(row) else { continue };
        let mut times = bar_items(text).map(|item| item.and_then(positive_number));
        let start = times.next().flatten();
        let end = times.next().flatten();
        let is_readable = start.is_some() || count_items(text) > 1;
        if is_readable && count_items(text) != 2 {
            window.fault(
                row,
                findings,
                Code::RetentionWindow,
                || "but a window is a start and an end, with a bar between",
            );
        } else if end.is_some() && start > end {
            window.fault(row, findings, Code::RetentionWindow, || "which ends before it starts");
        }
    }
}

fn check_molecules(header: &Header, rows: &[Record<'_>], findings: &mut Collector) {
    let identifiers = FieldColumn::of(header, small_molecule::IDENTIFIER);
    let formula = FieldColumn::of(header, small_molecule::CHEMICAL_FORMULA);
    for row in rows {
        for identifier in bar_items(identifiers.text(row).unwrap_or_default()).flatten() {
            // The resource may be part of the identifier, as in `HMDB0000122`.
            if identifier.bytes().all(|byte| byte.is_ascii_digit()) {
                identifiers.fault_in(
                    identifier,
                    row,
                    findings,
                    Code::DatabasePrefix,
                    || "which does not name its resource, as `CID:5793` does",
                );
            }
        }
        if let Some(text) = formula.text(row) {
            read_formula(formula, text, row, findings);
        }
    }
}

fn check_decoy_flags(flag: FieldColumn, rows: &[Record<'_>], findings: &mut Collector) {
    for row in rows {
        if !matches!(flag.text(row), None | Some("0" | "1")) {
            flag.fault(row, findings, Code::DecoyFlag, || "which is neither 0 nor 1");
        }
    }
}
