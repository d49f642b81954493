//! What `--for metabolights` demands.

use mztab_io::{Code, Form};
use mztab_tests::{
    BASE_1_0, BASE_2_0, convert, edited, example_studies, input, without_lines, written,
};
use mztab_validate::{Changes, FixOptions, Recipient, Report, Validator};

pub const SUBMISSION: &str = include_str!("../../examples/submission.mztab");

fn validator() -> Validator {
    Validator::default().with_recipient(Recipient::MetaboLights)
}

fn judged(text: &str) -> Report {
    validator().validate(&input(text)).unwrap()
}

fn demands(text: &str) -> Vec<String> {
    let found = judged(text).diagnostics.into_iter();
    found.filter(|found| found.code == Code::RecipientDemand).map(|found| found.message).collect()
}

pub fn with_keys(text: &str, keys: &[(&str, &str)]) -> String {
    let mut changes = Changes::default();
    for (key, value) in keys {
        changes.set(*key, *value);
    }
    written(|output| Validator::default().edit(&input(text), output, Form::Tab, &changes))
        .unwrap()
        .0
}

/// The file once all questions are answered with their examples.
fn answered(text: &str) -> String {
    let (_, open) = written(|output| validator().fix(&input(text), output, Form::Tab)).unwrap();
    let mut answers = Changes::default();
    for question in open.questions {
        answers.set(question.key, question.example);
    }
    let how = FixOptions::default().with_guesses(true).with_answers(answers);
    written(|output| validator().fix_with(&input(text), output, Form::Tab, &how)).unwrap().0
}

#[track_caller]
fn assert_one_demand(text: &str, words: &str) {
    let demands = demands(text);
    assert!(matches!(&demands[..], [one] if one.contains(words)), "{words}: {demands:?}");
}

#[test]
fn the_example_is_ready_in_either_form() {
    for text in [SUBMISSION, &convert(SUBMISSION, Form::Json)] {
        let report = validator().with_strict(true).validate(&input(text)).unwrap();
        assert_eq!(report.diagnostics, []);
        assert_eq!(report.verdict(), "ready for MetaboLights");
    }
}

#[test]
fn a_key_that_is_missing_is_one_demand_and_its_example_meets_it() {
    for (start, words) in [
        ("title", "in title"),
        ("description", "in description"),
        ("contact[1]-name", "in contact[1]-name"),
        ("contact[1]-email", "in contact[1]-email"),
        ("contact[1]-affiliation", "in contact[1]-affiliation"),
        ("custom[2]", "three keywords"),
        ("custom[3]", "`publication title`"),
        ("custom[4]", "`publication authors`"),
        ("custom[5]", "`publication status`"),
        ("sample[2]\t", "in sample[2]"),
        ("sample[2]-species", "in sample[2]-species[1]"),
        ("sample[2]-tissue", "in sample[2]-tissue[1]"),
        ("assay[3]-sample_ref", "in assay[3]-sample_ref"),
        ("ms_run[2]-scan_polarity", "in ms_run[2]-scan_polarity[1]"),
        ("instrument[1]-name", "in instrument[1]-name"),
        ("protocol[5]", "`Data transformation`"),
        ("protocol[1]-description", "in protocol[1]-description"),
        ("protocol[3]-parameters", "`Column model`, `Column type` (`reverse phase`"),
        ("protocol[4]-parameters", "`Scan m/z range`"),
    ] {
        let text = without_lines(SUBMISSION, &[&format!("MTD\t{start}")]);
        assert_one_demand(&text, words);
        assert!(judged(&answered(&text)).is_valid(), "{start}");
    }
}

#[test]
fn a_value_that_is_refused_is_one_demand_and_its_example_meets_it() {
    let column = "[,, Chromatography Instrument, Vanquish]|[,, Column model, Dionex AS11]|[,, Column type, ion exchange]";
    for (key, value, words) in [
        ("title", "Coffee", "at least 25 characters"),
        ("title", "From a light roast → a dark roast", "the character `→`"),
        ("contact[1]-name", "Family", "a first and a last name"),
        ("contact[1]-email", "name+tag@example.org", "letters, digits"),
        ("contact[1]-affiliation", "MPI", "at least 10"),
        ("custom[2]", "MS:1003904", "three keywords"),
        ("custom[4]", "[,, publication authors, \"Family, G\"]", "whole names"),
        ("custom[5]", "[,, publication status, Published.]", "the DOI"),
        ("contact[1]-name", "Family, G Middle", "a first and a last name"),
        ("custom[5]", "[,, publication status, planned]", "one of `in preparation`"),
        ("sample[2]", "S2", "at least 3"),
        ("sample[2]", "light_1", "no other sample"),
        ("sample[1]-species[1]", "[,, Human, ]", "more exact"),
        ("ms_run[1]-location", "null", "the data file"),
        ("ms_run[1]-location", "file:///data/a%20b.raw", "only letters"),
        ("ms_run[1]-location", "file:///data/a.d", "zipped"),
        ("ms_run[1]-location", "file:///data/a.abf", "an ending"),
        ("protocol[2]-description", "In methanol.", "at least 40"),
        ("protocol[3]-parameters", column, "one of `reverse phase`"),
        ("protocol[4]-parameters", "[,, Scan m/z range, unknown]", "`Scan m/z range`"),
    ] {
        let text = with_keys(SUBMISSION, &[(key, value)]);
        assert_one_demand(&text, words);
        assert!(judged(&answered(&text)).is_valid(), "{key}: {value}");
    }
}

