//! The identifiers of molecules, and the databases that they are of.

use mztab_io::grid::letters;
use mztab_validate::notation::is_inchi_key;

/// The name, the prefix and the address of each database that is known.
const KNOWN: [(&str, &str, &str); 8] = [
    ("HMDB", "hmdb", "https://hmdb.ca/"),
    ("ChEBI", "CHEBI", "https://www.ebi.ac.uk/chebi/"),
    ("KEGG", "kegg", "https://www.kegg.jp/"),
    ("LIPID MAPS", "lipidmaps", "https://www.lipidmaps.org/"),
    ("PubChem", "pubchem", "https://pubchem.ncbi.nlm.nih.gov/"),
    ("CAS", "cas", "https://commonchemistry.cas.org/"),
    ("ChemSpider", "chemspider", "https://www.chemspider.com/"),
    ("InChIKey", "inchikey", "https://www.inchi-trust.org/"),
];

/// The standard demands an address of every database.
const UNKNOWN_ADDRESS: &str = "about:blank";

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Identifier {
    pub(super) prefix: String,
    pub(super) accession: String,
}

impl Identifier {
    /// The database is told by the identifier, or else by the name of its column.
    pub(super) fn of(text: &str, header: &str) -> Option<Self> {
        let text = text.strip_prefix("InChIKey=").unwrap_or(text);
        let (prefix, accession) = match text.split_once(':') {
            Some((prefix, accession)) => (known_prefix(prefix).unwrap_or(prefix), accession.trim()),
            None => (
                prefix_by_form(text)
                    .or_else(|| known_prefix(header))
                    .or_else(|| leading_word(text))?,
                text,
            ),
        };
        let is_word = |text: &str| {
            !text.is_empty()
                && text.chars().all(|sign| sign.is_ascii_alphanumeric() || "-_.".contains(sign))
        };
        (is_word(prefix) && is_word(accession))
            .then(|| Self { prefix: prefix.to_owned(), accession: accession.to_owned() })
    }
}

fn known_prefix(name: &str) -> Option<&'static str> {
    let name = letters(name);
    let is_of = |prefix: &&str| {
        let rest = name.strip_prefix(&prefix.to_lowercase());
        rest.is_some_and(|rest| ["", "id", "cid", "number"].contains(&rest))
    };
    KNOWN.iter().map(|(_, prefix, _)| *prefix).find(is_of)
}

fn prefix_by_form(text: &str) -> Option<&'static str> {
    let digits_after = |lead: &str| {
        let rest =
            text.strip_prefix(lead).filter(|rest| rest.bytes().all(|byte| byte.is_ascii_digit()));
        rest.map_or(0, str::len)
    };
    let name = if digits_after("HMDB") > 0 {
        "HMDB"
    } else if digits_after("C") == 5 {
        "KEGG"
    } else if digits_after("CSID") > 0 {
        "ChemSpider"
    } else if text.starts_with("LM") && text.len() >= 12 {
        "LIPID MAPS"
    } else if is_inchi_key(text) {
        "InChIKey"
    } else {
        return None;
    };
    known_prefix(name)
}

/// The `AllCCS` of `AllCCS00001990`.
fn leading_word(text: &str) -> Option<&str> {
    let word = text.trim_end_matches(|character: char| character.is_ascii_digit());
    (word.len() < text.len()
        && word.len() > 1
        && word.bytes().all(|byte| byte.is_ascii_alphabetic()))
    .then_some(word)
}

/// The name and the address of the database with a prefix.
pub(super) fn database_of(prefix: &str) -> (&str, &'static str) {
    match KNOWN.iter().find(|(_, own, _)| *own == prefix) {
        Some((name, _, address)) => (name, address),
        None => (prefix, UNKNOWN_ADDRESS),
    }
}
