//! Each one-change variation in `cases/` has the outcome that `expected.tsv` gives it.

use std::fs;

use mztab_io::{Form, Severity};
use mztab_tests::{convert, in_workspace, validate};

#[test]
fn every_case_has_its_outcome() {
    let read = |name: &str| fs::read(in_workspace("tests/cases").join(name)).unwrap();
    for row in String::from_utf8(read("expected.tsv")).unwrap().lines().skip(1) {
        let [file, base, outcome, line, mentions] = row.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{row}")
        };
        let report = validate(read(file));
        let is_found = |lowest| {
            let grave = report.diagnostics.iter().filter(|found| found.severity >= lowest);
            grave.into_iter().any(|found| {
                if line.is_empty() {
                    found.message.contains(mentions)
                } else {
                    found.location.line == line.parse().ok()
                }
            })
        };
        let holds = match outcome {
            "error" => is_found(Severity::Error),
            "finding" => is_found(Severity::Warning),
            "valid" => report.is_valid(),
            _ => convert(read(file), Form::Tab) == convert(read(base), Form::Tab),
        };
        assert!(holds, "{file}: {report:?}");
    }
}
