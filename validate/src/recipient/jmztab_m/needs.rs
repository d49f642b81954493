//! What jmzTab-m needs of the metadata as a whole.

use foldhash::HashSet;
use mztab_io::Location;
use mztab_io::rules::Note;
use mztab_io::wording::quoted;
use mztab_model::text::is_null;
use mztab_model::v2_0::fields::{database, metadata as key, ms_run, study_variable as variable};

use super::grammar::parameter;
use super::keys::{KeyPath, VERSION};
use super::metadata::{Metadata, Stated};
use super::refusals::Refusals;
use super::{JmztabMessage, message};
use crate::metadata::demands::line_to_add;

pub(super) fn check(metadata: &Metadata, refusals: &mut Refusals) {
    let mut absent = HashSet::default();
    for message in message::MESSAGES {
        for path in message.needs.iter().filter_map(|template| KeyPath::of_template(template)) {
            // Of an element that is absent as a whole, the first key stands for all.
            if metadata.has(path.top.name) || absent.insert(path.top.name) {
                check_key(path, message, metadata, refusals);
            }
        }
    }
    check_variables(metadata, refusals);
    check_no_database(metadata, refusals);
    for id in metadata.ids(key::MS_RUN) {
        let has = |field| metadata.get(key::MS_RUN, id, field).is_some();
        if has(ms_run::HASH) && !has(ms_run::HASH_METHOD) {
            report_absent(
                KeyPath::of_fields(key::MS_RUN, id, Some(ms_run::HASH_METHOD)),
                message::HASH_METHOD,
                refusals,
            );
        }
    }
}

pub(super) fn report_absent(
    path: Option<KeyPath>,
    message: &JmztabMessage,
    refusals: &mut Refusals,
) {
    let Some(path) = path else { return };
    refusals.add(message, path.scope(), || {
        let help = path.to_key().map(|key| line_to_add(key.path(), VERSION));
        let place = if path.child.is_some_and(|child| !child.key.is_empty()) {
            ", after the element's own line"
        } else {
            ""
        };
        Note::new(format!(
            "jmzTab-m needs the key {}{place}, whatever tables there are",
            path.text()
        ))
        .help(help)
    });
    refusals.request(path, "jmzTab-m demands it.", None);
}

/// `first` is the key for the element 1.
fn check_key(
    first: KeyPath,
    message: &JmztabMessage,
    metadata: &Metadata,
    refusals: &mut Refusals,
) {
    let top = first.top.name;
    let mut ids: Vec<_> = metadata.ids(top).collect();
    // A lone study variable needs only its name, and any line of a program will do.
    if (top == key::STUDY_VARIABLE && ids.len() <= 1) || (top == key::SOFTWARE && !ids.is_empty()) {
        return;
    }
    // It misses runs only where an assay names one.
    if ids.is_empty() && top != key::MS_RUN {
        ids.push(1);
    }
    for id in ids {
        let path = KeyPath { id, ..first };
        let is_address = path.field().format == Some("uri");
        if is_address && top == key::DATABASE && is_no_database(id, metadata) {
            continue;
        }
        match metadata.get(top, id, path.field().name) {
            None => report_absent(Some(path), message, refusals),
            Some(stated) if is_address && is_null(&stated.value) => {
                report_stated(path, stated, message, "but jmzTab-m needs an address", refusals);
                refusals.request(
                    path,
                    "jmzTab-m does not take `null` for it, though the specification does.",
                    None,
                );
            }
            Some(_) => {}
        }
    }
}

fn report_stated(
    path: KeyPath,
    stated: &Stated,
    message: &JmztabMessage,
    flaw: &str,
    refusals: &mut Refusals,
) {
    refusals.add(message, path.scope(), || {
        let text = format!("{} has {}, {flaw}", path.text(), quoted(&stated.value));
        Note::at(Location::line(stated.line).cell(3), text)
    });
}

fn check_variables(metadata: &Metadata, refusals: &mut Refusals) {
    let name_of = |id| KeyPath::of_fields(key::STUDY_VARIABLE, id, Some(variable::NAME));
    let ids: Vec<_> = metadata.ids(key::STUDY_VARIABLE).collect();
    let named =
        |id: &u32| Some((name_of(*id)?, metadata.get(key::STUDY_VARIABLE, *id, variable::NAME)?));
    if ids.len() <= 1 && named(&1).is_none() {
        report_absent(name_of(1), message::NO_VARIABLE, refusals);
    }
    let undefined = ids.iter().filter_map(named).filter(|(_, name)| name.value == "undefined");
    for (path, name) in undefined.skip(1) {
        report_stated(
            path,
            name,
            message::UNDEFINED_TWICE,
            "as another study variable has",
            refusals,
        );
    }
}

fn is_no_database(id: u32, metadata: &Metadata) -> bool {
    let stated = metadata.get(key::DATABASE, id, database::PARAMETER);
    stated.and_then(|stated| parameter(&stated.value)).is_some_and(|own| own.name == "no database")
}

fn check_no_database(metadata: &Metadata, refusals: &mut Refusals) {
    for id in metadata.ids(key::DATABASE).filter(|id| is_no_database(*id, metadata)) {
        for (field, message) in
            [(database::PREFIX, message::NO_DATABASE), (database::URI, message::UNDEFINED)]
        {
            if let Some(stated) = metadata.get(key::DATABASE, id, field)
                && stated.value != "null"
                && let Some(path) = KeyPath::of_fields(key::DATABASE, id, Some(field))
            {
                report_stated(
                    path,
                    stated,
                    message,
                    "but for no database it must be `null`",
                    refusals,
                );
                refusals.request(path, "For no database, jmzTab-m takes only `null`.", None);
            }
        }
    }
}
