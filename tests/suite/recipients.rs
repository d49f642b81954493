//! Whether jmzTab-m 1.0.6 takes a file, against its recorded verdicts.

use std::fs;

use mztab_io::{Code, Form, Severity};
use mztab_tests::{
    BASE_2_0, codes, convert, edited, in_workspace, input, rows_of, without_lines, written,
};
use mztab_validate::{Changes, FixOptions, Fixed, JmztabMessage, Recipient, Report, Validator};

fn validator() -> Validator {
    Validator::default().with_recipient(Recipient::JmztabM)
}

fn judged(text: impl AsRef<[u8]>) -> Report {
    validator().validate(&input(text)).unwrap()
}

fn fixed(text: &str, how: &FixOptions) -> (String, Fixed) {
    written(|output| validator().fix_with(&input(text), output, Form::Tab, how)).unwrap()
}

#[test]
fn the_verdict_and_the_first_error_are_those_of_the_reference() {
    for row in rows_of("tests/reference/verdicts.tsv") {
        let file = &row["file"];
        let report = judged(fs::read(in_workspace("tests/reference").join(file)).unwrap());
        assert_eq!(report.is_valid(), row["worst"] == "none", "{file}");
        let mut labels =
            report.diagnostics.iter().filter_map(JmztabMessage::of).map(JmztabMessage::label);
        if let Some(first) =
            row["messages"].split([' ', '@']).find(|word| word.starts_with("Error"))
        {
            assert!(labels.any(|label| label == first), "{file}: {report:?}");
        }
    }
}

#[test]
fn a_fault_that_both_find_is_one_message_in_either_form() {
    let tab = edited(BASE_2_0, &[("SML\t2\t3", "SML\t2\t9")]);
    for text in [convert(&tab, Form::Json), tab] {
        let [found] = &judged(text).diagnostics[..] else { panic!("there is not one message") };
        assert_eq!((found.code, found.jmztab_m_number), (Code::UnknownReference, Some(2047)));
    }
}

#[test]
fn what_the_specification_allows_says_so() {
    let [found] = &judged(edited(BASE_2_0, &[("file:///data/run1.mzML", "null")])).diagnostics[..]
    else {
        panic!("there is not one message")
    };
    assert_eq!((found.severity, found.location.line), (Severity::Error, Some(19)));
    assert!(found.help.as_ref().unwrap().starts_with("the specification allows"));
}

#[test]
fn other_findings_count_only_if_the_validator_is_strict() {
    let text = edited(BASE_2_0, &[("SML\t2\t3", "SML\t1\t3")]);
    let report = judged(&text);
    assert!(report.is_valid() && codes(&report) == [Code::DuplicateId]);
    assert!(!validator().with_strict(true).validate(&input(&text)).unwrap().is_valid());
}

#[test]
fn turning_a_rule_off_does_not_change_the_verdict() {
    let text = input(edited(BASE_2_0, &[("\ttitle", "\theadline")]));
    assert!(!validator().with_ignored([Code::UnknownKey]).validate(&text).unwrap().is_valid());
}

#[test]
fn repairs_go_on_until_the_file_is_accepted() {
    let guessing = FixOptions::default().with_guesses(true);
    for (old, new, result) in [
        ("\ttitle", "\theadline", "COM\theadline"),
        ("131.09463|131.09463", "null|null", "null|null\tnull\t[M+H]1+"),
        ("hmdb:HMDB0000687|hmdb:HMDB0000172", "null", "\t3\tnull|null\t"),
        ("1|2\thmdb:HMDB0000122", "1|2\tnull", "1|2\thmdb:null\t"),
        (
            "MTD\tassay[1]-sample",
            "MTD\tassay[1]-custom[1]\t[,, day, 1]\nMTD\tassay[1]-sample",
            "-custom\t[,, day, 1]",
        ),
    ] {
        let text = edited(BASE_2_0, &[(old, new)]);
        let (output, outcome) = fixed(&text, &guessing);
        assert!(!judged(&text).is_valid() && outcome.remaining.is_valid(), "{new}");
        assert!(output.contains(result), "{output}");
        assert_eq!(fixed(&output, &guessing).0, output);
    }
}

#[test]
fn what_only_the_recipient_misses_is_asked_for() {
    let text =
        without_lines(BASE_2_0, &["SFH", "SMF", "SEH", "SME", "MTD\tsmall_molecule_feature"]);
    let text = edited(&text, &[("file:///data/run2.mzML", "null"), ("QI, 3.0]", "QI, ]")]);
    let (_, open) = fixed(&text, &FixOptions::default());
    let mut keys: Vec<_> = open.questions.iter().map(|question| question.key.as_str()).collect();
    keys.sort_unstable();
    assert_eq!(
        keys,
        ["ms_run[2]-location", "small_molecule_feature-quantification_unit", "software[1]"]
    );

    let mut answers = Changes::default();
    for question in &open.questions {
        answers.set(&question.key, &question.example);
    }
    assert!(fixed(&text, &FixOptions::default().with_answers(answers)).1.remaining.is_valid());
}

#[test]
fn the_example_of_an_id_format_fits_the_spectra() {
    let (_, open) = fixed(&BASE_2_0.replace("scan=", "index="), &FixOptions::default());
    assert_eq!(open.questions.len(), 2);
    assert!(open.questions.iter().all(|question| question.example.contains("MS:1000774")));
}

#[test]
fn a_mistyped_index_is_the_one_error() {
    let report = judged(edited(BASE_2_0, &[("assay[2]-ms_run_ref", "assay[22]-ms_run_ref")]));
    assert_eq!(codes(&report), [Code::MistypedIndex]);
    assert!(!report.is_valid());
}

#[test]
fn a_file_of_another_version_is_not_mended_toward_the_verdict() {
    let (text, outcome) = fixed(mztab_tests::BASE_2_1, &FixOptions::default().with_guesses(true));
    assert_eq!(text, mztab_tests::BASE_2_1);
    assert!(outcome.questions.is_empty());
}
