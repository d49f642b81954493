//! A vocabulary in memory: the embedded PSI-MS, or one from an OBO file.

use std::path::Path;
use std::sync::LazyLock;

use foldhash::HashMap;
use mzcv::{HashBufReader, OboOntology, OboStanzaType, RelationType};
use mztab_io::support::{printable, read_text};
use mztab_io::{Error, Input, Result};

/// The mapping reaches some branches only through this relation.
const PART_OF: &str = "part_of";

#[derive(Clone, Debug)]
pub(crate) struct Term {
    /// The name, then the synonyms.
    pub(crate) names: Vec<Box<str>>,
    /// Accessions in upper case.
    pub(crate) parents: Vec<String>,
    pub(crate) obsolete: bool,
}

/// A controlled vocabulary.
#[derive(Clone)]
pub struct Ontology {
    /// The prefix that most of its terms have, in upper case. Other terms are imports.
    pub(crate) prefix: String,
    release: String,
    /// By accession in upper case.
    pub(crate) terms: HashMap<String, Term>,
}

pub(crate) const EMBEDDED_PREFIX: &str = "MS";

pub(crate) static EMBEDDED: LazyLock<Ontology> = LazyLock::new(|| {
    // Any other way in would let a cache in the user's home outrank the embedded release.
    let index = mzdata_param::MSVocabulary::init_static();
    let terms = index.data().terms().iter().map(|term| {
        let wholes = term
            .relationships
            .iter()
            .filter(|(relation, _)| &**relation == PART_OF)
            .map(|(_, whole)| whole.to_uppercase());
        let parents = term.parents().map(ToString::to_string).chain(wholes).collect();
        let names = [&term.name].into_iter().chain(&term.synonyms).cloned().collect();
        (term.accession().to_string(), Term { names, parents, obsolete: false })
    });
    let release = index.version().version.clone().unwrap_or_default();
    Ontology { prefix: EMBEDDED_PREFIX.to_owned(), release, terms: terms.collect() }
});

impl Ontology {
    /// Reads an OBO file.
    ///
    /// # Errors
    /// If it cannot be read, is malformed, or has no terms.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        let named = |error: Error| error.in_file(path.as_ref().display());
        // Properties are of no use here, and the parser panics on a malformed one.
        let text = read_text(&Input::file(&path)?)?;
        let lines = text
            .split_inclusive('\n')
            .map(|line| if line.trim_start().starts_with("property_value") { "\n" } else { line });
        let text: String = lines.collect();
        let unusable = |cause: &str| {
            named(Error::usage(format!("not a usable OBO file: {}", printable(cause))))
        };
        let obo = OboOntology::from_raw(HashBufReader::<_, sha2::Sha256>::new(text.as_bytes()))
            .map_err(|error| {
                unusable(
                    &error.to_string().split_whitespace().take(60).collect::<Vec<_>>().join(" "),
                )
            })?;
        let accession = |id: &mzcv::OboIdentifier| {
            format!("{}:{}", id.namespace().unwrap_or_default(), id.identifier()).to_uppercase()
        };
        let (mut terms, mut prefixes) =
            (HashMap::default(), std::collections::BTreeMap::<String, usize>::new());
        for stanza in obo.objects.iter().filter(|stanza| stanza.stanza_type == OboStanzaType::Term)
        {
            let name =
                stanza.lines.get("name").and_then(|lines| lines.first()).map(|line| line.0.clone());
            let names = [name.unwrap_or_default()]
                .into_iter()
                .chain(stanza.synonyms.iter().map(|synonym| synonym.synonym.clone()));
            let descends = |relation: &RelationType| !matches!(relation, RelationType::Other(other) if &**other != PART_OF);
            let parents = stanza
                .relationship
                .iter()
                .filter(|related| descends(&related.0))
                .map(|related| accession(&related.1));
            terms.insert(
                accession(&stanza.id),
                Term {
                    names: names.collect(),
                    parents: parents.collect(),
                    obsolete: stanza.obsolete,
                },
            );
            *prefixes
                .entry(stanza.id.namespace().unwrap_or_default().to_uppercase())
                .or_default() += 1;
        }
        // An ontology may import more terms than it defines, so its own word for itself comes first.
        let stated = obo
            .headers
            .iter()
            .find(|header| &*header.0 == "ontology")
            .map(|header| header.1.trim_end_matches(".owl").to_uppercase());
        let commonest =
            || prefixes.iter().max_by_key(|prefix| prefix.1).map(|prefix| prefix.0.clone());
        let prefix = stated
            .filter(|stated| prefixes.contains_key(stated))
            .or_else(commonest)
            .ok_or_else(|| unusable("it has no terms"))?;
        Ok(Self { prefix, release: obo.data_version.map(String::from).unwrap_or_default(), terms })
    }
}

/// Displays as its prefix and release, such as `MS 4.1.257`.
impl std::fmt::Display for Ontology {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&printable(format!("{} {}", self.prefix, self.release).trim_end()))
    }
}

impl std::fmt::Debug for Ontology {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "Ontology({self}, {} terms)", self.terms.len())
    }
}
