//! What MetaboLights needs of the protocols and their parameters.

use foldhash::HashSet;
use mztab_io::Entry;
use mztab_io::rules::Note;
use mztab_model::text::split_parameters;
use mztab_model::v2_1::fields::metadata as key;
use mztab_model::{Parameter, Version};

use super::demands::{Demands, Wanted};
use crate::submission::{Need, Setting, Step, needs};

pub(super) fn check(demands: &mut Demands<'_>) {
    let submission = demands.submission;
    if submission.lines.version() == Version::V2_0 {
        let note = Note::new("MetaboLights needs protocols, which only mzTab-M 2.1 has");
        let help =
            "convert the file with `mztab convert IN --to-version 2.1 -o OUT`, and check that";
        return demands.refuse("version", note.help(help.to_owned()));
    }
    for protocol in &submission.protocols {
        if protocol.step.is_none() {
            demands.check_key(&needs::PROTOCOL_NAME, protocol.id);
        }
        demands.check_key(&needs::PROTOCOL_DESCRIPTION, protocol.id);
    }
    for step in needs::STEPS {
        let own = submission.protocols.iter().find(|protocol| protocol.step == Some(step));
        let id = match own {
            Some(protocol) => protocol.id,
            None => ask_for_protocol(step, demands),
        };
        check_settings(step, id, demands);
    }
}

/// Gives the index of the new protocol.
fn ask_for_protocol(step: &'static Step, demands: &mut Demands<'_>) -> u32 {
    let id = demands.new_id(key::PROTOCOL);
    let words = format!("a protocol `{}`", step.name);
    let name = Wanted::of(&needs::PROTOCOL_NAME, id).with_example(step.name);
    demands.missing_as(step.name, &words, name);
    let kind = Wanted::of(&needs::PROTOCOL_TYPE, id).with_example(Parameter::user(step.name));
    demands.ask(&words, kind);
    let least = needs::PROTOCOL_DESCRIPTION.least;
    let words = format!("{words}, described in at least {least} characters");
    demands.ask(&words, Wanted::of(&needs::PROTOCOL_DESCRIPTION, id));
    id
}

/// `id` is the protocol that is to have those that are missing.
fn check_settings(step: &'static Step, id: u32, demands: &mut Demands<'_>) {
    let submission = demands.submission;
    let mut missing = Vec::new();
    for need in step.settings.iter().copied() {
        // Those have keys of their own, which the check of runs asks for.
        let is_of_run = *need == needs::POLARITY || *need == needs::INSTRUMENT;
        let mut judged = HashSet::default();
        for measurement in submission.measurements() {
            match submission.setting(measurement, need) {
                Some(_) if *need == needs::POLARITY => {}
                Some(setting) if judged.insert(setting.entry.key()) => {
                    check_setting(need, &setting, demands);
                }
                None if !need.is_optional && !is_of_run && !missing.contains(&need) => {
                    missing.push(need);
                }
                _ => {}
            }
        }
    }
    let Some(first) = missing.first() else { return };
    let names: Vec<_> = missing.iter().map(|need| format!("`{}`", need.setting)).collect();
    let words =
        format!("{} among the parameters of the protocol `{}`", names.join(", "), step.name);
    let present = submission.entries(needs::PROTOCOL_PARAMETERS.fields, id);
    let wanted = Wanted::of(&needs::PROTOCOL_PARAMETERS, id);
    demands.missing_as(first.what, &words, wanted.with_example(list_with(&missing, present)));
}

fn check_setting(need: &'static Need, setting: &Setting<'_>, demands: &mut Demands<'_>) {
    let Setting { value, entry, .. } = setting;
    let Some(flaw) = demands.flaw_of(need, &value.name) else { return };
    let is_in_list =
        entry.field().is_some_and(|field| field.name == needs::PROTOCOL_PARAMETERS.fields[1]);
    let example = is_in_list.then(|| list_with(&[need], &[entry]));
    demands.flawed(need.what, entry, &value.name, &flaw, example);
}

/// An answer replaces the whole list, so its example has the other parameters too.
fn list_with(wanted: &[&Need], present: &[&Entry]) -> String {
    let mut items = Vec::new();
    for item in present.iter().flat_map(|entry| split_parameters(entry.value())) {
        let name = item.parse::<Parameter>().map(|parameter| parameter.name).unwrap_or_default();
        if !wanted.iter().any(|need| need.is_called(&name)) {
            items.push(item.to_owned());
        }
    }
    for need in wanted {
        let value = need.example.unwrap_or_default();
        items.push(Parameter::user(need.setting).with_value(value).to_string());
    }
    items.join("|")
}
