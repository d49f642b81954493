//! The rules on the rows of evidence that share their input: their m/z, scores and ranks.

use std::cmp::Ordering;

use mztab_io::rules::{Collector, Note, Scope, fingerprint};
use mztab_io::{Code, Header, Location, Record};
use mztab_model::FromCell;
use mztab_model::v2_1::fields::small_molecule_evidence as sme;

use super::column::FieldColumn;
use super::masses::positive_number;
use super::recent::Recent;
use crate::facts::Tally;

/// Rows may give one m/z to fewer or more digits.
const ROUNDING_OF_MZ: f64 = 0.01;

/// One row of evidence, as a result for its input.
#[derive(Clone, Copy)]
pub(crate) struct Candidate {
    input: u64,
    row: u64,
    method: u64,
    spectra: u64,
    mass_to_charge: Option<f64>,
    rank: Option<i64>,
    /// The fingerprint of all its scores, if it has any.
    scores: Option<u64>,
    /// Where the table has only one.
    only_score: Option<f64>,
}

pub(super) fn collect(header: &Header, rows: &[Record<'_>]) -> Vec<Candidate> {
    let input = FieldColumn::of(header, sme::EVIDENCE_INPUT_ID);
    let method = FieldColumn::of(header, sme::IDENTIFICATION_METHOD);
    let spectra = FieldColumn::of(header, sme::SPECTRA_REF);
    let mass_to_charge = FieldColumn::of(header, sme::EXP_MASS_TO_CHARGE);
    let rank = FieldColumn::of(header, sme::RANK);
    let score_positions = header.positions_of(sme::ID_CONFIDENCE_MEASURE);
    let mut candidates = Vec::with_capacity(rows.len());
    for row in rows {
        let Some(input) = input.text(row) else { continue };
        let mut scores = None;
        let mut only_score = None;
        for position in score_positions {
            if let Some(score) = score_at(*position, row) {
                scores = Some(fingerprint((scores, position, score.to_bits())));
                only_score = Some(score).filter(|_| score_positions.len() == 1);
            }
        }
        candidates.push(Candidate {
            input: key_of(input),
            row: row.line_or_index(),
            method: fingerprint(method.text(row)),
            spectra: fingerprint(spectra.text(row)),
            mass_to_charge: mass_to_charge.text(row).and_then(positive_number),
            rank: rank.integer(row),
            scores,
            only_score,
        });
    }
    candidates
}

/// A number stands for itself, since keys that count up are quicker to remember.
fn key_of(input: &str) -> u64 {
    match input.parse() {
        Ok(number) if !input.starts_with(['0', '+']) => number,
        _ => fingerprint(input),
    }
}

fn score_at(position: usize, row: &Record<'_>) -> Option<f64> {
    f64::from_cell(row.cell(position)?, None).ok().filter(|score| score.is_finite())
}

/// Compares each row with the latest one that had its input.
#[derive(Default)]
pub(crate) struct Ranks {
    latest: Recent<Candidate>,
    /// The pairs of rows in which the lower rank has the higher score.
    higher_is_better: Tally,
    lower_is_better: Tally,
}

impl Ranks {
    pub(crate) fn check(
        &mut self,
        header: &Header,
        candidates: &[Candidate],
        findings: &mut Collector,
    ) {
        for new in candidates {
            let Some(old) = self.latest.replace(new.input, *new) else { continue };
            let is_same_input = check_input(header, &old, new, findings);
            if is_same_input && old.method == new.method {
                self.check_ranks(header, &old, new, findings);
            }
        }
    }

    fn check_ranks(
        &mut self,
        header: &Header,
        old: &Candidate,
        new: &Candidate,
        findings: &mut Collector,
    ) {
        let (Some(old_rank), Some(new_rank)) = (old.rank, new.rank) else { return };
        if old_rank == new_rank {
            return;
        }
        let at = || header.row_location(new.row, FieldColumn::of(header, sme::RANK).position);
        if new.scores.is_some() && new.scores == old.scores {
            findings.add(Code::RankOrder, Scope::Table(sme::ROW_PREFIX), || {
                let earlier = header.row_location(old.row, None);
                let message = format!(
                    "this row has the rank {new_rank}, \
                     but that at {earlier} has {old_rank} for the same input and scores"
                );
                Note::at(at(), message)
            });
        } else if let (Some(old_score), Some(new_score)) = (old.only_score, new.only_score) {
            self.count(new_rank.cmp(&old_rank), new_score.total_cmp(&old_score), at);
        }
    }

    fn count(&mut self, of_ranks: Ordering, of_scores: Ordering, at: impl FnOnce() -> Location) {
        if of_ranks == of_scores {
            self.lower_is_better.add(at);
        } else {
            self.higher_is_better.add(at);
        }
    }

    /// Few terms say which way their score runs, so the majority of rows tells.
    pub(crate) fn check_direction(&self, findings: &mut Collector) {
        let (exceptions, usual) = if self.lower_is_better.count <= self.higher_is_better.count {
            (&self.lower_is_better, "higher")
        } else {
            (&self.higher_is_better, "lower")
        };
        let message = format!(
            "this rank goes against the scores of its input; elsewhere a {usual} score is ranked first"
        );
        exceptions.report(Code::RankOrder, Scope::File, &message, findings);
    }
}

/// Returns whether two rows can be of one input. The fragments in one spectrum have an m/z each.
fn check_input(
    header: &Header,
    old: &Candidate,
    new: &Candidate,
    findings: &mut Collector,
) -> bool {
    let (Some(old_mz), Some(new_mz)) = (old.mass_to_charge, new.mass_to_charge) else {
        return true;
    };
    if (old_mz - new_mz).abs() <= ROUNDING_OF_MZ || old.spectra == new.spectra {
        return true;
    }
    findings.add(Code::EvidenceInput, Scope::Table(sme::ROW_PREFIX), || {
        let earlier = header.row_location(old.row, None);
        let message = format!(
            "this row has the m/z {new_mz}, \
             but that at {earlier} has {old_mz} and other spectra for the same input"
        );
        let column = FieldColumn::of(header, sme::EVIDENCE_INPUT_ID);
        Note::at(header.row_location(new.row, column.position), message)
    });
    false
}
