//! Which terms each field takes: built in, or read from the standard's XML form.

use std::path::Path;

use foldhash::HashMap;
use mztab_io::support::{quoted, read_text};
use mztab_io::{Error, Input, Result};
use mztab_model::Version;
use mztab_model::spec::Field;

use crate::generated;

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

/// Which vocabulary terms each field of mzTab-M takes. The default is the standard's.
#[derive(Clone, Debug)]
pub struct Mapping {
    pub(crate) fields: HashMap<String, Allowed>,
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
            for (list, more) in [
                (&mut allowed.below, rule.below),
                (&mut allowed.terms, rule.terms),
                (&mut allowed.prefixes, rule.prefixes),
            ] {
                list.extend(more.iter().map(|accession| accession.to_uppercase()));
            }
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
        let read = || Self::parse(&read_text(&Input::file(&path)?)?);
        read().map_err(|error| error.in_file(path.as_ref().display()))
    }

    fn parse(xml: &str) -> Result<Self> {
        let document = roxmltree::Document::parse(xml)
            .map_err(|error| Error::usage(format!("not a CV mapping: {error}")))?;
        let mut fields = HashMap::<String, Allowed>::default();
        for rule in document.descendants().filter(|node| node.has_tag_name("CvMappingRule")) {
            let path = rule.attribute("cvElementPath").unwrap_or_default();
            let line =
                mztab_io::Location::line(document.text_pos_at(rule.range().start).row.into());
            let field = field_name(path).ok_or_else(|| {
                Error::usage(format!("{} is not a field of mzTab-M", quoted(path))).at(line)
            })?;
            let allowed = fields.entry(field).or_default();
            allowed.must |= rule.attribute("requirementLevel") == Some("MUST");
            for term in rule.children().filter(|node| node.has_tag_name("CvTerm")) {
                let accession = term.attribute("termAccession").unwrap_or_default().to_uppercase();
                let set = |name| matches!(term.attribute(name), Some("true" | "yes" | "1"));
                allowed.below.extend(set("allowChildren").then(|| accession.clone()));
                allowed
                    .terms
                    .extend((set("useTerm") || accession == MS_LEVEL).then_some(accession));
            }
        }
        if fields.is_empty() {
            Err(Error::usage("not a CV mapping: it has no CvMappingRule"))
        } else {
            Ok(Self { fields })
        }
    }
}

/// Our name for the field at a path such as `/metadata/msRun/@idFormat`.
fn field_name(path: &str) -> Option<String> {
    let letters = |name: &str| name.replace(['_', '-', '@'], "").to_lowercase();
    let find = |fields: &'static [Field], part: &str| {
        let own_value =
            || fields.iter().find(|field| field.key.is_empty() && letters(part) == "parameter");
        fields.iter().find(|field| letters(field.member) == letters(part)).or_else(own_value)
    };
    let newest = Version::ALL.iter().rfind(|version| version.is_mztab_m())?.spec();
    let mut parts =
        path.split('/').filter(|part| !part.is_empty() && !letters(part).ends_with("accession"));
    let section = parts.next()?;
    if let Some(table) =
        newest.tables.iter().find(|table| letters(table.member) == letters(section))
    {
        return Some(format!("{} {}", table.prefix, find(table.columns, parts.next()?)?.key));
    }
    let (mut fields, mut keys) = (newest.metadata, Vec::new());
    for part in parts {
        let field = find(fields, part)?;
        keys.extend(Some(field.key).filter(|key| !key.is_empty()));
        fields = field.children;
    }
    Some(keys.join("-")).filter(|name| section == "metadata" && !name.is_empty())
}
