//! One fault draws one message, at its line, and that message helps.

use std::fs;

use mztab_io::{Code, Diagnostic, Severity};
use mztab_tests::{
    BASE_2_0, BASE_2_1, SEARCH_1_0, edited, faults, in_workspace, input, without_lines,
};
use mztab_validate::Validator;

fn faults_in(name: &str) -> Vec<Diagnostic> {
    faults(fs::read(in_workspace(&format!("tests/data/messages/{name}.mztab"))).unwrap())
}

#[track_caller]
fn only(faults: Vec<Diagnostic>) -> Diagnostic {
    assert_eq!(faults.len(), 1, "{faults:#?}");
    faults[0].clone()
}

fn with_code(code: Code, mut faults: Vec<Diagnostic>) -> Vec<Diagnostic> {
    faults.retain(|found| found.code == code);
    faults
}

#[test]
fn a_hint_keeps_the_index_and_spares_a_right_name() {
    assert_eq!(
        only(faults_in("hint-wrong-index")).help.unwrap(),
        "did you mean `abundance_assay[2]`?"
    );
    assert_eq!(only(with_code(Code::ColunitColumn, faults_in("colunit-wrong-hint"))).help, None);
}

#[test]
fn a_message_names_what_it_is_about() {
    assert!(only(faults_in("thermo-id-example")).message.contains("controllerType=0 "));
    assert!(
        only(with_code(Code::DuplicateId, faults_in("duplicate-id-unnamed")))
            .message
            .contains("`P02769`")
    );
    assert!(
        only(faults(edited(BASE_2_0, &[("\t[M+Na]1+", "\tM+Na")]))).message.contains("`[M+H]1+`")
    );
}

#[test]
fn the_cause_is_reported_as_gravely_as_its_consequences() {
    for (name, code, line) in [
        ("null-key-called-absent", Code::EmptyValue, 9),
        ("start-end-lists", Code::SeveralProteins, 20),
    ] {
        let found = only(faults_in(name));
        assert_eq!(
            (found.code, found.severity, found.location.line),
            (code, Severity::Error, Some(line))
        );
    }
    let found = only(faults(edited(BASE_2_0, &[("ms_run[1]-location", "ms_run[1]-locaton")])));
    assert_eq!((found.code, found.severity), (Code::UnknownKey, Severity::Error));
}

#[test]
fn ignoring_the_cause_does_not_hide_its_consequence() {
    let text = input(edited(BASE_2_0, &[("ms_run[1]-location", "ms_run[1]-locaton")]));
    let report = Validator::default().with_ignored([Code::UnknownKey]).validate(&text).unwrap();
    assert_eq!(only(report.diagnostics).code, Code::MissingKey);
}

#[test]
fn further_faults_are_found_and_literals_are_not() {
    assert_eq!(only(faults_in("nan-lower-case")).code, Code::NumberSpelling);
    assert_eq!(only(faults_in("evidence-input-mixed")).code, Code::EvidenceInput);
    assert_eq!(with_code(Code::DatatypeMismatch, faults_in("datetimes")), []);
}

#[test]
fn a_fault_in_a_group_of_columns_is_one_message() {
    let found = only(faults(edited(BASE_2_0, &[("\t1020.25\t700.5", "\t1.02025e3\t7.005e2")])));
    assert_eq!((found.code, found.count), (Code::ScientificNotation, 2));
}

#[test]
fn a_term_that_is_too_general_comes_with_its_kinds() {
    let general = (
        "sure[1]\t[MS, MS:1002890, fragmentation score",
        "sure[1]\t[MS, MS:1002888, small molecule confidence measure",
    );
    let found = only(with_code(Code::TermNotAllowed, faults(edited(BASE_2_0, &[general]))));
    assert!(found.message.ends_with("too general there"));
    assert!(found.help.unwrap().contains("MS:1002890 (fragmentation score)"));
}

