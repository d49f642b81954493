//! Where diagnostics point, how they fold, and that all ways in give the same ones.

use mztab_io::{Code, Form, ReadOptions, Reader, Severity};
use mztab_model::v2_0::MzTab;
use mztab_tests::{BASE_2_0, codes, convert, edited, example_studies, input, validate, written};
use mztab_validate::Validator;

/// Several batches of features, each with the same fault.
fn long_file() -> String {
    let rows = (4..20_000).map(|id| {
        format!("SMF\t{id}\tnull\tnull\tnull\tnull\t200.{id}\t1\t77\tnull\tnull\tlow\t{id}\n")
    });
    edited(BASE_2_0, &[("\nSEH", &(rows.collect::<String>() + "\nSEH"))])
}

#[test]
fn the_example_studies_are_valid_and_canonical() {
    for study in example_studies() {
        assert!(validate(&study).diagnostics.iter().all(|found| found.severity == Severity::Info));
        assert_eq!(convert(&study, Form::Tab), study);
    }
}

#[test]
fn a_repeated_fault_is_one_diagnostic_at_its_first_cell() {
    let [found] = &validate(long_file()).diagnostics[..] else { panic!("there is a cascade") };
    assert_eq!((found.code, found.count), (Code::InvalidNumber, 19_996));
    assert_eq!((found.location.line, found.location.column), (Some(62), Some(12)));
}

#[test]
fn threads_change_nothing() {
    let validator = Validator::default();
    let tab = long_file();
    for text in [convert(&tab, Form::Json), tab] {
        let one = input(&text).with_options(ReadOptions::default().with_threads(1));
        let many = input(&text).with_options(ReadOptions::default().with_threads(5));
        assert!(validator.validate(&one).unwrap() == validator.validate(&many).unwrap());
        for form in [Form::Tab, Form::Json] {
            assert!(converted(&one, form) == converted(&many, form));
        }
    }
}

fn converted(input: &mztab_io::Input, form: Form) -> (String, Vec<mztab_io::Diagnostic>) {
    written(|output| Ok(mztab_io::convert(input, output, form)?.diagnostics)).unwrap()
}

#[test]
fn json_and_documents_are_located_by_pointer() {
    let broken = edited(BASE_2_0, &[("SML\t2\t3", "SML\t2\t9")]);
    let (document, _): (MzTab, _) =
        Reader::new(broken.as_bytes()).unwrap().into_document().unwrap();
    for report in [
        validate(convert(&broken, Form::Json)),
        Validator::default().validate_document(&document).unwrap(),
    ] {
        assert_eq!(codes(&report), [Code::UnknownReference]);
        assert_eq!(
            report.diagnostics[0].location.pointer.as_deref(),
            Some("/smallMoleculeSummary/1/smf_id_refs")
        );
    }
}

#[test]
fn strictness_raises_harmless_breaches_and_ignoring_removes_them() {
    let text = input(edited(BASE_2_0, &[("\t980.5", "\t9.805e2")]));
    let valid = |validator: Validator| validator.validate(&text).unwrap().is_valid();
    assert!(valid(Validator::default()));
    assert!(!valid(Validator::default().with_strict(true)));
    assert!(valid(Validator::default().with_strict(true).with_ignored([Code::ScientificNotation])));
}

#[test]
fn suggestions_name_the_nearest_key_and_the_uri_of_a_path() {
    let help =
        |old, new| validate(edited(BASE_2_0, &[(old, new)])).diagnostics[0].help.clone().unwrap();
    assert_eq!(help("contact[1]-email", "contact[1]-emial"), "did you mean `contact[1]-email`?");
    assert_eq!(
        help("file:///data/run1", "C:\\my data\\run1"),
        "write `file:///C:/my%20data/run1.mzML`"
    );
}

#[test]
fn control_characters_never_reach_a_message() {
    let report = validate(edited(BASE_2_0, &[("\t980.5", "\t\u{1b}[2J")]));
    assert!(report.diagnostics[0].message.contains("\\u{1b}[2J"));
}
