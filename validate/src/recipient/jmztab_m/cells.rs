//! How jmzTab-m reads the cells of a row.

use mztab_io::rules::{Note, Scope};
use mztab_io::wording::{counted, printable, quoted};
use mztab_io::{Certainty, Location, Repair};
use mztab_model::spec::{Field, Kind, Shape};
use mztab_model::text::is_null;
use mztab_model::v2_0::fields::{
    database, metadata as key, ms_run, small_molecule_evidence as sme,
    small_molecule_summary as sml,
};

use super::grammar::{integer, is_in_word, is_number, is_uri, parameter, reference, split};
use super::header::{Column, Content, Header};
use super::keys::KeyPath;
use super::metadata::Metadata;
use super::refusals::Refusals;
use super::{JmztabMessage, message};
use crate::spectrum_ids::SpectrumFormat;
use crate::value::text::matches_pattern;

/// The id format that takes any word.
const ANY_ID: &str = "MS:1001530";
/// The further id formats that it has patterns for, the likelier first.
const ID_FORMATS: [&str; 10] = [
    "MS:1000768",
    "MS:1000769",
    "MS:1000770",
    "MS:1000776",
    "MS:1000774",
    "MS:1000777",
    "MS:1000775",
    "MS:1000773",
    "MS:1000771",
    "MS:1000772",
];

/// What is wrong with a cell, worded to follow it.
type Flaw = (&'static JmztabMessage, &'static str);

/// Only adducts have a pattern.
const ADDUCT: Flaw = (message::ADDUCT, "which is not like `[M+H]1+`");

/// One cell of a row.
#[derive(Clone, Copy)]
pub(super) struct Cell<'a> {
    pub(super) column: &'a Column,
    pub(super) text: &'a str,
    line: u64,
    place: usize,
}

impl Cell<'_> {
    pub(super) fn location(self) -> Location {
        Location::line(self.line).cell(self.place)
    }

    pub(super) fn field(self) -> Option<&'static Field> {
        match self.column.content {
            Content::Standard(field) => Some(field),
            _ => None,
        }
    }

    fn note(self, flaw: &str) -> Note {
        Note::at(
            self.location(),
            format!("{} has {}, {flaw}", printable(&self.column.name), quoted(self.text)),
        )
    }

    /// A list that is `null` as a whole has no items.
    fn count_items(self) -> usize {
        if is_null(self.text) { 0 } else { split(self.text, '|').count() }
    }
}

/// Checks a row, and gives its cells. `texts` are without the prefix.
pub(super) fn check_row<'a>(
    header: &'a Header,
    line: u64,
    texts: &[(usize, &'a str)],
    metadata: &Metadata,
    refusals: &mut Refusals,
) -> Vec<Cell<'a>> {
    let prefix = header.table.prefix;
    if texts.len() != header.columns.len() {
        refusals.add(message::CELL_COUNT, Scope::Table(prefix), || {
            let cells = counted(texts.len() as u64, "cell");
            let text = format!(
                "this {prefix} row has {cells} with text, for {} columns",
                header.columns.len()
            );
            Note::at(Location::line(line), text)
        });
        return Vec::new();
    }
    let cells = header.columns.iter().zip(texts).map(|(column, &(place, text))| Cell {
        column,
        text,
        line,
        place,
    });
    let cells: Vec<_> = cells.collect();
    for &cell in &cells {
        if let Some((message, flaw)) = flaw_of(cell, prefix) {
            refusals.add(message, cell.column.scope, || cell.note(flaw).repair(as_one_null(cell)));
        } else if cell.field().is_some_and(|field| field.kind == Kind::SpectrumReference) {
            check_spectra(cell, metadata, refusals);
        }
    }
    check_lengths(&cells, metadata, refusals);
    cells
}

/// For a list that has nothing but `null`.
fn as_one_null(cell: Cell<'_>) -> Option<Repair> {
    let says_nothing = cell.count_items() > 1 && split(cell.text, '|').all(is_null);
    says_nothing.then(|| Repair::write(Certainty::Safe, &cell.location(), "null"))
}

fn flaw_of(cell: Cell<'_>, prefix: &str) -> Option<Flaw> {
    const NULL: Flaw = (message::NULL, "but jmzTab-m needs a value");
    const NUMBER: Flaw = (message::NUMBER, "which is no number to Java");
    let text = cell.text;
    match cell.column.content {
        Content::Anything => None,
        Content::Number | Content::Flag if is_null(text) => Some(NULL),
        Content::Number => unless(is_number(text), NUMBER),
        Content::Flag => {
            unless(matches!(text, "0" | "1"), (message::BOOLEAN, "which is neither 0 nor 1"))
        }
        Content::Standard(field) if is_null(text) => {
            let is_needed = !field.nullable || field.name == sml::RELIABILITY;
            match field.kind {
                Kind::Parameter if is_needed => {
                    Some((message::PARAMETER, "but jmzTab-m needs a parameter"))
                }
                // In any other case it is not found to be absent.
                _ => unless(!is_needed || text != "null", NULL),
            }
        }
        Content::Standard(field) if matches!(field.shape, Shape::List(_)) => {
            flaw_of_list(field, text)
        }
        Content::Standard(field) => match field.kind {
            Kind::Number => unless(is_number(text), NUMBER),
            Kind::Integer | Kind::RowId => unless(
                integer(text).is_some(),
                (message::INTEGER, "which is no whole number of 32 bits"),
            ),
            Kind::Parameter => flaw_of_parameter(text),
            _ if field.format == Some("uri") => {
                unless(is_uri(text), (message::URI, "which is not a URI"))
            }
            // It passes any adduct of the evidence.
            _ if prefix == sme::ROW_PREFIX => None,
            _ => unless(matches_pattern(field, text), ADDUCT),
        },
    }
}

