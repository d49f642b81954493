//! Repairs.

use std::fs;

use mztab_io::{Code, Form};
use mztab_tests::{
    BASE_2_0, DRAFT, codes, convert, edited, files_in, in_workspace, input, validate, written,
};
use mztab_validate::{Fixed, Validator};

pub fn fix(bytes: impl AsRef<[u8]>) -> (String, Fixed) {
    written(|output| Validator::default().fix(&input(bytes), output, Form::Tab)).unwrap()
}

pub fn assert_fixing_is_safe(path: &std::path::Path) {
    let bytes = fs::read(path).unwrap();
    let (once, fixed) = fix(&bytes);
    assert!(fix(&once).0 == once, "fixing {path:?} twice changes it");
    assert!(
        fixed.remaining.counts().error <= validate(bytes).counts().error,
        "{path:?} has more errors: {:?}",
        fixed.remaining
    );
}

#[test]
fn each_kind_of_repair_gives_the_clean_file_and_is_listed() {
    for (old, new, code) in [
        ("\ttitle\t", "\tTITLE \t", Code::NameSpelling),
        ("\t007", "\t\"007\"", Code::QuotedCell),
        ("\t007", "\t007\t\t", Code::TrailingTabs),
        ("310.75\tnull", "310.75\t", Code::EmptyCell),
        ("310.75\tnull", "310.75\tNA", Code::InvalidNumber),
        ("\t980.5", "\t9.805E2", Code::ScientificNotation),
        ("181.0709\t1", "181.0709\t1.0", Code::IntegerAsDecimal),
        ("\t[M+Na]1+", "\t[M + Na]1+", Code::PatternMismatch),
        ("file:///data/run1", "/data/run1", Code::InvalidUri),
        ("opt_global_note", "opt_global note", Code::OptName),
    ] {
        let (text, fixed) = fix(edited(BASE_2_0, &[(old, new)]));
        assert_eq!(text, BASE_2_0, "{code}");
        assert!(
            fixed.repaired.iter().any(|found| found.code == code)
                && fixed.remaining.diagnostics.is_empty(),
            "{code}"
        );
    }
}

#[test]
fn an_absent_nullable_column_is_added() {
    let lacking = BASE_2_0.replace("\tisotopomer", "").replace("]1+\tnull\t", "]1+\t");
    assert_eq!(fix(lacking).0, BASE_2_0);
}

#[test]
fn what_needs_a_guess_is_left() {
    let broken = edited(
        BASE_2_0,
        &[("\t980.5", "\tlow"), ("file:///data/run1", "run1"), ("\t500\t280", "\t500")],
    );
    let (text, fixed) = fix(&broken);
    assert_eq!(text, broken);
    assert_eq!(codes(&fixed.remaining), [Code::InvalidUri, Code::InvalidNumber, Code::RowWidth]);
}

#[test]
fn fixing_the_cases_is_safe() {
    let cases = files_in(in_workspace("tests/cases"));
    cases
        .iter()
        .filter(|path| !path.ends_with("expected.tsv"))
        .for_each(|path| assert_fixing_is_safe(path));
}

#[test]
fn comments_keep_their_place() {
    for (base, line) in
        [(BASE_2_0, "MTD\tsample[2]"), (BASE_2_0, "SML\t1"), (DRAFT, "MTD\twhey-sub")]
    {
        let text =
            convert(edited(base, &[(line, &format!("COM\tone\nCOM\ttwo\n{line}"))]), Form::Tab);
        assert_eq!(fix(&text).0, text);
    }
}
