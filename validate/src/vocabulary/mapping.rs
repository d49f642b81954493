//! Which terms each field takes: built in, or read from the standard's XML form.

use mztab_io::rules::Step;
use std::path::Path;

use foldhash::HashMap;
use mztab_io::wording::{nearest, quoted};
use mztab_io::{Error, Input, Location, Result};
use mztab_model::Version;
use mztab_model::spec::{Field, Kind, Table};
use roxmltree::Node;

use super::ontology::prefix_of;
use crate::generated;
use crate::reporter::Place;

/// The standard's files exclude it from its own field, although every example uses it.
pub(crate) const MS_LEVEL: &str = "MS:1000511";

pub(crate) struct BuiltInRule {
    pub(crate) field: &'static str,
    pub(crate) below: &'static [&'static str],
    pub(crate) terms: &'static [&'static str],
    pub(crate) prefixes: &'static [&'static str],
    pub(crate) must: bool,
}

/// Accessions are in upper case.
#[derive(Clone, Debug, Default)]
pub(crate) struct Allowed {
    pub(crate) below: Vec<String>,
    pub(crate) terms: Vec<String>,
    pub(crate) prefixes: Vec<String>,
    pub(crate) must: bool,
}

impl Allowed {
    /// Whether it names this term, or its whole vocabulary.
    pub(super) fn lists(&self, accession: &str) -> bool {
        self.terms.iter().any(|term| term == accession)
            || self.prefixes.iter().any(|prefix| prefix == prefix_of(accession))
    }

    fn add_xml_rule(&mut self, rule: Node<'_, '_>) {
        self.must |= rule.attribute("requirementLevel") == Some("MUST");
        for term in rule.children().filter(|node| node.has_tag_name("CvTerm")) {
            let accession = term.attribute("termAccession").unwrap_or_default().to_uppercase();
            let is_set = |name| matches!(term.attribute(name), Some("true" | "yes" | "1"));
            if is_set("allowChildren") {
                self.below.push(accession.clone());
            }
            if is_set("useTerm") || accession == MS_LEVEL {
                self.terms.push(accession);
            }
        }
    }
}

/// Which vocabulary terms each field of mzTab-M takes. The default is the standard's.
#[derive(Clone, Debug)]
pub struct Mapping {
    /// By [`key_identity`] or [`column_identity`].
    fields: HashMap<String, Allowed>,
}

impl Default for Mapping {
    fn default() -> Self {
        Self::built_in(generated::STANDARD)
    }
}

impl Mapping {
    fn built_in(rules: &[BuiltInRule]) -> Self {
        let mut fields = HashMap::<String, Allowed>::default();
        for rule in rules {
            let allowed = fields.entry(rule.field.to_owned()).or_default();
            allowed.below.extend(in_upper_case(rule.below));
            allowed.terms.extend(in_upper_case(rule.terms));
            allowed.prefixes.extend(in_upper_case(rule.prefixes));
            allowed.must |= rule.must;
        }
        Self { fields }
    }

    /// The mapping for submissions to MetaboLights.
    pub fn metabolights() -> Self {
        Self::built_in(generated::METABOLIGHTS)
    }

    /// `standard`, `metabolights`, or else the path of a file for [`open`](Self::open).
    ///
    /// # Errors
    /// As for `open`.
    pub fn named(name: impl AsRef<Path>) -> Result<Self> {
        match name.as_ref().to_str() {
            Some("standard") => Ok(Self::default()),
            Some("metabolights") => Ok(Self::metabolights()),
            _ => Self::open(name),
        }
    }