#[test]
fn a_missing_key_comes_with_its_reason_and_a_line_that_mends_it() {
    let text = without_lines(BASE_2_1, &["MTD\tquantification_method"]);
    let found = only(faults(&text));
    assert!(found.message.ends_with("where there are SML rows, or there are SMF rows"));
    let line = found.help.unwrap().split('`').nth(1).unwrap().replace("<tab>", "\t");
    assert_eq!(
        faults(edited(&text, &[("MTD\tsample[1]\t", &format!("{line}\nMTD\tsample[1]\t"))])),
        []
    );
}

#[test]
fn no_mistyped_index_of_a_key_draws_messages_at_other_lines() {
    let mut count = 0;
    for base in [BASE_2_0, BASE_2_1, SEARCH_1_0] {
        for (line, text) in (1..).zip(base.lines()).filter(|(_, text)| text.starts_with("MTD")) {
            let key = text.split('\t').nth(1).unwrap();
            let Some((element, rest)) = key.split_once('[') else { continue };
            let mistyped =
                base.replacen(&format!("MTD\t{key}\t"), &format!("MTD\t{element}[2{rest}\t"), 1);
            let mut found = faults(mistyped);
            count += found.len();
            // Its own modification is then no longer declared as it was.
            found.retain(|found| found.code != Code::ModificationSite);
            // Where nothing refers to the element, a gap is all that shows.
            let is_placed = |found: &Diagnostic| {
                found.location.line == Some(line) || found.code == Code::IndexGap
            };
            assert!(found.len() <= 1 && found.iter().all(is_placed), "{key}: {found:#?}");
        }
    }
    assert!(count > 80, "{count}");
}

#[test]
fn a_name_under_the_index_before_is_renumbered_and_not_dropped() {
    let found = only(faults(edited(BASE_2_1, &[("MTD\tassay[2]\t", "MTD\tassay[1]\t")])));
    assert_eq!(found.code, Code::MistypedIndex);
}

#[test]
fn a_line_that_was_copied_without_a_new_index_is_one_message() {
    let found = only(faults(edited(BASE_2_0, &[("ms_run[2]-location", "ms_run[1]-location")])));
    assert_eq!((found.code, found.location.line), (Code::MistypedIndex, Some(24)));
}

#[test]
fn a_mistyped_index_of_a_column_is_one_message() {
    for mistyped in ["abundance_assay[22]", "abundance_assay[1]"] {
        let found = only(faults(edited(BASE_2_0, &[("abundance_assay[2]", mistyped)])));
        assert_eq!(found.location.column, Some(16));
    }
}

#[test]
fn the_forms_of_the_specifications_examples_are_never_errors() {
    let text = edited(
        BASE_2_0,
        &[
            ("\tcold\n", "\t\"1 minute\"\n"),
            (
                "MTD\tms_run[2]-location",
                "MTD\tms_run[1]-hash_method\t[MS, MS:1000569, SHA-1, ]\nMTD\tms_run[1]-hash\tde9f\nMTD\tms_run[2]-location",
            ),
            (
                "MTD\tassay[1]-sample_ref",
                "MTD\tassay[1]-custom[1]\t[MS, , operator, A]\nMTD\tassay[1]-sample_ref",
            ),
            (
                "MTD\tcv[1]-label",
                "MTD\tstudy_variable[2]-factors\t[, dose, 0.5mg]\nMTD\tstudy_variable-average_function\t[MS, MS:1002883, median, ]\nMTD\tcv[1]-label",
            ),
            ("setting[1]", "setting"),
            ("opt_global_note", "opt_global_cv_MS:MS:1002954_collisional_cross_sectional_area"),
        ],
    );
    let strict = Validator::default().with_strict(true);
    let report = strict.validate(&input(&text)).unwrap();
    assert!(report.is_valid() && report.counts().warning == 4, "{report:#?}");
    for other in [("\tleaf one", "\t\"leaf one\""), ("Q Exactive, ]", "Q Exactive]")] {
        assert!(!strict.validate(&input(edited(&text, &[other]))).unwrap().is_valid(), "{other:?}");
    }
}
