//! What MetaboLights needs of the molecules: a name, an m/z and a retention time for each.

use mztab_io::rules::{Collector, Note, Scope};
use mztab_io::{Certainty, Code, Input, Record, Result};
use mztab_model::v2_1::fields::{small_molecule_feature as smf, small_molecule_summary as sml};

use crate::rows::column::{FieldColumn, count_items};
use crate::submission::{Ions, Need, items_of, needs};

/// What MetaboLights calls a molecule that has no name.
const UNKNOWN: &str = "unknown";
/// What tells which molecule a row is, the best stand-in for its name first.
const IDENTITIES: [&str; 4] =
    [sml::DATABASE_IDENTIFIER, sml::CHEMICAL_FORMULA, sml::INCHI, sml::SMILES];

pub(super) fn check(input: &Input, findings: &mut Collector) -> Result<()> {
    let ions = Ions::of(input)?;
    let mut molecules = 0;
    let mut is_any_identified = false;
    let mut reader = input.reader()?;
    while let Some(row) = reader.next_record()? {
        if row.header().table().prefix != sml::ROW_PREFIX || row.is_misaligned() {
            continue;
        }
        molecules += 1;
        let name = items_of(&row, sml::CHEMICAL_NAME).unwrap_or_default();
        is_any_identified |= items_of(&row, sml::DATABASE_IDENTIFIER).is_some()
            || name.split('|').any(|name| !name.is_empty() && !name.eq_ignore_ascii_case(UNKNOWN));
        if name.chars().count() < needs::MOLECULE_NAME.least {
            findings.add(Code::RecipientDemand, Scope::named("names"), || without_name(&row));
        }
        check_ion(&row, &ions, findings);
    }
    let mut refuse = |text: &'static str| {
        findings.add(Code::RecipientDemand, Scope::named(text), || Note::new(text));
    };
    if molecules < 2 {
        refuse("MetaboLights needs at least two molecules, in the SML table");
    } else if !is_any_identified {
        refuse("MetaboLights needs identified molecules, but none has a name or an identifier");
    }
    Ok(())
}

fn without_name(row: &Record<'_>) -> Note {
    let column = FieldColumn::of(row.header(), sml::CHEMICAL_NAME);
    let Need { what, least, .. } = needs::MOLECULE_NAME;
    let text =
        format!("MetaboLights needs {what}, of at least {least} characters; `{UNKNOWN}` will do");
    let note = Note::at(column.location(row), text);
    if column.position.is_none() || items_of(row, sml::CHEMICAL_NAME).is_some() {
        return note;
    }
    // The lists of a row have one item for each candidate.
    let cells = IDENTITIES.iter().filter_map(|field| row.of_field(field));
    let candidates = cells.map(count_items).max().unwrap_or(1);
    let identifiers = items_of(row, sml::DATABASE_IDENTIFIER).unwrap_or_default();
    let mut names = vec![UNKNOWN; candidates];
    for (name, identifier) in names.iter_mut().zip(identifiers.split('|')) {
        if !identifier.is_empty() {
            *name = identifier;
        }
    }
    let has_identity = IDENTITIES.iter().any(|field| items_of(row, field).is_some());
    let certainty = if has_identity { Certainty::Guess } else { Certainty::Safe };
    note.repair(column.repair(row, certainty, &names.join("|")))
}

fn check_ion(row: &Record<'_>, ions: &Ions, findings: &mut Collector) {
    let lack = match ions.of_molecule(row) {
        None => "it names no feature".to_owned(),
        Some(ion) if ion.mass_to_charge.is_none() => {
            format!("its features have no {}", smf::EXP_MASS_TO_CHARGE)
        }
        Some(ion) if ion.time.is_none() => {
            format!("its features have no {}", smf::RETENTION_TIME_IN_SECONDS)
        }
        Some(_) => return,
    };
    findings.add(Code::RecipientDemand, Scope::named(&lack), || {
        let text =
            format!("MetaboLights needs the m/z and retention time of each molecule, but {lack}");
        Note::at(FieldColumn::of(row.header(), sml::SMF_ID_REFS).location(row), text)
    });
}
