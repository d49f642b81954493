//! How jmzTab-m reads the header of a table.

use foldhash::HashSet;
use mztab_io::Location;
use mztab_io::rules::{Note, Scope, field_scope, is_legal_in_name, with_indices};
use mztab_io::wording::quoted;
use mztab_model::spec::{Field, Shape, Table};
use mztab_model::v2_0::fields::{
    metadata as key, small_molecule_evidence as sme, small_molecule_summary as sml,
};

use super::grammar::{index, is_word, reference};
use super::keys::VERSION;
use super::metadata::Metadata;
use super::refusals::Refusals;
use super::{JmztabMessage, message};

/// The elements that an `opt_` or abundance column may be of, each with the message on an undeclared one.
const OWNERS: [(&str, &JmztabMessage); 3] = [
    (key::ASSAY, message::ASSAY_OF_COLUMN),
    (key::STUDY_VARIABLE, message::VARIABLE_OF_COLUMN),
    (key::MS_RUN, message::RUN_OF_COLUMN),
];
/// The terms of the `opt_` columns whose cells it types.
const TERM_OF_NUMBERS: &str = "_cv_MS:1001905_";
const TERMS_OF_FLAGS: [&str; 2] = ["_cv_MS:1002217_", "_cv_PRIDE:0000303_"];

/// It numbers the columns, gives an `opt_global_` column the number after the highest, and sees only
/// those of two digits. So a second one after this gets the same number as the first.
const HIGHEST_NUMBER: usize = 99;
/// It numbers a column of variations this far past its place, and one of means half as far.
const SHIFT_OF_VARIATIONS: usize = 2;

/// What the cells of a column must be.
#[derive(Clone, Copy)]
pub(super) enum Content {
    Standard(&'static Field),
    Number,
    Flag,
    Anything,
}

pub(super) struct Column {
    pub(super) name: String,
    pub(super) content: Content,
    pub(super) scope: Scope,
}

pub(super) struct Header {
    pub(super) table: &'static Table,
    pub(super) columns: Vec<Column>,
    names: HashSet<String>,
}

/// What is wrong with a column, worded to follow its name.
type Flaw = (&'static JmztabMessage, String);

impl Header {
    /// `cells` are without the prefix.
    pub(super) fn read(
        table: &'static Table,
        line: u64,
        cells: &[(usize, &str)],
        metadata: &Metadata,
        refusals: &mut Refusals,
    ) -> Self {
        let mut header = Self { table, columns: Vec::new(), names: HashSet::default() };
        for &(cell, name) in cells {
            let at = || Location::line(line).cell(cell);
            let content = content_of(name, table, metadata).unwrap_or_else(|(message, flaw)| {
                refusals.add(message, Scope::Table(table.prefix), || {
                    Note::at(at(), format!("the column {} {flaw}", quoted(name)))
                });
                Content::Anything
            });
            let scope = match content {
                Content::Standard(field) => field_scope(table, field),
                _ => Scope::named((table.prefix, name)),
            };
            header.names.insert(name.to_lowercase());
            header.columns.push(Column { name: name.to_owned(), content, scope });
        }
        if let Some((cell, name)) = column_past_its_numbers(cells) {
            refusals.add_crash(Scope::Table(table.prefix), || {
                let message = format!(
                    "jmzTab-m crashes at {}, since it has no number left for an opt_global_ column",
                    quoted(name)
                );
                Note::at(Location::line(line).cell(cell), message)
            });
        }
        header
    }

    pub(super) fn has(&self, name: &str) -> bool {
        self.names.contains(&name.to_lowercase())
    }

    pub(super) fn check_fixed_columns(&self, line: u64, refusals: &mut Refusals) {
        for field in self.table.columns.iter().filter(|field| field.shape != Shape::Indexed) {
            self.require(field, field.key, message::FIXED_COLUMN, line, refusals);
        }
    }

    pub(super) fn check_indexed_columns(
        &self,
        line: u64,
        metadata: &Metadata,
        refusals: &mut Refusals,
    ) {
        for field in self.table.columns.iter().filter(|field| field.shape == Shape::Indexed) {
            // It counts scores by their lines, whatever their indices.
            let (ids, message): (Vec<_>, _) = if field.name == sme::ID_CONFIDENCE_MEASURE {
                ((1..=metadata.lines_of_scores).collect(), message::FIXED_COLUMN)
            } else {
                (metadata.ids(field.over[0]).collect(), message::ABUNDANCE_ABSENT)
            };
            for id in ids {
                self.require(field, &with_indices(field.key, &[id]), message, line, refusals);
            }
        }
    }

    fn require(
        &self,
        field: &Field,
        name: &str,
        message: &JmztabMessage,
        line: u64,
        refusals: &mut Refusals,
    ) {
        if !self.has(name) {
            refusals.add(message, field_scope(self.table, field), || {
                Note::at(
                    Location::line(line),
                    format!("the {} table lacks the column {name}", self.table.prefix),
                )
            });
        }
    }
}

/// How many `opt_global_` columns surely get numbers of their own after so many others.
pub(crate) fn max_optional_columns(others: usize) -> usize {
    HIGHEST_NUMBER.saturating_sub(others.saturating_add(SHIFT_OF_VARIATIONS)) + 1
}

fn column_past_its_numbers<'a>(cells: &[(usize, &'a str)]) -> Option<(usize, &'a str)> {
    let mut highest = 0;
    let mut is_last_taken = false;
    for (&(cell, name), place) in cells.iter().zip(1..) {
        let number = if name.starts_with("opt_") {
            highest + 1
        } else if name.starts_with(sml::ABUNDANCE_VARIATION_STUDY_VARIABLE) {
            place + SHIFT_OF_VARIATIONS
        } else {
            place + usize::from(name.starts_with(sml::ABUNDANCE_STUDY_VARIABLE))
        };
        if number <= HIGHEST_NUMBER {
            highest = highest.max(number);
        } else if name.starts_with("opt_global_") {
            if is_last_taken {
                return Some((cell, name));
            }
            is_last_taken = true;
        }
    }
    None
}

