//! The publications and keywords of a study.
//!
//! mzTab has only the identifiers of a publication. Its title, authors and status are `custom[n]`
//! parameters with those names, in the order of the publications.

use foldhash::HashSet;
use mztab_io::Entry;
use mztab_model::v2_1::fields::metadata as key;
use mztab_model::{Parameter, PublicationItem, PublicationKind};

use super::values::{is_placeholder, plain_text, with_its_value};
use super::{Need, Setting, Submission, needs};

static OF_PUBLICATIONS: [&Need; 3] =
    [&needs::PUBLICATION_TITLE, &needs::PUBLICATION_AUTHORS, &needs::PUBLICATION_STATUS];

#[derive(Default)]
pub struct Publication<'a> {
    /// The line with its identifiers.
    pub entry: Option<&'a Entry>,
    pub doi: Option<String>,
    pub pubmed_id: Option<String>,
    pub title: Option<Setting<'a>>,
    pub authors: Option<Setting<'a>>,
    pub status: Option<Setting<'a>>,
}

impl<'a> Submission<'a> {
    pub fn publications(&self) -> Vec<Publication<'a>> {
        let ids = self.lines.ids(key::PUBLICATION).iter();
        let mut entries = ids.filter_map(|id| self.entry(needs::PUBLICATION_IDS.fields, *id));
        let mut titles = self.customs_for(&needs::PUBLICATION_TITLE);
        let mut authors = self.customs_for(&needs::PUBLICATION_AUTHORS);
        let mut statuses = self.customs_for(&needs::PUBLICATION_STATUS);
        let mut publications = Vec::new();
        loop {
            let entry = entries.next();
            let own = Publication {
                entry,
                doi: entry.and_then(|entry| identifier_in(entry, PublicationKind::Doi)),
                pubmed_id: entry.and_then(|entry| identifier_in(entry, PublicationKind::Pubmed)),
                title: titles.next(),
                authors: authors.next(),
                status: statuses.next(),
            };
            if entry.is_none()
                && own.title.is_none()
                && own.authors.is_none()
                && own.status.is_none()
            {
                return publications;
            }
            publications.push(own);
        }
    }

    fn customs_for(&self, need: &'static Need) -> impl Iterator<Item = Setting<'a>> {
        let ids = self.lines.ids(key::CUSTOM).iter();
        let all = ids.flat_map(|id| self.settings_in(&[key::CUSTOM], *id));
        all.filter(|setting| need.is_called(&setting.name))
    }

    /// The quantification method, and the other `custom[n]` parameters.
    pub fn keywords(&self) -> Vec<Parameter> {
        let mut all = self.parameters(&[key::QUANTIFICATION_METHOD], 0);
        all.extend(self.all_parameters(&[key::CUSTOM]));
        let mut keywords = Vec::new();
        for term in all {
            let is_of_publication = OF_PUBLICATIONS.iter().any(|need| need.is_called(&term.name));
            let name = plain_text(&term.name);
            if !is_of_publication && !name.is_empty() && !is_placeholder(&name) {
                keywords.push(with_its_value(term));
            }
        }
        let mut seen = HashSet::default();
        keywords.retain(|term| seen.insert(term.name.clone()));
        keywords
    }
}

fn identifier_in(entry: &Entry, kind: PublicationKind) -> Option<String> {
    let items = entry.value().split('|').map(str::trim);
    let mut items = items.filter_map(|item| item.parse::<PublicationItem>().ok());
    Some(items.find(|item| item.kind == Some(kind))?.accession)
}