    /// Reads a mapping in the PSI's `CvMapping` XML form. Each value must match one term of its
    /// field's rules, whatever their combination logic.
    ///
    /// # Errors
    /// If the file cannot be read, is no such XML, or names a field that mzTab-M does not have.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        let input = Input::file(path)?;
        Self::parse(&input.read_to_string()?).map_err(|error| error.in_file(input.name()))
    }

    fn parse(xml: &str) -> Result<Self> {
        let document = roxmltree::Document::parse(xml);
        let document =
            document.map_err(|error| Error::usage(format!("not a CV mapping: {error}")))?;
        let mut fields = HashMap::<String, Allowed>::default();
        for rule in document.descendants().filter(|node| node.has_tag_name("CvMappingRule")) {
            let path = rule.attribute("cvElementPath").unwrap_or_default();
            let Some(field) = identity_at(path) else {
                let line = document.text_pos_at(rule.range().start).row;
                let error = Error::usage(format!("{} is not a field of mzTab-M", quoted(path)));
                return Err(error.at(Location::line(line.into())));
            };
            fields.entry(field).or_default().add_xml_rule(rule);
        }
        if fields.is_empty() {
            return Err(Error::usage("not a CV mapping: it has no CvMappingRule"));
        }
        Ok(Self { fields })
    }

    pub(crate) fn allowed_for(&self, path: &[Step]) -> Option<&Allowed> {
        self.fields.get(&key_identity(path.iter().map(|step| step.field)))
    }

    /// For a key or column as a user names it, with or without its indices. `None` if the mapping
    /// has no rule for it.
    pub(super) fn allowed_for_name(&self, name: &str) -> Result<Option<&Allowed>> {
        let wanted = without_brackets(name.trim());
        let fields = fields_of_terms();
        if let Some(field) = fields.iter().find(|field| field.name.eq_ignore_ascii_case(&wanted)) {
            return Ok(self.fields.get(&field.identity));
        }
        let mut message = format!("{} is no key or column that takes terms", quoted(name));
        if let Some(near) = nearest(&wanted, fields.iter().map(|field| &field.name)) {
            message += &format!("; did you mean `{near}`?");
        }
        Err(Error::usage(message))
    }

    pub(super) fn allowed_at(&self, place: Place<'_>) -> Option<&Allowed> {
        match place {
            Place::Entry(entry) => self.allowed_for(entry.path()),
            Place::Cell(record, position) => {
                let header = record.header();
                self.fields
                    .get(&column_identity(header.table(), header.columns()[position].field()?))
            }
        }
    }
}

fn in_upper_case(accessions: &[&str]) -> impl Iterator<Item = String> {
    accessions.iter().map(|accession| accession.to_uppercase())
}

/// The names of a key's fields, which stay the same where a version renames the key.
fn key_identity<'a>(fields: impl IntoIterator<Item = &'a Field>) -> String {
    let with_keys = fields.into_iter().filter(|field| !field.key.is_empty());
    let names: Vec<_> = with_keys.map(|field| field.name).collect();
    names.join("-")
}

fn column_identity(table: &Table, field: &Field) -> String {
    format!("{} {}", table.prefix, field.name)
}

/// A key or column that takes terms.
struct FieldOfTerms {
    /// Without indices.
    name: String,
    identity: String,
}

/// Those of all versions.
fn fields_of_terms() -> Vec<FieldOfTerms> {
    let mut found = Vec::new();
    for version in Version::ALL {
        collect_keys_of_terms(&[], version.spec().metadata, &mut found);
        for table in version.spec().tables {
            for field in table.columns.iter().filter(|field| field.kind == Kind::Parameter) {
                let identity = column_identity(table, field);
                found.push(FieldOfTerms { name: without_brackets(field.key), identity });
            }
        }
    }
    found
}

fn collect_keys_of_terms(owners: &[&Field], fields: &[Field], found: &mut Vec<FieldOfTerms>) {
    for field in fields {
        let path = [owners, &[field]].concat();
        if matches!(field.kind, Kind::Parameter | Kind::TextOrParameter) {
            let keys = path.iter().map(|field| field.key).filter(|key| !key.is_empty());
            let name = keys.collect::<Vec<_>>().join("-");
            found.push(FieldOfTerms { name, identity: key_identity(path.iter().copied()) });
        }
        collect_keys_of_terms(&path, field.children, found);
    }
}

/// `ms_run-format` for `ms_run[1]-format`.
fn without_brackets(name: &str) -> String {
    name.split(['[', ']']).step_by(2).collect()
}

/// The identity of the field at a path such as `/metadata/msRun/@idFormat`.
fn identity_at(path: &str) -> Option<String> {
    let mut parts: Vec<_> = path.split('/').map(letters).collect();
    parts.retain(|part| !part.is_empty() && !part.ends_with("accession"));
    let (section, parts) = parts.split_first()?;
    let mut versions = Version::ALL.iter().rev().filter(|version| version.is_mztab_m());
    versions.find_map(|version| identity_in(*version, section, parts))
}

fn identity_in(version: Version, section: &str, parts: &[String]) -> Option<String> {
    let spec = version.spec();
    if let Some(table) = spec.tables.iter().find(|table| letters(table.member) == section) {
        return Some(column_identity(table, find_member(table.columns, parts.first()?)?));
    }
    if section != "metadata" || parts.is_empty() {
        return None;
    }
    let mut path = Vec::new();
    let mut fields = spec.metadata;
    for part in parts {
        let field = find_member(fields, part)?;
        path.push(field);
        fields = field.children;
    }
    Some(key_identity(path))
}

fn find_member(fields: &'static [Field], name: &str) -> Option<&'static Field> {
    match fields.iter().find(|field| letters(field.member) == name) {
        // An element's own value goes by this name, whatever its member.
        None if name == "parameter" => fields.iter().find(|field| field.key.is_empty()),
        found => found,
    }
}

fn letters(name: &str) -> String {
    name.replace(['_', '-', '@'], "").to_lowercase()
}
