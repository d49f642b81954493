//! What MetaboLights needs of the study as a whole: its texts, its people and its publications.

use mztab_io::Entry;
use mztab_model::Parameter;
use mztab_model::v2_1::fields::metadata as key;

use super::demands::{Demands, Wanted};
use crate::submission::{Need, PersonName, Publication, Setting, needs, plain_text};

const KEYWORDS: usize = 3;
const PUBLISHED: &str = "published";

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
    let mut ids = demands.submission.lines.ids(key::CONTACT).to_vec();
    if ids.is_empty() {
        ids.push(1);
    }
    for (position, id) in ids.into_iter().enumerate() {
        check_name(id, demands);
        for need in [&needs::CONTACT_AFFILIATION, &needs::CONTACT_EMAIL, &needs::CONTACT_ORCID] {
            if position == 0 || demands.submission.entry(need.fields, id).is_some() {
                demands.check_key(need, id);
            }
        }
    }
}

fn check_name(id: u32, demands: &mut Demands<'_>) {
    let need = &needs::CONTACT_NAME;
    let Some(entry) = demands.submission.entry(need.fields, id) else {
        return demands.check_key(need, id);
    };
    let text = plain_text(entry.value());
    let PersonName { first, last, .. } = PersonName::of(&text);
    let part_need = &needs::PART_OF_NAME;
    if [first, last].iter().any(|part| part.chars().count() < part_need.least) {
        let flaw =
            format!("to have {}, each of at least {} characters", part_need.what, part_need.least);
        demands.flawed(need.what, entry, &text, &flaw, Wanted::of(need, id));
    }
}

fn check_publication(publication: &Publication<'_>, demands: &mut Demands<'_>) {
    let submission = demands.submission;
    let contacts = submission.lines.ids(key::CONTACT).iter();
    let names: Vec<_> =
        contacts.filter_map(|id| submission.text(needs::CONTACT_NAME.fields, *id)).collect();
    let title = submission.text(needs::TITLE.fields, 0);
    let status = publication.doi.as_ref().map(|_| PUBLISHED.to_owned());
    check_custom(&needs::PUBLICATION_TITLE, publication.title.as_ref(), title, demands);
    let authors = Some(names.join(", "));
    check_custom(&needs::PUBLICATION_AUTHORS, publication.authors.as_ref(), authors, demands);
    check_custom(&needs::PUBLICATION_STATUS, publication.status.as_ref(), status, demands);

    let status = publication.status.as_ref().map(|status| status.value.name.as_str());
    let is_published =
        status.and_then(|text| needs::PUBLICATION_STATUS.choice_for(text)) == Some(PUBLISHED);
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
    for (id, need) in [(&publication.doi, &needs::DOI), (&publication.pubmed_id, &needs::PUBMED_ID)]
    {
        if let Some(flaw) = id.as_ref().and_then(|id| demands.flaw_of(need, id)) {
            report_ids(entry, &flaw, demands);
        }
    }
}

fn report_ids(entry: &Entry, flaw: &str, demands: &mut Demands<'_>) {
    let need = &needs::PUBLICATION_IDS;
    demands.flawed(need.what, entry, entry.value(), flaw, Wanted::of(need, entry.id()));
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
    let wanted = |id| {
        Wanted::of(&needs::KEYWORD, id).with_example(&example).with_settings(&[need], Vec::new())
    };
    let Some(Setting { value, entry, .. }) = setting else {
        let id = demands.new_id(key::CUSTOM);
        let words = format!("{}, as a parameter `{}`", need.what, need.setting);
        return demands.missing_as(need.what, &words, wanted(id));
    };
    if let Some(flaw) = demands.flaw_of(need, &value.name) {
        demands.flawed(need.what, entry, &value.name, &flaw, wanted(entry.id()));
    }
}
