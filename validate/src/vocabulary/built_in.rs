//! The vocabularies that are built in. Each is a table that is read when a term first needs it.

use std::sync::OnceLock;

use mztab_io::edit::Key;
use mztab_model::Version;
use mztab_model::v2_1::fields::{metadata as key, vocabulary};

use super::ontology::{Extent, Ontology};
use super::term::Term;

pub(crate) struct BuiltIn {
    /// In upper case.
    pub(crate) prefix: &'static str,
    table: &'static str,
    ontology: OnceLock<Ontology>,
}

/// Of terms with the same name, that of an earlier vocabulary is taken.
pub(crate) static BUILT_IN: [BuiltIn; 8] = [
    BuiltIn::new("MS", include_str!("../../vocabularies/ms.tsv")),
    BuiltIn::new("UO", include_str!("../../vocabularies/uo.tsv")),
    BuiltIn::new("UNIMOD", include_str!("../../vocabularies/unimod.tsv")),
    BuiltIn::new("MOD", include_str!("../../vocabularies/mod.tsv")),
    BuiltIn::new("NCBITAXON", include_str!("../../vocabularies/ncbitaxon.tsv")),
    BuiltIn::new("BTO", include_str!("../../vocabularies/bto.tsv")),
    BuiltIn::new("CL", include_str!("../../vocabularies/cl.tsv")),
    BuiltIn::new("PRIDE", include_str!("../../vocabularies/pride.tsv")),
];

impl BuiltIn {
    const fn new(prefix: &'static str, table: &'static str) -> Self {
        Self { prefix, table, ontology: OnceLock::new() }
    }

    /// `prefix` is in upper case.
    pub(crate) fn with_prefix(prefix: &str) -> Option<&'static Self> {
        BUILT_IN.iter().find(|built_in| built_in.prefix == prefix)
    }

    /// Its prefix as files should spell it.
    fn label(&self) -> &'static str {
        self.header("label")
    }

    fn title(&self) -> &'static str {
        self.header("title")
    }

    fn uri(&self) -> &'static str {
        self.header("uri")
    }

    /// The lines that declare it as the `cv` with this index. `loaded` is the release in use.
    pub(crate) fn declaration(
        &self,
        loaded: &Ontology,
        version: Version,
        id: u32,
    ) -> Vec<(Key, String)> {
        let release = if loaded.release.is_empty() { "Unknown" } else { &loaded.release };
        let mut lines = Vec::new();
        for (name, value) in [
            (vocabulary::LABEL, self.label()),
            (vocabulary::FULL_NAME, self.title()),
            (vocabulary::VERSION, release),
            (vocabulary::URI, self.uri()),
        ] {
            let key = Key::of_fields(version, &[key::CV, name], &[id]);
            lines.extend(key.map(|key| (key, value.to_owned())));
        }
        lines
    }

    pub(super) fn ontology(&self) -> &Ontology {
        self.ontology.get_or_init(|| self.read())
    }

    /// Empty if the table has no such header.
    fn header(&self, name: &str) -> &'static str {
        for line in self.table.lines().map_while(|line| line.strip_prefix('#')) {
            if let Some((own_name, value)) = line.split_once('\t')
                && own_name == name
            {
                return value;
            }
        }
        ""
    }

    fn read(&self) -> Ontology {
        let extent = match self.header("extent") {
            "names" => {
                let root = Some(self.header("root").to_uppercase());
                Extent::Names { root: root.filter(|root| !root.is_empty()) }
            }
            _ => Extent::BuiltInRelease,
        };
        let mut ontology = Ontology::empty(self.label(), self.header("release"), extent);
        for row in self.table.lines().filter(|line| !line.starts_with('#')) {
            ontology.insert(term_of(row), []);
        }
        ontology
    }
}

/// A row leaves out the empty cells at its end.
fn term_of(row: &str) -> Term {
    let mut cells = row.split('\t');
    let mut next_cell = || cells.next().unwrap_or_default();
    let accession = next_cell().into();
    let name = next_cell().into();
    let parents = next_cell().split_whitespace().map(str::to_uppercase).collect();
    let is_obsolete = !next_cell().is_empty();
    let replacement = Some(next_cell().to_uppercase()).filter(|accession| !accession.is_empty());
    let mass = next_cell().parse().ok();
    let synonyms = cells.map(Box::from).collect();
    Term { accession, name, synonyms, parents, is_obsolete, replacement, mass }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_table_is_of_its_prefix() {
        for built_in in &BUILT_IN {
            let terms = built_in.ontology().terms();
            let own = format!("{}:", built_in.label());
            assert_eq!(built_in.label().to_uppercase(), built_in.prefix);
            assert!(terms.len() > 500 && terms.iter().all(|term| term.accession.starts_with(&own)));
        }
    }

    #[test]
    fn a_row_has_all_the_facts_of_its_term() {
        let oxidation = BuiltIn::with_prefix("MOD").unwrap().ontology().term("MOD:00412").unwrap();
        assert!(oxidation.is_obsolete && oxidation.is_called("Oxidation"));
        assert_eq!(oxidation.replacement.as_deref(), Some("MOD:00425"));
        assert_eq!(oxidation.mass, Some(15.994915));
    }
}
