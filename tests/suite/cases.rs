//! Each one-change variation of a valid study has the outcome that its `expected.tsv` gives it.

use std::fs;

use mztab_io::{Diagnostic, Form, Severity};
use mztab_tests::{convert, in_workspace, rows_of, validate};

fn check_cases(folder: &str) {
    let read = |name: &str| fs::read(in_workspace(folder).join(name)).unwrap();
    for case in rows_of(&format!("{folder}/expected.tsv")) {
        let file = &case["file"];
        let report = validate(read(file));
        let from = |lowest| report.diagnostics.iter().filter(move |found| found.severity >= lowest);
        let is_the_fault = |found: &Diagnostic| match case["line"].parse() {
            Ok(line) => found.location.line == Some(line),
            Err(_) => found.message.contains(&case["mentions"]),
        };
        let holds = match case["expect"].as_str() {
            "error" => from(Severity::Error).any(is_the_fault),
            "finding" => from(Severity::Warning).any(is_the_fault),
            "valid" => report.is_valid(),
            _ => convert(read(file), Form::Tab) == convert(read(&case["base"]), Form::Tab),
        };
        let most = case.get("most").and_then(|most| most.parse().ok()).unwrap_or(usize::MAX);
        assert!(holds && from(Severity::Warning).count() <= most, "{file}: {report:?}");
    }
}

#[test]
fn every_case_has_its_outcome() {
    check_cases("tests/cases");
}

#[test]
fn every_rule_case_has_its_outcome() {
    check_cases("tests/rule-cases");
}

#[test]
fn every_fault_in_json_is_one_message_at_its_pointer() {
    for case in rows_of("tests/rule-cases/json/expected.tsv") {
        let file = &case["file"];
        let mut found =
            validate(fs::read(in_workspace("tests/rule-cases/json").join(file)).unwrap())
                .diagnostics;
        found.retain(|found| found.severity > Severity::Info);
        let [found] = &found[..] else { panic!("{file}: {found:?}") };
        assert_eq!(found.location.pointer.as_ref(), Some(&case["pointer"]), "{file}");
        assert!(case["expect"] == "finding" || found.severity == Severity::Error, "{file}");
    }
}
