//! The rules on PSM rows that share their id.

use mztab_io::rules::{Collector, Note, fingerprint};
use mztab_io::{Code, Header, Record};
use mztab_model::FromCell;
use mztab_model::v1_0::fields::psm;

use super::column::FieldColumn;
use super::recent::Recent;

/// One row, with a fingerprint of each thing that it says.
#[derive(Clone, Copy)]
pub(crate) struct Match {
    id: u64,
    row: u64,
    peptide: u32,
    spectrum: u32,
    /// Its protein, and its place in that.
    place: u32,
}

pub(super) fn collect(header: &Header, rows: &[Record<'_>]) -> Vec<Match> {
    let column = |field| FieldColumn::of(header, field);
    let id = column(psm::PSM_ID);
    let sequence = column(psm::SEQUENCE);
    let modifications = column(psm::MODIFICATIONS);
    let spectrum = [column(psm::SPECTRA_REF)];
    let place = [psm::ACCESSION, psm::START, psm::SEARCH_ENGINE].map(column);
    let mut matches = Vec::with_capacity(rows.len());
    for row in rows {
        if let Some(Ok(id)) = id.text(row).map(|text| u64::from_cell(text, None)) {
            matches.push(Match {
                id,
                row: row.line_or_index(),
                peptide: digest([sequence], row) ^ digest_in_any_order(modifications, row),
                spectrum: digest(spectrum, row),
                place: digest(place, row),
            });
        }
    }
    matches
}

/// Half a fingerprint tells two rows apart well enough.
#[inline]
fn digest<const COUNT: usize>(columns: [FieldColumn; COUNT], row: &Record<'_>) -> u32 {
    let mut digest = 0_u32;
    for column in columns {
        digest = digest.rotate_left(1) ^ fingerprint(column.text(row).unwrap_or_default()) as u32;
    }
    digest
}

#[inline]
fn digest_in_any_order(list: FieldColumn, row: &Record<'_>) -> u32 {
    let mut rest = list.text(row).unwrap_or_default();
    let mut sum = 0_u32;
    while let Some(comma) = memchr::memchr(b',', rest.as_bytes()) {
        sum = sum.wrapping_add(fingerprint(rest[..comma].trim()) as u32);
        rest = &rest[comma + 1..];
    }
    sum.wrapping_add(fingerprint(rest.trim()) as u32)
}

/// Compares each row with the latest one that had its id.
#[derive(Default)]
pub(crate) struct PsmIds {
    latest: Recent<Match>,
}

impl PsmIds {
    pub(crate) fn check(&mut self, header: &Header, matches: &[Match], findings: &mut Collector) {
        let Some(position) = FieldColumn::of(header, psm::PSM_ID).position else { return };
        for new in matches {
            let Some(old) = self.latest.replace(new.id, *new) else { continue };
            let (code, relation) = if new.peptide != old.peptide {
                (Code::PsmIdConflict, "is of another peptide")
            } else if new.spectrum != old.spectrum {
                (Code::PsmIdConflict, "is of another spectrum")
            } else if new.place == old.place {
                (Code::RepeatedPsm, "is of the same protein")
            } else {
                continue;
            };
            let column = &header.columns()[position];
            findings.add(code, column.scope(), || {
                let earlier = header.row_location(old.row, None);
                let message = format!(
                    "the row at {earlier} has the {} {} too, and {relation}",
                    column.name(),
                    new.id
                );
                Note::at(header.row_location(new.row, Some(position)), message)
            });
        }
    }
}
