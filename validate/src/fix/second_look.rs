//! The guesses on a row that depend on other rows. They take two more passes, and hold the ids.

use foldhash::{HashMap, HashSet};
use mztab_io::edit::Patch;
use mztab_io::rules::{Collector, Note, fingerprint};
use mztab_io::wording::{listed, quoted};
use mztab_io::{Certainty, Code, Input, Record, RecordBlock, Result, ensure_memory};
use mztab_model::FromCell;
use mztab_model::spec::{Field, Kind, Role};
use mztab_model::v2_1::fields::{small_molecule_evidence as sme, small_molecule_feature as smf};

use crate::rows::column::{FieldColumn, bar_items};

/// The rules that it has repairs for.
pub(super) const CODES: [Code; 3] =
    [Code::UnknownReference, Code::MissingAmbiguityCode, Code::DuplicateId];
/// What the maps may take for a row while they grow.
const BYTES_PER_ROW: usize = 128;

pub(super) fn patch_of(input: &Input) -> Result<Patch> {
    let rows = Rows::read(input).map_err(|error| error.in_file(input.name()))?;
    let mut patch = Patch::default();
    input.reader()?.for_each_block(
        |block, findings| {
            rows.offer_repairs(block, findings);
            Ok(findings.take_repairs())
        },
        |repairs| patch.add(repairs),
    )?;
    Ok(patch)
}

/// What the rows of a file say of one another.
#[derive(Default)]
struct Rows {
    /// With the row prefix.
    ids: HashSet<(&'static str, u64)>,
    /// The tables in which some row's id is unknown, so that no reference to them is surely dangling.
    lacking_ids: HashSet<&'static str>,
    /// The fingerprint of the molecule that each piece of evidence is for.
    molecules: HashMap<u64, u64>,
    /// By line, how many rows up to here have the same accession, where there are several.
    repeats: HashMap<u64, u32>,
}

impl Rows {
    fn read(input: &Input) -> Result<Self> {
        let mut rows = Self::default();
        let mut counts = HashMap::<u64, u32>::default();
        let mut seen = 0_usize;
        let mut reader = input.reader()?;
        while let Some(row) = reader.next_record()? {
            seen += 1;
            if seen.is_power_of_two() {
                ensure_memory(2 * seen * BYTES_PER_ROW)?;
            }
            let table = row.header().table();
            let Some(field) = table.columns.iter().find(|field| field.role == Some(Role::Id))
            else {
                continue;
            };
            let text = row.of_field(field.name);
            if let Some(accession) = text.filter(|_| field.kind == Kind::Text) {
                let count = counts.entry(fingerprint(accession)).or_default();
                *count = count.saturating_add(1);
                if *count > 1 {
                    rows.repeats.insert(row.line_or_index(), *count);
                }
            } else if let Some(id) = text.and_then(id_in) {
                rows.ids.insert((table.prefix, id));
                if table.prefix == sme::ROW_PREFIX && !row.is_misaligned() {
                    rows.molecules.extend(molecule_of(&row).map(|molecule| (id, molecule)));
                }
            } else {
                rows.lacking_ids.insert(table.prefix);
            }
        }
        Ok(rows)
    }

    fn offer_repairs(&self, block: &RecordBlock, findings: &mut Collector) {
        let header = block.header();
        for field in header.table().columns {
            let column = FieldColumn::of(header, field.name);
            let Some(position) = column.position else { continue };
            for row in block.records().filter(|row| !row.is_misaligned()) {
                let Some((code, message, value)) = self.guess(field, column, &row) else {
                    continue;
                };
                let repair = column.repair(&row, Certainty::Guess, &value);
                findings.add(code, header.columns()[position].scope(), || {
                    Note::at(column.location(&row), message).repair(repair)
                });
            }
        }
    }

    /// The rule that a cell breaks, the fault in words, and the cell's new value.
    fn guess(
        &self,
        field: &Field,
        column: FieldColumn,
        row: &Record<'_>,
    ) -> Option<(Code, String, String)> {
        if field.role == Some(Role::Id) {
            // The specification tells forms of one protein apart in this way.
            let count = self.repeats.get(&row.line_or_index())?;
            let accession = column.text(row)?;
            let message =
                format!("the {} {} is that of an earlier row", field.key, quoted(accession));
            return Some((Code::DuplicateId, message, format!("{accession}[{count}]")));
        }
        if field.name == smf::SME_ID_REF_AMBIGUITY_CODE && column.is_null(row) {
            let code = self.ambiguity_code(row.of_field(smf::SME_ID_REFS)?)?;
            let message = format!("{} is `null` for several pieces of evidence", field.key);
            return Some((Code::MissingAmbiguityCode, message, code.to_owned()));
        }
        let target = field.target.filter(|_| field.kind == Kind::RowId)?;
        let is_dangling = |item: &&str| {
            let is_absent = |id| !self.ids.contains(&(target, id));
            id_in(item).is_some_and(is_absent) && !self.lacking_ids.contains(target)
        };
        let (dangling, kept): (Vec<_>, Vec<_>) =
            bar_items(column.text(row)?).flatten().partition(is_dangling);
        let message =
            format!("{} names {}, which no {target} row has", field.key, listed(&dangling));
        let value = if kept.is_empty() { "null".to_owned() } else { kept.join("|") };
        (!dangling.is_empty()).then_some((Code::UnknownReference, message, value))
    }

    /// 1 for different molecules, 2 for several pieces of evidence for one, and 3 for both.
    fn ambiguity_code(&self, references: &str) -> Option<&'static str> {
        let mut molecules = HashSet::default();
        let mut pieces = 0;
        for item in bar_items(references) {
            molecules.insert(*self.molecules.get(&id_in(item?)?)?);
            pieces += 1;
        }
        match molecules.len() {
            _ if pieces < 2 => None,
            1 => Some("2"),
            count if count == pieces => Some("1"),
            _ => Some("3"),
        }
    }
}

fn id_in(text: &str) -> Option<u64> {
    u64::from_cell(text, None).ok()
}

/// `None` if the row does not say which molecule it is for.
fn molecule_of(evidence: &Record<'_>) -> Option<u64> {
    let names = [
        sme::DATABASE_IDENTIFIER,
        sme::INCHI,
        sme::SMILES,
        sme::CHEMICAL_NAME,
        sme::CHEMICAL_FORMULA,
    ];
    names.into_iter().find_map(|name| evidence.of_field(name)).map(fingerprint)
}
