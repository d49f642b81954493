//! The rules that relate the cells of an mzTab 1.0 row to one another.

use mztab_io::rules::{Collector, fingerprint};
use mztab_io::{Code, Header, Record};
use mztab_model::Version;
use mztab_model::text::{ModificationText, SiteText, split_modifications};
use mztab_model::v1_0::fields::{peptide, protein, psm};

use super::column::FieldColumn;
use crate::links::{BlockLinks, ColumnMentions, Mention};

const DECOY_COLUMN: &str = "MS:1002217";

pub(super) fn check(
    header: &Header,
    rows: &[Record<'_>],
    links: &mut BlockLinks,
    findings: &mut Collector,
) {
    let prefix = header.table().prefix;
    if prefix == protein::ROW_PREFIX {
        links.proteins = listed_proteins(header, rows);
        if header.version() == Version::V1_0 {
            check_sites_of_proteins(header, rows, findings);
        }
    }
    if prefix == peptide::ROW_PREFIX || prefix == psm::ROW_PREFIX {
        links.named_proteins = named_proteins(header, rows);
        check_peptides(header, rows, findings);
    }
    if prefix == psm::ROW_PREFIX {
        check_spectra(header, rows, findings);
    }
    for (position, column) in header.columns().iter().enumerate() {
        if column.is_optional() && column.name().contains(DECOY_COLUMN) {
            check_decoy_flags(FieldColumn::at(position), rows, findings);
        }
    }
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
        let end = text.bytes().position(|byte| byte == b',').unwrap_or(text.len());
        list.push(Mention { id: fingerprint(&text[..end]), row: row.line_or_index() });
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
        let Some(residues) = sequence.text(row) else { continue };
        if !residues.bytes().all(|byte| byte.is_ascii_uppercase()) {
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
        if let (Some(from), Some(to)) = (start.integer(row), end.integer(row))
            && (from < 1 || to.checked_sub(from) != Some(length as i64 - 1))
        {
            start.fault(row, findings, Code::PeptideRange, || {
                format!(
                    "and the end is {to}, but the peptide has {length} residues, counted from 1"
                )
            });
        }
    }
}

/// The highest position of a modification, if it is past `last`.
#[inline]
fn position_beyond(modifications: &str, last: usize) -> Option<u32> {
    // No position is too large if no number that leads an item or a site is, which is quick to see.
    let mut pieces = modifications.as_bytes().split(|byte| matches!(byte, b',' | b'|'));
    if pieces.all(|piece| leading_number(piece) <= last) {
        return None;
    }
    let sites = split_modifications(modifications).flat_map(|modification| modification.sites());
    let highest = sites.flatten().filter_map(|site| site.position).max()?;
    (highest as usize > last).then_some(highest)
}

/// 0 if there is none.
#[inline]
fn leading_number(text: &[u8]) -> usize {
    const MAX_DIGITS: usize = 9;
    let mut number = 0;
    for digit in
        text.trim_ascii_start().iter().take(MAX_DIGITS).take_while(|byte| byte.is_ascii_digit())
    {
        number = number * 10 + usize::from(digit - b'0');
    }
    number
}

fn check_spectra(header: &Header, rows: &[Record<'_>], findings: &mut Collector) {
    let spectra = FieldColumn::of(header, psm::SPECTRA_REF);
    for row in rows {
        let names_only_a_run =
            spectra.text(row).is_some_and(|text| text.ends_with("]:") || !text.contains(':'));
        if names_only_a_run || spectra.is_null(row) {
            spectra.fault(row, findings, Code::SpectrumId, || "but a PSM must name its spectrum");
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