#[test]
fn what_no_key_can_mend_is_said() {
    let negative = with_keys(SUBMISSION, &[("ms_run[4]-scan_polarity[1]", "negative scan")]);
    assert_one_demand(&negative, "one polarity in a file");
    let one_level = edited(SUBMISSION, &[("study_variable[2]\tdark", "study_variable[2]\tlight")]);
    assert_one_demand(&one_level, "has one value");
    let of_one_sample = with_keys(SUBMISSION, &[("assay[4]-sample_ref", "sample[1]")]);
    assert_one_demand(&of_one_sample, "a factor in which the samples differ");
    assert_one_demand(
        &edited(SUBMISSION, &[("SML\t2\t3\t", "SML\t2\tnull\t")]),
        "names no feature",
    );
    assert_one_demand(&edited(SUBMISSION, &[("\t1\t48.1\t", "\t1\tnull\t")]), "no retention_time");
    let mixed = with_keys(SUBMISSION, &[("assay[2]-parameters", "[,, Column type, low polarity]")]);
    assert_one_demand(&mixed, "both LC and GC");
    assert_one_demand(BASE_1_0, "needs mzTab-M");
}

#[test]
fn a_file_of_2_0_is_told_how_to_convert() {
    assert_eq!(
        demands(BASE_2_0).iter().filter(|text| text.contains("--to-version 2.1")).count(),
        1
    );
}

#[test]
fn an_invalid_file_is_not_ready() {
    let text = edited(
        SUBMISSION,
        &[("\t758745\t827941\t862077\t3883913\t3764381\t3957236\t816254", "\tx\t1\t1\t1\t1\t1\t1")],
    );
    assert_eq!(demands(&text), [""; 0]);
    assert!(!judged(&text).is_valid());
}

#[test]
fn a_molecule_without_a_name_is_unknown_and_its_identifier_is_only_a_guess() {
    let text = edited(
        SUBMISSION,
        &[("null\tunknown\tnull", "null\tnull\tnull"), ("caffeine\tnull\t194", "null\tnull\t194")],
    );
    let (safe, _) = written(|output| validator().fix(&input(&text), output, Form::Tab)).unwrap();
    assert_eq!(safe, edited(SUBMISSION, &[("caffeine\tnull\t194", "null\tnull\t194")]));
    assert_eq!(
        answered(&text),
        edited(SUBMISSION, &[("caffeine\tnull\t194", "CHEBI:27732\tnull\t194")])
    );
}

#[test]
fn the_examples_make_a_study_ready_even_if_it_has_no_samples() {
    let [_, study, _] = &example_studies();
    let mut without_samples = without_lines(study, &["MTD\tsample["]);
    without_samples = without_samples
        .lines()
        .filter(|line| !line.contains("sample_ref"))
        .collect::<Vec<_>>()
        .join("\n")
        + "\n";
    for text in [study, &without_samples] {
        assert!(!judged(text).is_valid());
        assert_eq!(judged(&answered(text)).counts().error, 0);
    }
}

#[test]
fn plain_words_are_answers_and_a_new_protocol_gets_its_name() {
    let starts = [
        "MTD\tprotocol[5]",
        "MTD\tprotocol[6]",
        "MTD\tprotocol[3]-param",
        "MTD\tcustom[5]",
        "MTD\tsample[1]-tissue",
    ];
    let text = without_lines(SUBMISSION, &starts);
    let fix = |keys: &[(&str, &str)]| {
        let mut answers = Changes::default();
        for (key, value) in keys {
            answers.set(*key, *value);
        }
        let how = FixOptions::default().with_answers(answers);
        written(|output| validator().fix_with(&input(&text), output, Form::Tab, &how))
    };
    let (text, fixed) = fix(&[
        ("protocol[6]-description", "Spectra were matched against a library of our own."),
        ("protocol[3]-parameters", "Agilent 7890 | DB-5MS, 30 m | low polarity"),
        ("custom[5]", "submitted"),
        ("sample[1]-tissue[1]", "blank"),
    ])
    .unwrap();
    for line in [
        "protocol[6]-name\tMetabolite identification\n",
        "|[,, Column model, \"DB-5MS, 30 m\"]|[,, Column type, low polarity]\n",
        "custom[5]\t[,, publication status, submitted]\n",
        "sample[1]-tissue[1]\t[,, blank, ]\n",
    ] {
        assert!(text.contains(line), "{line}");
    }
    let [question] = &fixed.questions[..] else { panic!("{:?}", fixed.questions) };
    assert!(question.why.contains("`Data transformation`"));

    let error = fix(&[("protocol[3]-parameters", "Agilent 7890")]).unwrap_err();
    assert!(error.to_string().contains("a value for each of"));
}
