//! What cannot be typed is reported, kept, and written back.

use mztab_io::{Form, Reader, WriteOptions};
use mztab_model::{AnyMzTab, Version, v1_0, v2_0, v2_1};
use mztab_tests::{BASE_1_0, BASE_2_0, BASE_2_1, DRAFT, convert, edited, input, written};

fn untidy() -> String {
    edited(
        BASE_2_0,
        &[
            ("MTD\ttitle", "COM\tearly\nMTD\ttitle"),
            ("\n\nSMH", "\nMTD\tmy_key\tmine\n\nSMH"),
            ("\t980.5", "\tlow"),
            ("opt_global_note", "note"),
            ("\nSMF\t2", "\tsurplus\nCOM\tamong rows\nNUH\tunknown\ttable\nSMF\t2"),
        ],
    )
}

#[test]
fn an_invalid_file_comes_back_whole_by_every_way() {
    let text = untidy();
    assert_eq!(convert(&text, Form::Tab), text);
    assert_eq!(convert(convert(&text, Form::Json), Form::Tab), text);
    let (document, diagnostics): (v2_0::MzTab, _) =
        Reader::new(text.as_bytes()).unwrap().into_document().unwrap();
    assert_eq!(diagnostics.len(), 5);
    assert_eq!(document.molecules[0].extras.unreadable.get("abundance_assay[2]"), Some("low"));
    assert_eq!(mztab_io::write_to(Vec::new(), &document, Form::Tab).unwrap(), text.as_bytes());
}

#[test]
fn plain_json_says_what_it_drops() {
    let options = WriteOptions::from(Form::Json).with_plain_json(true);
    let (json, converted) =
        written(|output| mztab_io::convert(&input(untidy()), output, options)).unwrap();
    assert!(!json.contains("x-mztab"));
    assert_eq!(converted.dropped.len(), 5, "{:?}", converted.dropped);
}

#[test]
fn an_unreadable_cell_of_an_optional_column_keeps_its_one_column() {
    let text = edited(DRAFT, &[("\t10.5\t", "\t--\t"), ("61]\t1", "61]\thigh")]);
    assert_eq!(convert(convert(&text, Form::Json), Form::Tab), convert(&text, Form::Tab));
}

#[test]
fn tables_out_of_order_are_put_in_order() {
    let [metadata, molecules, features, evidence] = BASE_2_0.split("\n\n").collect::<Vec<_>>()[..]
    else {
        panic!()
    };
    assert_eq!(
        convert([evidence, features, molecules, metadata].join("\n"), Form::Tab),
        convert(BASE_2_0, Form::Tab)
    );
}

#[test]
fn the_version_is_told_by_content() {
    let version = |text: &str| Reader::new(text.as_bytes()).unwrap().version();
    assert_eq!(version(DRAFT), Version::V1_0Draft);
    let both = DRAFT.replace("\turi\t", "\tretention_time_window\t");
    assert_eq!(version(&format!("MTD\tmzTab-version\t1.0.0\n{both}")), Version::V1_0Draft);
    assert_eq!(version(&BASE_1_0.replace("1.0.0", "1.0 rc5")), Version::V1_0);
    assert_eq!(version("MTD\tmzTab-version\t2.0.0-M\nSMH\tidentifier\tinchi_key\n"), Version::V1_0);
    assert!(matches!(
        Reader::new(BASE_2_1.as_bytes()).unwrap().into_any_document().unwrap().0,
        AnyMzTab::V2_1(_)
    ));
    assert!(Reader::new(BASE_2_0.as_bytes()).unwrap().into_document::<v2_1::MzTab>().is_ok());
    assert!(Reader::new(BASE_2_0.as_bytes()).unwrap().into_document::<v1_0::MzTab>().is_err());
}

#[test]
fn group_links_can_be_moved_to_either_side() {
    let options = WriteOptions::default().with_links_on_variables(true);
    let (text, _) = written(|output| mztab_io::convert(&input(BASE_2_1), output, options)).unwrap();
    assert!(
        text.contains("study_variable[2]-group_refs\tstudy_variable_group[1]\n")
            && !text.contains("study_variable_refs")
    );
    assert_eq!(convert(&text, Form::Tab), text);
    let options = WriteOptions::default().with_links_on_groups(true);
    let (back, _) = written(|output| mztab_io::convert(&input(text), output, options)).unwrap();
    assert_eq!(back, convert(BASE_2_1, Form::Tab));
}
