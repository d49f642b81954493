//! What MetaboLights needs of the study as a whole: its texts, its people and its publications.

use mztab_io::Entry;
use mztab_model::Parameter;
use mztab_model::v2_1::fields::metadata as key;

use super::demands::{Demands, Wanted};
use crate::submission::{Need, Publication, Setting, needs};

const KEYWORDS: usize = 3;
const DOI: &str = r"^10[.].+/.+$";
const PUBMED_ID: &str = r"^[1-9][0-9]{0,8}$";

pub(super) fn check(demands: &mut Demands<'_>) {
    demands.check_key(&needs::TITLE, 0);
    demands.check_key(&needs::DESCRIPTION, 0);
    check_contacts(demands);
    for _ in demands.submission.keywords().len()..KEYWORDS {
        let id = demands.new_id(key::CUSTOM);
        demands.check_key(&needs::KEYWORD, id);
    }
    let mut publications = demands.submission.publications();
    if publications.is_empty() {
        publications.push(Publication::default());
    }
    for publication in &publications {
        check_publication(publication, demands);
    }
}

fn check_contacts(demands: &mut Demands<'_>) {
    let submission = demands.submission;
    let (first, others) = submission.lines.ids(key::CONTACT).split_first().unwrap_or((&1, &[]));
    let further = [&needs::CONTACT_AFFILIATION, &needs::CONTACT_EMAIL, &needs::CONTACT_ORCID];
    for id in [first].into_iter().chain(others) {
        demands.check_key(&needs::CONTACT_NAME, *id);
        for need in further {
            if id == first || submission.entry(need.fields, *id).is_some() {
                demands.check_key(need, *id);
            }
        }
    }
}

fn check_publication(publication: &Publication<'_>, demands: &mut Demands<'_>) {
    let submission = demands.submission;
    let contacts = submission.lines.ids(key::CONTACT).iter();
    let names: Vec<_> =
        contacts.filter_map(|id| submission.text(needs::CONTACT_NAME.fields, *id)).collect();
    let title = submission.text(needs::TITLE.fields, 0);
    let status = publication.doi.as_ref().map(|_| "published".to_owned());
    check_custom(&needs::PUBLICATION_TITLE, publication.title.as_ref(), title, demands);
    let authors = Some(names.join(", "));
    check_custom(&needs::PUBLICATION_AUTHORS, publication.authors.as_ref(), authors, demands);
    check_custom(&needs::PUBLICATION_STATUS, publication.status.as_ref(), status, demands);

    let status = publication.status.as_ref().map(|status| status.value.name.as_str());
    let is_published = status.is_some_and(|status| status.eq_ignore_ascii_case("published"));
    let need = &needs::PUBLICATION_IDS;
    let Some(entry) = publication.entry else {
        if is_published {
            let id = demands.new_id(key::PUBLICATION);
            demands.check_key(need, id);
        }
        return;
    };
    if is_published && publication.doi.is_none() {
        report_ids(entry, "to have the DOI, since it is published", demands);
    }
    for (id, pattern) in [(&publication.doi, DOI), (&publication.pubmed_id, PUBMED_ID)] {
        if id.as_ref().is_some_and(|id| demands.first_match(pattern, id).is_none()) {
            report_ids(entry, "as in `pubmed:30688441|doi:10.1000/182`", demands);
        }
    }
}

fn report_ids(entry: &Entry, flaw: &str, demands: &mut Demands<'_>) {
    let need = &needs::PUBLICATION_IDS;
    demands.flawed(need.what, entry, entry.value(), flaw, need.example.map(str::to_owned));
}

/// `likely` is what the rest of the file suggests.
fn check_custom(
    need: &'static Need,
    setting: Option<&Setting<'_>>,
    likely: Option<String>,
    demands: &mut Demands<'_>,
) {
    let likely = likely.filter(|text| demands.flaw_of(need, text).is_none());
    let value = likely.as_deref().or(need.example).unwrap_or_default();
    let example = Parameter::user(need.setting).with_value(value);
    let Some(Setting { value, entry, .. }) = setting else {
        let id = demands.new_id(key::CUSTOM);
        let words = format!("{}, as a parameter `{}`", need.what, need.setting);
        let wanted = Wanted::of(&needs::KEYWORD, id).with_example(example);
        return demands.missing_as(need.what, &words, wanted);
    };
    if let Some(flaw) = demands.flaw_of(need, &value.name) {
        demands.flawed(need.what, entry, &value.name, &flaw, Some(example.to_string()));
    }
}
