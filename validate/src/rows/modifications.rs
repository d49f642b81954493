//! The rules that relate the modifications of a row to the search, its sequence and its m/z.

use foldhash::HashMap;
use mztab_io::rules::Collector;
use mztab_io::wording::{printable, quoted};
use mztab_io::{Certainty, Code, Header, Record, Repair};
use mztab_model::text::{ModificationText, split_modifications};
use mztab_model::v1_0::fields::{protein, psm};

use super::column::FieldColumn;
use super::masses::WrittenMass;
use super::search::{Declaration, Purpose, Search, mass_of};
use crate::peptides::{Mass, mass_to_charge};
use crate::reporter::Problem;
use crate::vocabulary::rules::TermRules;

/// What is known of one modification, whichever row has it.
struct Change<'a> {
    mass: Option<f64>,
    declarations: Vec<&'a Declaration>,
    /// What is wrong with its accession.
    fault: Option<(Code, String)>,
}

impl Change<'_> {
    fn is_of_side_chain(&self) -> bool {
        !self.declarations.is_empty()
            && self.declarations.iter().all(|declared| declared.site.is_side_chain())
    }

    fn is_only_fixed(&self) -> bool {
        let has = |purpose| self.declarations.iter().any(|declared| declared.purpose == purpose);
        has(Purpose::Fixed) && !has(Purpose::Variable)
    }
}

/// What the modifications of one row add up to.
#[derive(Default)]
struct Sum {
    /// `None` if that of one is not known, or if one is in doubt.
    mass: Option<f64>,
    positions: Vec<usize>,
    /// Those of them whose modification may be of a terminus, and not of the residue there.
    terminal_positions: Vec<usize>,
    has_unplaced: bool,
}

/// Checks the rows of one block.
pub(super) struct ModificationRules<'a> {
    search: &'a Search,
    terms: &'a TermRules<'a>,
    prefix: &'static str,
    modifications: FieldColumn,
    sequence: FieldColumn,
    charge: FieldColumn,
    calculated: FieldColumn,
    changes: HashMap<&'a str, Change<'a>>,
    /// The positions of the modification at hand.
    positions: Vec<usize>,
    sum: Sum,
}

impl<'a> ModificationRules<'a> {
    pub(super) fn new(header: &Header, search: &'a Search, terms: &'a TermRules<'a>) -> Self {
        Self {
            search,
            terms,
            prefix: header.table().prefix,
            modifications: FieldColumn::of(header, psm::MODIFICATIONS),
            sequence: FieldColumn::of(header, psm::SEQUENCE),
            charge: FieldColumn::of(header, psm::CHARGE),
            calculated: FieldColumn::of(header, psm::CALC_MASS_TO_CHARGE),
            changes: HashMap::default(),
            positions: Vec::new(),
            sum: Sum::default(),
        }
    }

    pub(super) fn check(&mut self, row: &Record<'a>, findings: &mut Collector) {
        let text = self.modifications.text(row);
        if text.is_none() && !self.modifications.is_null(row) {
            return;
        }
        let sequence = self.sequence.capitals(row);
        self.sum.mass = Some(0.0);
        self.sum.positions.clear();
        self.sum.terminal_positions.clear();
        self.sum.has_unplaced = false;
        for modification in split_modifications(text.unwrap_or("0")) {
            // A neutral loss changes no precursor.
            if !modification.change.starts_with('[') {
                self.add(modification, sequence, row, findings);
            }
        }
        if self.prefix == psm::ROW_PREFIX
            && let Some(sequence) = sequence
        {
            self.check_fixed(sequence, row, findings);
            self.check_mass(sequence, row, findings);
        }
    }

    fn add(
        &mut self,
        modification: ModificationText<'a>,
        sequence: Option<&str>,
        row: &Record<'a>,
        findings: &mut Collector,
    ) {
        self.positions.clear();
        for site in modification.sites().flatten() {
            if let Some(position) = site.position {
                self.positions.push(position as usize);
                self.sum.positions.push(position as usize);
            }
        }
        // A position past the end has its own diagnostic.
        let is_inside = |position: &usize| {
            sequence.is_none_or(|sequence| position.saturating_sub(1) <= sequence.len())
        };
        let is_placed = !self.positions.is_empty() && self.positions.iter().all(is_inside);
        self.sum.has_unplaced |= !is_placed;
        let sequence = sequence.filter(|_| is_placed);

        let mass = match modification.change.strip_prefix("SUBST:") {
            Some(residue) => self.check_substitution(residue, sequence, row, findings),
            None => self.check_change(modification.change, sequence, row, findings),
        };
        self.sum.mass = self.sum.mass.zip(mass).map(|(sum, mass)| sum + mass);
    }

