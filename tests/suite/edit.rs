//! Changing metadata on purpose.

use mztab_exchange::SampleSheet;
use mztab_io::design::Design;
use mztab_io::{FileSummary, Form, Output, Result};
use mztab_tests::{
    BASE_1_0, BASE_2_0, BASE_2_1, convert, edited, input, validate, without_lines, written,
};
use mztab_validate::{Changes, Validator};

fn edit(text: &str, changes: &Changes) -> Result<String> {
    Ok(written(|output| Validator::default().edit(&input(text), output, Form::Tab, changes))?.0)
}

fn setting(key: &str, value: &str) -> Changes {
    let mut changes = Changes::default();
    changes.set(key, value);
    changes
}

fn with_sheet(text: &str, sheet: &str) -> Result<String> {
    let mut changes = Changes::default();
    let summary = FileSummary::of(&input(text))?;
    SampleSheet::read(&input(sheet))?.add_changes(summary.metadata(), &mut changes)?;
    edit(text, &changes)
}

#[test]
fn any_line_can_be_removed_and_set_again() {
    for line in BASE_2_1.lines().filter(|line| line.starts_with("MTD")).skip(1) {
        let [_, key, value] = line.split('\t').collect::<Vec<_>>()[..] else { panic!("{line}") };
        let mut changes = Changes::default();
        changes.unset(key);
        let without = edit(BASE_2_1, &changes).unwrap();
        assert_eq!(without, BASE_2_1.replace(&format!("{line}\n"), ""));
        assert_eq!(edit(&without, &setting(key, value)).unwrap(), BASE_2_1);
    }
}

#[test]
fn faults_line_ends_and_a_code_page_stay() {
    let text = edited(BASE_2_0, &[("\t980.5", "\t9.805E2 ")]).replace('\n', "\r\n");
    let encoded = |text: &str| encoding_rs::WINDOWS_1252.encode(text).0.into_owned();
    let mut bytes = Vec::new();
    let output = Output::stream("out", &mut bytes);
    Validator::default()
        .edit(&input(encoded(&text)), output, Form::Tab, &setting("mzTab-ID", "X"))
        .unwrap();
    assert_eq!(bytes, encoded(&text.replace("LEAF-0007", "X")));
}

#[test]
fn json_is_edited_through_the_writer() {
    let json = convert(BASE_2_0, Form::Json);
    assert_eq!(edit(&json, &setting("mzTab-ID", "X")).unwrap(), BASE_2_0.replace("LEAF-0007", "X"));
}

#[test]
fn a_sheet_adds_samples_locations_and_a_design_once() {
    let sheet = "file;location;organism;tissue;dose\n\
                 run1.mzML;/new/a 1.mzML;Zea mays;[BTO, BTO:0000713, leaf, ];low\n\
                 run2.mzML;;Zea mays;;high\n\
                 run9.mzML;;Zea mays;;high\n";
    for base in [BASE_2_0, BASE_2_1] {
        let bare = without_lines(
            base,
            &["MTD\tsample[", "MTD\tassay[1]-sample_ref", "MTD\tassay[2]-sample_ref"],
        );
        let text = with_sheet(&bare, sheet).unwrap();
        for expected in [
            "sample[2]-species[1]\t[NCBITaxon, NCBITaxon:4577, Zea mays, ]\n",
            "\tfile:///new/a%201.mzML\n",
            "\tabundance_variation_study_variable[4]",
        ] {
            assert!(text.contains(expected), "{expected}: {text}");
        }
        let report = validate(&text);
        assert!(report.is_valid() && report.counts().warning <= 1, "{report:?}");

        let design = Design::of(FileSummary::of(&input(&text)).unwrap().metadata()).unwrap();
        let dose = design.factors.iter().find(|factor| factor.name == "dose").unwrap();
        assert_eq!(dose.levels, [Some("low".to_owned()), Some("high".to_owned())]);
        let by_key = "assay,dose\nassay[1],low\nassay[2],high\n";
        assert_eq!(with_sheet(&text, by_key).unwrap(), text);
    }
}

#[test]
fn a_sheet_that_fits_no_assay_or_contradicts_itself_is_refused() {
    for (base, sheet, expected) in [
        (BASE_1_0, "sample,dose\nx,1\n", "no column names an assay"),
        (
            BASE_2_0,
            "assay,dose\nassay[1],1\n\nrun1,2\n",
            "line 4: the assay `run1` has a row already",
        ),
        (
            BASE_2_0,
            "assay,sample,tissue\nassay[1],s,leaf\nassay[2],s,root\n",
            "for the same sample at line 2",
        ),
        (BASE_2_0, "assay,dose\nassay[1]\n", "the row has 1 cells"),
    ] {
        let message = with_sheet(base, sheet).unwrap_err().to_string();
        assert!(message.contains(expected), "{message}");
    }
}

#[test]
fn no_column_is_added_to_a_row_of_the_wrong_width() {
    let long = edited(BASE_2_0, &[("\nSML\t2", "\tnull\nSML\t2")]);
    let error = edit(&long, &setting("study_variable[3]", "new")).unwrap_err();
    assert!(error.to_string().contains("mend them first"));
}

#[test]
fn a_sheet_that_says_what_the_file_does_changes_nothing() {
    let with_term = setting("sample[1]-species[1]", "[NCBITaxon, NCBITaxon:9606, Homo sapiens, ]");
    let text = edit(BASE_2_1, &with_term).unwrap();
    assert_eq!(with_sheet(&text, "sep=;\nsample;organism\nleaf one;homo sapiens\n").unwrap(), text);
}

#[test]
fn a_path_tells_files_of_one_name_apart() {
    let text = edited(BASE_2_0, &[("run1.mzML", "pos/s.mzML"), ("run2.mzML", "neg/s.mzML")]);
    let changed = with_sheet(&text, "file,tissue\n/data/pos/s.mzML,root\n").unwrap();
    assert_eq!(
        without_lines(&changed, &["MTD\tsample[1]-tissue", "MTD\tcv[2]"]),
        without_lines(&text, &["MTD\tsample[1]-tissue"])
    );
    assert!(changed.contains("sample[1]-tissue[1]\t[BTO, BTO:0001188, root, ]"));
}
