//! What MetaboLights needs of the protocols and their parameters.

use foldhash::HashSet;
use mztab_io::Entry;
use mztab_io::edit::Key;
use mztab_io::rules::Note;
use mztab_model::text::split_parameters;
use mztab_model::v2_1::fields::{metadata as key, protocol};
use mztab_model::{Parameter, Version};

use super::demands::{Demands, Wanted, choices_of};
use crate::submission::{Need, Setting, Step, needs};

/// The protocol that is to have the missing parameters of a step.
struct Holder {
    id: u32,
    /// Its name and its type, if it is new.
    implied: Vec<(Key, String)>,
}

pub(super) fn check(demands: &mut Demands<'_>) {
    let submission = demands.submission;
    if submission.lines.version() == Version::V2_0 {
        let text = "MetaboLights needs protocols, which only mzTab-M 2.1 has; convert the file with \
                    `mztab convert IN --to-version 2.1 -o OUT`";
        return demands.refuse("version", Note::new(text));
    }
    for protocol in &submission.protocols {
        if protocol.step.is_none() {
            demands.check_key(&needs::PROTOCOL_NAME, protocol.id);
        }
        demands.check_key(&needs::PROTOCOL_DESCRIPTION, protocol.id);
    }
    for step in needs::STEPS {
        let holder = match submission.protocols.iter().find(|protocol| protocol.step == Some(step))
        {
            Some(protocol) => Holder { id: protocol.id, implied: Vec::new() },
            None => ask_for_protocol(step, demands),
        };
        let mut missing = Vec::new();
        for need in step.settings.iter().copied() {
            if check_setting(need, demands) == Presence::Missing {
                missing.push(need);
            }
        }
        ask_for_settings(step, &missing, &holder, demands);
    }
    check_technique(demands);
}

/// Its name and its type are no questions, so they come with the first answer.
fn ask_for_protocol(step: &'static Step, demands: &mut Demands<'_>) -> Holder {
    let id = demands.new_id(key::PROTOCOL);
    let mut implied = Vec::new();
    let kind = Parameter::user(step.name).to_string();
    for (need, value) in
        [(&needs::PROTOCOL_NAME, step.name.to_owned()), (&needs::PROTOCOL_TYPE, kind)]
    {
        implied.extend(demands.key_of(&Wanted::of(need, id)).map(|key| (key, value)));
    }
    let least = needs::PROTOCOL_DESCRIPTION.least;
    let words = format!(
        "a protocol named `{}`, with a description of at least {least} characters",
        step.name
    );
    demands.missing_as(
        step.name,
        &words,
        Wanted::of(&needs::PROTOCOL_DESCRIPTION, id).implying(&implied),
    );
    Holder { id, implied }
}

#[derive(PartialEq)]
enum Presence {
    /// It is needed, and some measurement lacks it.
    Missing,
    Settled,
}

/// Reports the values that are refused. The check of runs asks for those that have keys of their own.
fn check_setting(need: &'static Need, demands: &mut Demands<'_>) -> Presence {
    if *need == needs::POLARITY {
        return Presence::Settled;
    }
    let submission = demands.submission;
    let mut is_lacking = false;
    let mut judged = HashSet::default();
    for measurement in submission.measurements() {
        let Some(Setting { value, entry, .. }) = submission.setting(measurement, need) else {
            is_lacking = true;
            continue;
        };
        if judged.insert(entry.key())
            && let Some(flaw) = demands.flaw_of(need, &value.name)
        {
            demands.flawed(need.what, entry, &value.name, &flaw, wanted_again(need, entry));
        }
    }
    let is_needed = !need.is_optional && *need != needs::INSTRUMENT;
    if is_lacking && is_needed { Presence::Missing } else { Presence::Settled }
}

fn wanted_again(need: &Need, entry: &Entry) -> Wanted {
    let wanted = Wanted::of(&needs::PROTOCOL_PARAMETERS, entry.id());
    let is_in_list = entry.field().is_some_and(|field| field.name == protocol::PARAMETERS);
    if is_in_list { with_list(wanted, &[need], &[entry]) } else { wanted }
}

fn ask_for_settings(
    step: &Step,
    missing: &[&'static Need],
    holder: &Holder,
    demands: &mut Demands<'_>,
) {
    let Some(first) = missing.first() else { return };
    let mut names = Vec::new();
    for need in missing {
        let choices = if need.choices.is_empty() {
            String::new()
        } else {
            format!(" ({})", choices_of(need))
        };
        names.push(format!("`{}`{choices}", need.setting));
    }
    let words =
        format!("{} among the parameters of the protocol `{}`", names.join(", "), step.name);
    let present = demands.submission.entries(needs::PROTOCOL_PARAMETERS.fields, holder.id);
    let wanted = Wanted::of(&needs::PROTOCOL_PARAMETERS, holder.id).implying(&holder.implied);
    demands.missing_as(first.what, &words, with_list(wanted, missing, present));
}

/// An answer replaces the whole list, so it has the other parameters too.
fn with_list(wanted: Wanted, settings: &[&Need], present: &[&Entry]) -> Wanted {
    let mut kept = Vec::new();
    for item in present.iter().flat_map(|entry| split_parameters(entry.value())) {
        let name = item.parse::<Parameter>().map(|parameter| parameter.name).unwrap_or_default();
        if !settings.iter().any(|need| need.is_called(&name)) {
            kept.push(item.to_owned());
        }
    }
    let mut example = kept.clone();
    for need in settings {
        let value = need.example.unwrap_or_default();
        example.push(Parameter::user(need.setting).with_value(value).to_string());
    }
    wanted.with_example(example.join("|")).with_settings(settings, kept)
}

/// One file becomes one assay file, of one template.
fn check_technique(demands: &mut Demands<'_>) {
    let submission = demands.submission;
    let need = &needs::COLUMN_TYPE;
    let is_gas = submission.has_gas_chromatography();
    for column in submission.measurements().filter_map(|own| submission.setting(own, need)) {
        let choice = need.choice_for(&column.value.name);
        if choice.is_some_and(|choice| needs::GAS_COLUMN_TYPES.contains(&choice) != is_gas) {
            let text =
                "the columns are of both LC and GC, but MetaboLights needs one technique in a file";
            return demands.refuse("techniques", Note::at(column.entry.value_location(), text));
        }
    }
}