    /// Gives its mass, unless it is at fault.
    fn check_change(
        &mut self,
        text: &'a str,
        sequence: Option<&str>,
        row: &Record<'a>,
        findings: &mut Collector,
    ) -> Option<f64> {
        let change = self.changes.entry(text).or_insert_with(|| {
            let mass = mass_of(text, self.terms.vocabularies);
            let declarations =
                self.search.declarations.iter().filter(|declared| declared.is_of(text, mass));
            Change {
                mass,
                declarations: declarations.collect(),
                fault: self.terms.fault_of_accession(text),
            }
        });
        if !change.is_of_side_chain() {
            self.sum.terminal_positions.extend(&self.positions);
        }
        let column = self.modifications;
        if let Some((code, problem)) = &change.fault {
            column.fault(row, findings, *code, || format!("which {problem}"));
        }
        if change.declarations.is_empty() && change.mass.is_some() && self.search.is_known_whole {
            column.fault(row, findings, Code::UnsearchedModification, || {
                format!("but {} is neither a fixed_mod nor a variable_mod", printable(text))
            });
            return None;
        }
        if self.prefix != psm::ROW_PREFIX && change.is_only_fixed() {
            let rows = if self.prefix == protein::ROW_PREFIX { "proteins" } else { "peptides" };
            column.fault(row, findings, Code::NeedlessFixedModification, || {
                format!("but {} is fixed, and {rows} should not list that", printable(text))
            });
        }
        let (Some(sequence), Some(declared)) = (sequence, change.declarations.first()) else {
            return change.mass;
        };
        let is_site = |position: &usize| {
            let may_be_any = sequence
                .as_bytes()
                .get(position.saturating_sub(1))
                .is_some_and(|letter| b"BJXZ".contains(letter));
            may_be_any
                || change
                    .declarations
                    .iter()
                    .any(|declared| declared.site.is_at(*position, sequence.as_bytes()))
        };
        if !self.positions.iter().any(is_site) {
            column.fault(row, findings, Code::ModificationSite, || {
                let place = place_in_words(self.positions[0], sequence);
                format!(
                    "but {place} is no site of {}, which {} declares",
                    printable(text),
                    declared.key
                )
            });
            return None;
        }
        change.mass
    }

    /// Gives the mass that it adds, unless it is at fault.
    fn check_substitution(
        &self,
        new: &str,
        sequence: Option<&str>,
        row: &Record<'_>,
        findings: &mut Collector,
    ) -> Option<f64> {
        let (&[position], &[new]) = (&self.positions[..], new.as_bytes()) else {
            return None;
        };
        let old = *sequence?.as_bytes().get(position.checked_sub(1)?)?;
        if old == new {
            self.modifications.fault(row, findings, Code::ModificationSyntax, || {
                format!(
                    "but the sequence, which is the unaltered one, has {} there already",
                    char::from(old)
                )
            });
            return None;
        }
        Some(Mass::of_residue(new)?.monoisotopic - Mass::of_residue(old)?.monoisotopic)
    }

    /// A site that has another modification may well lack the fixed one.
    fn check_fixed(&mut self, sequence: &str, row: &Record<'_>, findings: &mut Collector) {
        if self.sum.has_unplaced {
            return;
        }
        let length = sequence.len();
        let is_modified = |site: &usize| {
            let is_terminus = !(1..=length).contains(site);
            let taken =
                if is_terminus { &self.sum.terminal_positions } else { &self.sum.positions };
            taken.iter().any(|position| (*position).clamp(1, length) == (*site).clamp(1, length))
        };
        let mut absent = Vec::new();
        for declared in &self.search.declarations {
            if declared.purpose == Purpose::Fixed && !declared.accession.is_empty() {
                declared.site.for_each_position_in(sequence.as_bytes(), |site| {
                    if !is_modified(&site) {
                        absent.push((site, declared));
                    }
                });
            }
        }
        let Some((site, declared)) = absent.first() else { return };
        self.modifications.fault(row, findings, Code::MissingFixedModification, || {
            let place = place_in_words(*site, sequence);
            Problem::new(format!(
                "but {} puts {} on {place}",
                declared.key,
                quoted(&declared.accession)
            ))
            .repaired(self.adding(&absent, sequence, row))
        });
        self.sum.mass = None;
    }

    /// Offered only where the m/z bears it out, or says nothing.
    fn adding(
        &self,
        absent: &[(usize, &Declaration)],
        sequence: &str,
        row: &Record<'_>,
    ) -> Option<Repair> {
        let mut items = Vec::from_iter(
            self.modifications.text(row).filter(|text| *text != "0").map(str::to_owned),
        );
        let mut added = self.sum.mass?;
        for (site, declared) in absent {
            items.push(format!("{site}-{}", declared.accession));
            added += declared.mass?;
        }
        let fits = self.contradicted_mz(sequence, added, row).is_none();
        fits.then(|| self.modifications.repair(row, Certainty::Guess, &items.join(",")))
    }

    fn check_mass(&self, sequence: &str, row: &Record<'_>, findings: &mut Collector) {
        if !self.search.has_cross_links
            && let Some(expected) =
                self.sum.mass.and_then(|added| self.contradicted_mz(sequence, added, row))
        {
            self.calculated.fault(row, findings, Code::MzSequence, || {
                format!("but its sequence, modifications and charge make {expected:.4}")
            });
        }
    }

    /// The m/z of the peptide with this mass added, if the row has another.
    #[inline]
    fn contradicted_mz(&self, sequence: &str, added: f64, row: &Record<'_>) -> Option<f64> {
        let written = WrittenMass::parse(self.calculated.text(row)?)?;
        let charge = self.charge.integer(row).filter(|charge| *charge != 0)?;
        let mass = Mass::of_peptide(sequence)?;
        let expected = mass_to_charge(mass.monoisotopic + added, charge);
        let average = mass_to_charge(mass.average + added, charge);
        (!written.fits_either(expected, average)).then_some(expected)
    }
}

fn place_in_words(position: usize, sequence: &str) -> String {
    match position.checked_sub(1).map(|offset| sequence.get(offset..position)) {
        None => "the N-terminus".to_owned(),
        Some(None) => "the C-terminus".to_owned(),
        Some(Some(residue)) => format!("the {residue} at position {position}"),
    }
}
