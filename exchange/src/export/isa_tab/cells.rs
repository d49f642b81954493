//! Text and terms as the cells of ISA-Tab have them.

use std::borrow::Cow;
use std::collections::BTreeSet;
use std::io::Write;

use mztab_io::Result;
use mztab_io::grid::looks_like_formula;
use mztab_io::wording::{counted, quoted};
use mztab_model::Parameter;
use mztab_validate::submission::without_quotes;

/// Vocabularies whose terms have an address at the OBO Foundry, as they spell their prefixes.
const OF_OBO: [&str; 20] = [
    "BTO",
    "CHEBI",
    "CHMO",
    "CL",
    "CLO",
    "DOID",
    "ENVO",
    "GO",
    "MI",
    "MONDO",
    "MS",
    "MSIO",
    "NCBITaxon",
    "NCIT",
    "OBI",
    "PATO",
    "PO",
    "STATO",
    "UBERON",
    "UO",
];
const OBO: &str = "http://purl.obolibrary.org/obo";
const EFO: &str = "http://www.ebi.ac.uk/efo";

/// Writes rows, and keeps track of what it has changed and which vocabularies it has named.
pub(super) struct Cells {
    is_raw: bool,
    guarded: u64,
    first_guarded: Option<String>,
    requoted: u64,
    pub(super) vocabularies: BTreeSet<String>,
}

/// The three cells of a term.
#[derive(Default)]
pub(super) struct TermCells {
    pub(super) name: String,
    pub(super) vocabulary: String,
    pub(super) address: String,
}

impl Cells {
    pub(super) fn new(is_raw: bool) -> Self {
        Self { is_raw, guarded: 0, first_guarded: None, requoted: 0, vocabularies: BTreeSet::new() }
    }

    pub(super) fn write_row<S: AsRef<str>>(
        &mut self,
        cells: impl IntoIterator<Item = S>,
        out: &mut impl Write,
    ) -> Result<()> {
        let mut line = String::new();
        for cell in cells {
            line.push_str(&self.safe(cell.as_ref()));
            line.push('\t');
        }
        line.pop();
        line.push('\n');
        Ok(out.write_all(line.as_bytes())?)
    }

    fn safe<'a>(&mut self, text: &'a str) -> Cow<'a, str> {
        let mut text = Cow::Borrowed(without_quotes(text.trim()).trim());
        if text.contains(char::is_control) {
            text = Cow::Owned(text.replace(char::is_control, " ").trim().to_owned());
        }
        // MetaboLights knows no way to escape a quote. At the edge of a cell, one would take in its neighbours.
        if text.starts_with('"') || text.ends_with('"') {
            text = Cow::Owned(text.replace('"', "\u{2033}"));
            self.requoted += 1;
        }
        if !self.is_raw && looks_like_formula(&text) {
            self.first_guarded.get_or_insert_with(|| quoted(&text));
            text = Cow::Owned(format!("'{text}"));
            self.guarded += 1;
        }
        text
    }

    pub(super) fn term(&mut self, term: Option<&Parameter>) -> TermCells {
        let Some(term) = term else { return TermCells::default() };
        let name = term.name.clone();
        if term.cv_accession.is_empty() {
            return TermCells { name, ..TermCells::default() };
        }
        let (prefix, number) = term.cv_accession.split_once(':').unwrap_or_default();
        let known = OF_OBO.iter().find(|known| known.eq_ignore_ascii_case(prefix));
        let (vocabulary, address) = match known {
            Some(known) => (*known, format!("{OBO}/{known}_{number}")),
            None if prefix.eq_ignore_ascii_case("EFO") => ("EFO", format!("{EFO}/EFO_{number}")),
            None => (term.cv_label.as_str(), term.cv_accession.clone()),
        };
        if !vocabulary.is_empty() {
            self.vocabularies.insert(vocabulary.to_owned());
        }
        TermCells { name, vocabulary: vocabulary.to_owned(), address }
    }

    pub(super) fn remarks(&self) -> Vec<String> {
        let mut remarks = Vec::new();
        if let Some(first) = &self.first_guarded {
            let cells = counted(self.guarded, "cell");
            remarks.push(format!(
                "{cells} such as {first} got an apostrophe, or a spreadsheet would run it as a formula; \
                 a raw export leaves that out"
            ));
        }
        if self.requoted > 0 {
            let cells = counted(self.requoted, "cell");
            remarks
                .push(format!("{cells} with a double quote at an end got \u{2033} in its place"));
        }
        remarks
    }
}

/// Where a vocabulary is published, if that is known.
pub(super) fn address_of(vocabulary: &str) -> Option<String> {
    if vocabulary == "EFO" {
        return Some(format!("{EFO}/efo.owl"));
    }
    OF_OBO.contains(&vocabulary).then(|| format!("{OBO}/{}.owl", vocabulary.to_lowercase()))
}

/// A name that can stand between the brackets of a header, and in a list of the investigation.
pub(super) fn as_name(text: &str) -> String {
    let text = text.replace('[', "(").replace(']', ")").replace(';', ",").replace('"', "\u{2033}");
    let name = text.split_whitespace().collect::<Vec<_>>().join(" ");
    // With an apostrophe before it, the name would no longer be that of its header.
    if looks_like_formula(&name) { format!("({name})") } else { name }
}
