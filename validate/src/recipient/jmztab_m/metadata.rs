//! How jmzTab-m reads the metadata lines.

use std::collections::BTreeMap;

use foldhash::{HashMap, HashSet};
use mztab_io::rules::{Note, Scope};
use mztab_io::wording::quoted;
use mztab_io::{Certainty, Edit, Location, Repair};
use mztab_model::spec::{Kind, Role, Shape};
use mztab_model::text::is_null;
use mztab_model::v2_0::fields::{assay, database, metadata as key, software, study_variable};

use super::grammar::{has_email, is_publication, is_uri, is_version, parameter, reference, split};
use super::keys::KeyPath;
use super::refusals::Refusals;
use super::{JmztabMessage, message};

/// A value, and its line.
pub(super) struct Stated {
    pub(super) value: String,
    pub(super) line: u64,
}

/// The keys of one element, by the names of their fields. Of several lines, the last holds.
type Element = HashMap<&'static str, Stated>;

#[derive(Default)]
pub(super) struct Metadata {
    /// By the name of their field, and then by index. A key without an index is the element 1.
    elements: HashMap<&'static str, BTreeMap<u32, Element>>,
    /// The row prefix and the line of each `colunit` key.
    pub(super) units: Vec<(&'static str, Stated)>,
    pub(super) lines_of_scores: u32,
}

/// What is wrong with a value, worded to follow it.
type Flaw = (&'static JmztabMessage, String);

/// The last resort for a line that jmzTab-m does not need. Nothing is lost by it.
pub(super) fn commenting_out(line: u64) -> Repair {
    Repair::guess("make the line a comment", Edit::cell(&Location::line(line).cell(1), "COM"))
}

impl Metadata {
    pub(super) fn ids(&self, top: &str) -> impl Iterator<Item = u32> {
        self.elements.get(top).into_iter().flat_map(|elements| elements.keys().copied())
    }

    pub(super) fn declares(&self, top: &str, id: u32) -> bool {
        self.elements.get(top).is_some_and(|elements| elements.contains_key(&id))
    }

    /// `field` is the name of `top` itself for a key that has no further part.
    pub(super) fn get(&self, top: &str, id: u32, field: &str) -> Option<&Stated> {
        self.elements.get(top)?.get(&id)?.get(field)
    }

    pub(super) fn has(&self, top: &str) -> bool {
        self.ids(top).next().is_some()
    }

    /// Returns whether it reads on, which it does not after the version of another format.
    pub(super) fn take(
        &mut self,
        line: u64,
        cells: &[(usize, &str)],
        refusals: &mut Refusals,
    ) -> bool {
        let at = Location::line(line);
        let &[_, (key_cell, key), (value_cell, value)] = cells else {
            refusals.add(message::METADATA_CELLS, Scope::Metadata, || {
                let has_no_value = cells.len() < 3;
                let note = Note::at(at, "this line does not have just a key and a value");
                note.repair(has_no_value.then(|| commenting_out(line)))
            });
            return true;
        };
        let path = match KeyPath::read(key) {
            Ok(path) => path,
            Err(message) => {
                let is_unknown = message == message::KEY;
                let flaw =
                    if is_unknown { "is no key of mzTab-M 2.0" } else { "has no index from 1 up" };
                refusals.add(message, Scope::Metadata, || {
                    Note::at(at.cell(key_cell), format!("{} {flaw}", quoted(key)))
                        .repair(is_unknown.then(|| commenting_out(line)))
                });
                return true;
            }
        };

        self.check_key(path, key, &at.cell(key_cell), refusals);
        if let Some((message, flaw)) = self.flaw_of(path, value) {
            let is_dispensable = [message::PUBLICATION, message::UNIT].contains(&message);
            refusals.add(message, path.scope(), || {
                Note::at(
                    at.cell(value_cell),
                    format!("{} has {}, {flaw}", path.text(), quoted(value)),
                )
                .repair(is_dispensable.then(|| commenting_out(line)))
            });
            if path.field().kind != Kind::Reference && path.top.shape != Shape::Repeated {
                refusals.request(
                    path,
                    &format!("jmzTab-m refuses its value {}.", quoted(value)),
                    None,
                );
            }
            if message == message::VERSION {
                return false;
            }
        }
        self.insert(path, Stated { value: value.to_owned(), line });
        true
    }

    /// `written` is the key as the line has it.
    fn check_key(&self, path: KeyPath, written: &str, at: &Location, refusals: &mut Refusals) {
        let note = |flaw: &str| Note::at(at.clone(), format!("{} {flaw}", quoted(written)));
        let is_again = self.declares(path.top.name, path.id);
        if is_again && path.top.shape == Shape::Single {
            refusals.add(message::KEY_TWICE, path.scope(), || note("is given twice"));
        }
        if is_again && path.names() == [key::DATABASE, database::PARAMETER] {
            refusals.add(message::UNDEFINED, path.scope(), || {
                note("comes after another line of it, so jmzTab-m takes that for a database of its own")
            });
        }
        if path.names() == [key::ASSAY, assay::CUSTOM] {
            match written.strip_suffix(']').and_then(|key| key.rsplit_once('[')) {
                Some((without_index, _)) => refusals.add_crash(path.scope(), || {
                    note("has a second index, at which jmzTab-m crashes")
                        .help(format!("write `{without_index}`, which both programs read"))
                        .repair(Repair::write(Certainty::Guess, at, without_index))
                }),
                None => refusals.keep_variants_of_keys(),
            }
        }
    }

    fn insert(&mut self, path: KeyPath, stated: Stated) {
        if let (Shape::Repeated, Some(prefix)) = (path.top.shape, path.top.target) {
            self.units.push((prefix, stated));
            return;
        }
        if path.top.name == key::ID_CONFIDENCE_MEASURE {
            self.lines_of_scores += 1;
        }
        let element = self.elements.entry(path.top.name).or_default().entry(path.id).or_default();
        // An element's own line starts it afresh.
        if path.field().key.is_empty() {
            element.clear();
        }
        element.insert(path.field().name, stated);
    }

    fn flaw_of(&self, path: KeyPath, value: &str) -> Option<Flaw> {
        let field = path.field();
        let is_sound_or =
            |is_sound: bool, message, flaw: &str| (!is_sound).then(|| (message, flaw.to_owned()));
        match field.kind {
            _ if field.role == Some(Role::Version) => {
                is_sound_or(is_version(value), message::VERSION, "but jmzTab-m reads only mzTab-M")
            }
            _ if field.name == key::ID => {
                is_sound_or(!is_null(value), message::ID, "but it needs a value")
            }
            _ if field.format == Some("uri") => {
                is_sound_or(is_uri(value), message::URI, "which is not a URI")
            }
            _ if field.format == Some("email") => {
                is_sound_or(has_email(value), message::EMAIL, "which holds no address in ASCII")
            }
            Kind::Parameter if path.top.name == key::SAMPLE_PROCESSING => {
                let is_list = split(value, '|').all(|item| parameter(item).is_some());
                is_sound_or(
                    is_list,
                    message::PARAMETER_LIST,
                    "which is not parameters between bars",
                )
            }
            Kind::Parameter => flaw_of_parameter(path, value),
            Kind::PublicationItem => {
                let is_list = split(value, '|').all(is_publication);
                is_sound_or(
                    is_list,
                    message::PUBLICATION,
                    "but each item must be like `pubmed:1`, with one colon",
                )
            }
            Kind::ColumnUnit => match split(value, '=').collect::<Vec<_>>()[..] {
                [_, unit] => flaw_of_parameter(path, unit),
                _ => is_sound_or(
                    false,
                    message::UNIT,
                    "which is not a column, one `=` and a parameter",
                ),
            },
            Kind::Reference => self.flaw_of_references(path, value),
            _ => None,
        }
    }

    fn flaw_of_references(&self, path: KeyPath, value: &str) -> Option<Flaw> {
        let target = path.field().target?;
        // Of the other lists it reads only the first item.
        let is_list = path.field().name == study_variable::ASSAY_REFS;
        let items = if is_list { split(value, '|').collect() } else { vec![value] };
        let mut seen = HashSet::default();
        for item in items {
            let Some((id, _)) = reference(item, target) else {
                return Some((message::REFERENCE, format!("which is not like `{target}[1]`")));
            };
            if !self.declares(target, id) {
                return Some((
                    message::UNDEFINED,
                    format!("but no line above it is of {target}[{id}]"),
                ));
            }
            if !seen.insert(id) {
                return Some((message::ASSAY_TWICE, format!("which names {target}[{id}] twice")));
            }
        }
        None
    }
}

fn flaw_of_parameter(path: KeyPath, value: &str) -> Option<Flaw> {
    let Some(parameter) = parameter(value) else {
        return Some((
            message::PARAMETER,
            "which is not one parameter of four fields with a name".to_owned(),
        ));
    };
    let lacks_version =
        path.names() == [key::SOFTWARE, software::PARAMETER] && parameter.value.is_empty();
    lacks_version
        .then(|| (message::SOFTWARE_VERSION, "which has no version as its value".to_owned()))
}