fn unless(is_sound: bool, flaw: Flaw) -> Option<Flaw> {
    if is_sound { None } else { Some(flaw) }
}

fn flaw_of_list(field: &Field, text: &str) -> Option<Flaw> {
    let mut items = split(text, '|');
    match field.kind {
        Kind::SpectrumReference => None,
        _ if items.clone().next().is_none() => Some((message::TEXT_LIST, "which has no items")),
        Kind::Number => unless(
            items.all(is_number),
            (message::NUMBER_LIST, "but jmzTab-m takes only numbers between the bars"),
        ),
        Kind::RowId => unless(
            items.all(|item| integer(item).is_some()),
            (message::INTEGER_LIST, "which is not whole numbers between bars"),
        ),
        _ => unless(items.all(|item| item == "null" || matches_pattern(field, item)), ADDUCT),
    }
}

fn flaw_of_parameter(text: &str) -> Option<Flaw> {
    let Some(parameter) = parameter(text) else {
        return Some((message::PARAMETER, "which is not one parameter of four fields with a name"));
    };
    let has_prefix = parameter.accession.is_empty() || parameter.accession.contains(':');
    unless(has_prefix, (message::ACCESSION, "whose accession has no colon"))
}

fn check_spectra(cell: Cell<'_>, metadata: &Metadata, refusals: &mut Refusals) {
    // It passes over an item of another form, as long as one is right.
    let spectra = split(cell.text, '|').filter_map(|item| {
        let (run, rest) = reference(item, key::MS_RUN)?;
        Some((run, rest.strip_prefix(':')?))
    });
    let spectra: Vec<_> = spectra.collect();
    let is_declared = |(run, _): &(u32, &str)| metadata.declares(key::MS_RUN, *run);
    if (spectra.is_empty() && !is_null(cell.text)) || !spectra.iter().all(is_declared) {
        refusals.add(message::SPECTRUM, cell.column.scope, || {
            cell.note("but jmzTab-m needs a declared run, a colon and a spectrum")
        });
        return;
    }
    for (run, id) in spectra {
        let stated = metadata.get(key::MS_RUN, run, ms_run::ID_FORMAT);
        let Some(format) = stated.and_then(|stated| parameter(&stated.value)) else { continue };
        let (message, flaw) = match format.accession.as_str() {
            "" => continue,
            known if known == ANY_ID || ID_FORMATS.contains(&known) => {
                if fits(id, known) {
                    continue;
                }
                (message::SPECTRUM_ID, "which does not follow the id_format of its run")
            }
            _ => (message::ID_FORMAT, "but jmzTab-m has no pattern for the id_format of its run"),
        };
        refusals.add(message, cell.column.scope, || cell.note(flaw));
        if let Some(path) = KeyPath::of_fields(key::MS_RUN, run, Some(ms_run::ID_FORMAT)) {
            let fitting = ID_FORMATS.into_iter().find(|format| fits(id, format)).unwrap_or(ANY_ID);
            let reason =
                format!("With its present value, jmzTab-m refuses the spectrum {}.", quoted(id));
            refusals.request(path, &reason, Some(fitting));
        }
    }
}

/// It looks for the pattern anywhere in the id.
fn fits(id: &str, format: &str) -> bool {
    match SpectrumFormat::of(format) {
        Some(format) => format.occurs_in(id),
        None => id.contains(is_in_word),
    }
}

fn check_lengths(cells: &[Cell<'_>], metadata: &Metadata, refusals: &mut Refusals) {
    let is_follower =
        |cell: &&Cell<'_>| cell.field().is_some_and(|field| field.same_length_as.is_some());
    let mut lists = cells.iter().filter(is_follower).filter(|cell| cell.count_items() > 0);
    let is_leader =
        |cell: &&Cell<'_>| cell.field().is_some_and(|field| field.name == sml::DATABASE_IDENTIFIER);
    let Some(&identifiers) = cells.iter().find(is_leader) else { return };
    let Some(&list) = lists.find(|list| list.count_items() != identifiers.count_items()) else {
        return;
    };
    refusals.add(message::LIST_LENGTH, list.column.scope, || {
        let items = counted(list.count_items() as u64, "item");
        if identifiers.count_items() > 0 {
            return list.note(&format!(
                "which is {items}, but {} has {}",
                identifiers.column.name,
                identifiers.count_items()
            ));
        }
        identifiers
            .note(&format!("which is no item to jmzTab-m, but {} has {items}", list.column.name))
            .repair(unknown_identifiers(identifiers, list.count_items(), metadata))
    });
}

/// One `null` cannot stand alone, so it gets a prefix, as in the table of evidence.
fn unknown_identifiers(cell: Cell<'_>, count: usize, metadata: &Metadata) -> Option<Repair> {
    if count > 1 {
        return Some(Repair::write(
            Certainty::Safe,
            &cell.location(),
            &vec!["null"; count].join("|"),
        ));
    }
    let prefix = metadata
        .ids(key::DATABASE)
        .find_map(|id| metadata.get(key::DATABASE, id, database::PREFIX))?;
    Some(Repair::write(Certainty::Guess, &cell.location(), &format!("{}:null", prefix.value)))
}
