//! What MetaboLights needs of the samples, and of the factors in which they differ.

use foldhash::HashSet;
use mztab_io::rules::Note;
use mztab_io::wording::quoted;
use mztab_model::v2_1::fields::metadata as key;

use super::demands::{Demands, Wanted};
use crate::submission::{Factor, Need, needs};

static OF_SAMPLES: [&Need; 3] = [&needs::SAMPLE_NAME, &needs::ORGANISM, &needs::ORGANISM_PART];
const WITH_A_SHEET: &str = "`mztab edit --samples SHEET` takes a table with a row for each assay";

pub(super) fn check(demands: &mut Demands<'_>) {
    let submission = demands.submission;
    let mut samples = HashSet::default();
    let mut names = HashSet::default();
    let mut without_sample = 0;
    for assay in submission.assays() {
        match submission.sample_of(assay.id) {
            Some(id) if samples.insert(id) => check_sample(id, &mut names, demands),
            Some(_) => {}
            None => {
                without_sample += 1;
                ask_for_sample(assay.id, demands);
            }
        }
    }
    if samples.len() + without_sample < 2 {
        demands.refuse("samples", Note::new("MetaboLights needs at least two samples with assays"));
    }

    let factors = submission.factors();
    if !factors.iter().any(|factor| factor.is_of_samples) {
        let note = Note::new("MetaboLights needs a factor in which the samples differ");
        demands
            .refuse("factors", note.help(format!("{WITH_A_SHEET}, and a column for each factor")));
    }
    for factor in &factors {
        check_factor(factor, demands);
    }
}

/// Where the file has no samples, the questions on the new one are asked with it.
fn ask_for_sample(assay: u32, demands: &mut Demands<'_>) {
    let is_declared = demands.submission.lines.declares(key::SAMPLE, assay);
    let id = if is_declared { assay } else { demands.new_id(key::SAMPLE) };
    let wanted = Wanted::of(&needs::SAMPLE, assay).with_example(format!("{}[{id}]", key::SAMPLE));
    let words = format!("{}, with its organism and organism part", needs::SAMPLE.what);
    demands.missing_as(needs::SAMPLE.what, &words, wanted);
    if !is_declared {
        for need in OF_SAMPLES {
            demands.ask(need.what, Wanted::of(need, id));
        }
    }
}

fn check_sample(id: u32, names: &mut HashSet<String>, demands: &mut Demands<'_>) {
    let submission = demands.submission;
    for need in OF_SAMPLES {
        demands.check_key(need, id);
    }
    let need = &needs::SAMPLE_NAME;
    if let Some(entry) = submission.entry(need.fields, id)
        && let Some(name) = submission.text(need.fields, id)
        && !names.insert(name.clone())
    {
        demands.flawed(
            need.what,
            entry,
            &name,
            "to be that of no other sample",
            Wanted::of(need, id),
        );
    }
}

fn check_factor(factor: &Factor, demands: &mut Demands<'_>) {
    let name = quoted(&factor.name.name);
    let levels: HashSet<_> = factor.levels.iter().flatten().map(|level| &level.name).collect();
    if factor.is_of_samples && levels.len() < 2 {
        let note =
            Note::new(format!("the factor {name} has one value, but MetaboLights needs two"));
        demands.refuse("levels", note.help(WITH_A_SHEET.to_owned()));
    }
}
