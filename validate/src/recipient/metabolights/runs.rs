//! What MetaboLights needs of each run: a data file, an instrument, and the one polarity of all.

use mztab_io::rules::Note;
use mztab_io::wording::quoted;
use mztab_model::v2_1::fields::metadata as key;

use super::demands::{Demands, Wanted};
use crate::submission::{DataFile, Measurement, needs};

pub(super) fn check(demands: &mut Demands<'_>) {
    let submission = demands.submission;
    let mut first_polarity = None;
    for measurement in submission.measurements() {
        // The standard itself demands a run.
        let Some(run) = measurement.run else { continue };
        check_file(run, demands);
        check_instrument(measurement, run, demands);
        let Some(polarity) = submission.setting(measurement, &needs::POLARITY) else {
            demands.check_key(&needs::RUN_POLARITY, run);
            continue;
        };
        let own = &polarity.value.name;
        let first = first_polarity.get_or_insert_with(|| own.clone());
        if let Some(flaw) = demands.flaw_of(&needs::POLARITY, own) {
            demands.flawed(
                needs::POLARITY.what,
                polarity.entry,
                own,
                &flaw,
                Wanted::of(&needs::RUN_POLARITY, run),
            );
        } else if first != own {
            let text = format!(
                "{}[{run}] is {} and an earlier run {}, but MetaboLights needs one polarity in a file",
                key::MS_RUN,
                quoted(own),
                quoted(first)
            );
            let help = "make a file for each polarity, and export them together".to_owned();
            demands
                .refuse("polarities", Note::at(polarity.entry.value_location(), text).help(help));
        }
    }
}

fn check_file(run: u32, demands: &mut Demands<'_>) {
    let need = &needs::RUN_FILE;
    let submission = demands.submission;
    let (Some(entry), Some(file)) = (submission.entry(need.fields, run), submission.data_file(run))
    else {
        return demands.missing_as(need.what, need.what, Wanted::of(need, run));
    };
    let flaw = if file.name.to_lowercase().ends_with(".d") {
        "zipped, since it is a folder"
    } else if file.kind().is_none() {
        "to be a data file, with an ending such as .mzML, .raw or .zip"
    } else if !file.name.chars().all(DataFile::may_have_in_name) {
        "to have only letters, digits, `.`, `_` and `-` in its name"
    } else {
        return;
    };
    demands.flawed(need.what, entry, &file.name, flaw, Wanted::of(need, run));
}

fn check_instrument(measurement: Measurement, run: u32, demands: &mut Demands<'_>) {
    let submission = demands.submission;
    if submission.setting(measurement, &needs::INSTRUMENT).is_some() {
        return;
    }
    match submission.instrument_of(measurement) {
        Some(id) => demands.check_key(&needs::INSTRUMENT_NAME, id),
        None if submission.lines.ids(key::INSTRUMENT).is_empty() => {
            demands.check_key(&needs::INSTRUMENT_NAME, 1);
        }
        None => demands.check_key(&needs::RUN_INSTRUMENT, run),
    }
}