fn content_of(name: &str, table: &'static Table, metadata: &Metadata) -> Result<Content, Flaw> {
    if let Some(rest) = name.strip_prefix("opt_") {
        return content_of_optional(rest, metadata);
    }
    if let Some(field) =
        table.columns.iter().find(|field| field.key == name && field.shape != Shape::Indexed)
    {
        return Ok(Content::Standard(field));
    }
    // Features may have the abundances that molecules have.
    let takes_abundances = table.prefix != sme::ROW_PREFIX;
    let groups =
        VERSION.spec().table(sml::ROW_PREFIX).filter(|_| takes_abundances).unwrap_or(table).columns;
    for field in groups.iter().filter(|field| field.shape == Shape::Indexed) {
        let stem = field.key.trim_end_matches("[n]");
        if let Some((id, "")) = reference(name, stem).filter(|_| name.starts_with(stem)) {
            check_owner(field.over[0], id, metadata)?;
            return Ok(Content::Standard(field));
        }
    }
    let is_like_abundance = takes_abundances && name.starts_with("abundance_");
    let message = if is_like_abundance { message::ABUNDANCE_COLUMN } else { message::COLUMN };
    Err((message, format!("is not one of the {} table", table.prefix)))
}

fn check_owner(key: &str, id: u32, metadata: &Metadata) -> Result<(), Flaw> {
    if id == 0 {
        return Err((message::INDEX, "has no index from 1 up".to_owned()));
    }
    let (is_declared, message) = match OWNERS.iter().find(|(owner, _)| *owner == key) {
        Some((_, message)) => (metadata.declares(key, id), *message),
        None => (id <= metadata.lines_of_scores, message::UNDEFINED),
    };
    if is_declared {
        Ok(())
    } else {
        Err((message, format!("is of {key}[{id}], which jmzTab-m does not find")))
    }
}

/// `rest` is what follows `opt_`.
fn content_of_optional(rest: &str, metadata: &Metadata) -> Result<Content, Flaw> {
    let unscoped = || {
        (
            message::OPTIONAL_COLUMN,
            "does not go on with `global` or an element, and a name".to_owned(),
        )
    };
    let own = match rest.strip_prefix("global_") {
        Some(own) => own,
        None => {
            let (element, own) = rest.split_once("]_").ok_or_else(unscoped)?;
            let (key, id) = element.split_once('[').ok_or_else(unscoped)?;
            if !is_word(id) || !OWNERS.iter().any(|(owner, _)| *owner == key) {
                return Err(unscoped());
            }
            check_owner(key, index(id).unwrap_or(0), metadata)?;
            own
        }
    };
    let is_legal = |character| is_legal_in_name(character) || character == '.';
    let lacks_name_of_term = own
        .strip_prefix("cv_")
        .is_some_and(|term| term.split_once('_').is_none_or(|(_, name)| name.is_empty()));
    if !own.starts_with(is_legal) || lacks_name_of_term {
        return Err(unscoped());
    }
    if let Some(character) = own.chars().find(|character| !is_legal(*character)) {
        return Err((
            message::NULL,
            format!("has the character {character:?}, so jmzTab-m does not find its cells"),
        ));
    }
    if rest.contains(TERM_OF_NUMBERS) {
        Ok(Content::Number)
    } else if TERMS_OF_FLAGS.iter().any(|term| rest.contains(term)) {
        Ok(Content::Flag)
    } else {
        Ok(Content::Anything)
    }
}
