//! Questions and their answers.

use mztab_io::{Form, Output};
use mztab_tests::properties::repairs::examples;
use mztab_tests::{BASE_2_0, edited, input, without_lines};
use mztab_validate::{Changes, FixOptions, Validator, template};

use crate::fix::{fix, fix_with};

fn answering(answers: Changes) -> FixOptions {
    FixOptions::default().with_answers(answers)
}

#[test]
fn the_examples_make_a_bare_file_of_any_version_valid() {
    for version in ["2.0.0-M", "2.1.0-M", "1.0.0"] {
        let text = format!("MTD\tmzTab-version\t{version}\n");
        let (_, open) = fix_with(&text, &FixOptions::default().with_guesses(true));
        let (_, fixed) = fix_with(&text, &answering(examples(&open.questions)).with_guesses(true));
        assert!(fixed.remaining.is_valid() && fixed.questions.is_empty(), "{:?}", fixed.remaining);
    }
}

#[test]
fn a_filled_template_puts_each_line_in_its_place() {
    let lacking =
        without_lines(BASE_2_0, &["MTD\tquantification_method", "MTD\tms_run[2]-scan_polarity"]);
    let questions = fix(&lacking).1.questions;
    assert_eq!(questions[1].example, "[MS, MS:1000130, positive scan, ]");

    let filled = edited(
        &template(&questions),
        &[("method\t\n", "method\tMS:1001834\n"), ("[1]\t\n", "[1] positive scan\n")],
    );
    let mut answers = Changes::default();
    answers.set_from(&input(filled)).unwrap();
    assert_eq!(fix_with(lacking, &answering(answers)).0, BASE_2_0);
}

#[test]
fn a_star_answers_for_every_element() {
    let lacking =
        without_lines(BASE_2_0, &["MTD\tms_run[1]-scan_polarity", "MTD\tms_run[2]-scan_polarity"]);
    let mut answers = Changes::default();
    answers.set("ms_run[*]-scan_polarity", "MS:1000130");
    assert_eq!(fix_with(lacking, &answering(answers)).0, BASE_2_0);
}

#[test]
fn a_bad_answer_is_refused_by_its_key_and_nothing_is_written() {
    for (key, value) in [
        ("titel", "a"),
        ("title", ""),
        ("title", "a\tb"),
        ("quantification_method", "no such term"),
        ("quantification_method", "MS:1000130"),
        ("quantification_method", "[MS, MS:1001834"),
        ("assay[1]-ms_run_ref", "ms_run[9]"),
        ("ms_run[1]-location", "run1"),
        ("mzTab-version", "3"),
        ("protocol[*]-name", "a"),
    ] {
        let mut answers = Changes::default();
        answers.set(key, value);
        let mut text = Vec::new();
        let output = Output::stream("out", &mut text);
        let result =
            Validator::default().fix_with(&input(BASE_2_0), output, Form::Tab, &answering(answers));
        let message = result.expect_err(value).to_string();
        assert!(message.contains(key) && text.is_empty(), "{message}");
    }
}
