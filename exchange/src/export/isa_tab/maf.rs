//! The metabolite assignment file of one input, with a row for each molecule.

use std::io::Write;

use foldhash::HashMap;
use mztab_io::design::assay_abundances;
use mztab_io::{Header, Record, Result};
use mztab_model::Parameter;
use mztab_model::v2_1::fields::{database, metadata as key, small_molecule_summary as sml};
use mztab_validate::submission::{Ions, Submission, items_of};

use super::cells::Cells;
use super::source::Source;

/// The columns of the template, and what each has.
const TEMPLATE: [(&str, Content); 21] = [
    ("database_identifier", Content::List(sml::DATABASE_IDENTIFIER)),
    ("chemical_formula", Content::List(sml::CHEMICAL_FORMULA)),
    ("smiles", Content::List(sml::SMILES)),
    ("inchi", Content::List(sml::INCHI)),
    ("metabolite_identification", Content::List(sml::CHEMICAL_NAME)),
    ("mass_to_charge", Content::MassToCharge),
    ("fragmentation", Content::Nothing),
    ("modifications", Content::Adduct),
    ("charge", Content::Charge),
    ("retention_time", Content::Time),
    ("taxid", Content::Nothing),
    ("species", Content::Nothing),
    ("database", Content::Database),
    ("database_version", Content::DatabaseVersion),
    ("reliability", Content::Cell(sml::RELIABILITY)),
    ("uri", Content::List(sml::URI)),
    ("search_engine", Content::Measure),
    ("search_engine_score", Content::Cell(sml::BEST_ID_CONFIDENCE_VALUE)),
    ("smallmolecule_abundance_sub", Content::Nothing),
    ("smallmolecule_abundance_stdev_sub", Content::Nothing),
    ("smallmolecule_abundance_std_error_sub", Content::Nothing),
];

#[derive(Clone, Copy)]
enum Content {
    Nothing,
    /// A field of the molecule.
    Cell(&'static str),
    /// One that has an item for each candidate.
    List(&'static str),
    MassToCharge,
    Adduct,
    Charge,
    Time,
    Database,
    DatabaseVersion,
    Measure,
}

pub(super) fn column_names<'a>() -> impl Iterator<Item = &'a str> {
    TEMPLATE.iter().map(|(name, _)| *name)
}

pub(super) fn write(source: &Source<'_>, cells: &mut Cells, out: &mut impl Write) -> Result<()> {
    let molecules =
        Molecules { ions: Ions::of(source.input)?, databases: databases_of(&source.submission) };
    cells.write_row(column_names().chain(source.assay_names.iter().map(String::as_str)), out)?;
    let mut reader = source.summary.reader(source.input)?;
    while let Some(block) = reader.next_block()? {
        if block.header().table().prefix != sml::ROW_PREFIX {
            continue;
        }
        let abundances = abundance_columns(block.header(), &source.submission);
        for row in block.records() {
            let own = TEMPLATE.map(|(_, content)| molecules.cell(content, &row));
            let own = own.iter().map(Option::as_deref);
            let abundances = abundances.iter().map(|column| row.cell((*column)?));
            cells.write_row(own.chain(abundances).map(Option::unwrap_or_default), out)?;
        }
    }
    Ok(())
}

/// That of each assay.
fn abundance_columns(header: &Header, submission: &Submission<'_>) -> Vec<Option<usize>> {
    let field = assay_abundances(header.table());
    let assays = submission.assays().iter();
    assays.map(|assay| header.position_in_group(field?, [assay.id, 0])).collect()
}

struct Database {
    name: String,
    version: String,
}

/// By their prefixes, in lower case.
fn databases_of(submission: &Submission<'_>) -> HashMap<String, Database> {
    let mut databases = HashMap::default();
    for id in submission.lines.ids(key::DATABASE).iter().copied() {
        let Some(prefix) = submission.text(&[key::DATABASE, database::PREFIX], id) else {
            continue;
        };
        let term = submission.parameters(&[key::DATABASE, database::PARAMETER], id).pop();
        let version = submission.text(&[key::DATABASE, database::VERSION], id);
        databases.entry(prefix.to_lowercase()).or_insert(Database {
            name: term.map(|term| term.name).unwrap_or_default(),
            version: version.unwrap_or_default(),
        });
    }
    databases
}

struct Molecules {
    ions: Ions,
    databases: HashMap<String, Database>,
}

impl Molecules {
    fn cell(&self, content: Content, row: &Record<'_>) -> Option<String> {
        let ion = || self.ions.of_molecule(row);
        match content {
            Content::Nothing => None,
            Content::Cell(field) => row.of_field(field).map(str::to_owned),
            Content::List(field) => items_of(row, field),
            Content::MassToCharge => ion()?.mass_to_charge.clone(),
            Content::Charge => ion()?.charge.clone(),
            Content::Time => ion()?.time.clone(),
            Content::Adduct => self.adduct_of(row),
            Content::Database => self.of_databases(row, |database| &database.name),
            Content::DatabaseVersion => self.of_databases(row, |database| &database.version),
            Content::Measure => {
                let measure = row.of_field(sml::BEST_ID_CONFIDENCE_MEASURE)?;
                Some(measure.parse::<Parameter>().ok()?.name)
            }
        }
    }

    /// That which has the m/z. The molecule's own list will do if it leaves no doubt of that.
    fn adduct_of(&self, row: &Record<'_>) -> Option<String> {
        let listed = items_of(row, sml::ADDUCT_IONS);
        match self.ions.of_molecule(row) {
            Some(ion) => ion.adduct.clone().or(listed.filter(|text| !text.contains('|'))),
            None => listed,
        }
    }

    /// One item for each identifier.
    fn of_databases(&self, row: &Record<'_>, fact: fn(&Database) -> &String) -> Option<String> {
        let mut facts = Vec::new();
        for identifier in items_of(row, sml::DATABASE_IDENTIFIER)?.split('|') {
            let (prefix, _) = identifier.split_once(':').unwrap_or_default();
            let database = self.databases.get(&prefix.to_lowercase());
            facts.push(database.map_or("", |database| fact(database)));
        }
        facts.iter().any(|fact| !fact.is_empty()).then(|| facts.join("|"))
    }
}
