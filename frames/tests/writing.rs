//! What the user leaves alone is written back byte for byte.

use std::sync::Arc;

use mztab_frames::{Changed, Source, Study};
use mztab_io::arrow::ArrowTable;
use mztab_io::{Form, ReadOptions};

const HEAD: &str =
    "MTD\tmzTab-version\t2.0.0-M\r\nMTD\tassay[1]\tone\t\r\nCOM\twhy\r\nMTD\ttitle\tOld\r\n\r\n";
const MOLECULES: &str = "SMH\tSML_ID\tabundance_assay[1]\tchemical_name\r\n\
                         SML\t1\t1.50E2\ta\r\nCOM\ton two\r\nSML\t2\tlow\tb | c\r\nSML\t3\t3.0\tNULL\r\n";
const FEATURES: &str = "\r\nSFH\tSMF_ID\r\nSMF\t01";

fn read(bytes: &[u8]) -> Changed {
    let source = Source::Bytes { name: "study".into(), bytes: bytes.into(), encoding: None };
    let study = Arc::new(Study::read(&source, &ReadOptions::default()).unwrap());
    Changed {
        lines: study.document.metadata.lines().collect(),
        tables: study.document.tables.clone(),
        study,
    }
}

fn whole() -> String {
    [HEAD, MOLECULES, FEATURES].concat()
}

fn bytes_of(changed: &Changed) -> Vec<u8> {
    changed.to_bytes(Form::Tab, &ReadOptions::default()).unwrap().0
}

fn text_of(changed: &Changed) -> String {
    String::from_utf8(bytes_of(changed)).unwrap()
}

fn set(changed: &mut Changed, key: &str, value: &str) {
    changed.lines.retain(|(own, _)| own != key);
    changed.lines.push((key.to_owned(), value.to_owned()));
}

/// The study with molecules as a data frame would have them after these edits.
fn with_molecules(edits: &[(&str, &str)]) -> String {
    let mut text = MOLECULES.to_owned();
    for (old, new) in edits {
        text = text.replace(old, new);
    }
    let (_, table) = read([HEAD, &text].concat().as_bytes()).tables.remove(0);
    let mut changed = read(whole().as_bytes());
    changed.tables[0].1 =
        Arc::new(ArrowTable::new(table.schema().clone(), table.batches().to_vec()));
    text_of(&changed)
}

#[test]
fn a_key_is_one_line() {
    let mut changed = read(whole().as_bytes());
    assert_eq!(text_of(&changed), whole());
    set(&mut changed, "title", "New");
    assert_eq!(text_of(&changed), whole().replace("Old", "New"));
    changed.lines.retain(|(key, _)| key != "title");
    assert_eq!(text_of(&changed), whole().replace("MTD\ttitle\tOld\r\n", ""));
}

#[test]
fn an_unknown_key_is_one_line_too() {
    let mut changed = read(whole().as_bytes());
    set(&mut changed, "own_key", "x");
    assert_eq!(text_of(&changed), whole().replace("Old\r\n", "Old\r\nMTD\town_key\tx\r\n"));
}

#[test]
fn a_new_assay_gets_its_column() {
    let mut changed = read(whole().as_bytes());
    set(&mut changed, "assay[2]", "two");
    let text = text_of(&changed);
    assert!(
        text.contains("SMH\tSML_ID\tchemical_name\tabundance_assay[1]\tabundance_assay[2]\r\n")
    );
    assert!(text.contains("SML\t1\ta\t1.50E2\tnull\r\n"), "{text}");
}

#[test]
fn a_cell_is_one_cell_and_an_unreadable_one_stays() {
    assert_eq!(with_molecules(&[]), whole());
    assert_eq!(with_molecules(&[("\ta\r", "\tz\r")]), whole().replace("\ta\r", "\tz\r"));
    assert_eq!(with_molecules(&[("b | c", "z")]), whole().replace("b | c", "z"));
    assert_eq!(with_molecules(&[("low", "7.0")]), whole().replace("low", "7"));
}

#[test]
fn rows_and_columns_come_and_go() {
    let first = "SML\t1\t1.50E2\ta\r\n";
    assert_eq!(with_molecules(&[(first, "")]), whole().replace(first, ""));
    let moved =
        with_molecules(&[(first, ""), ("NULL\r\n", &format!("NULL\r\n{first}SML\t4\t4.0\td\r\n"))]);
    assert!(moved.contains(&format!("NULL\r\n{first}SML\t4\t4\td\r\n\r\nSFH")), "{moved}");
    let wider = with_molecules(&[
        ("name\r", "name\topt_global_x\r"),
        ("a\r", "a\tx\r"),
        ("c\r", "c\ty\r"),
        ("L\r", "L\tz\r"),
    ]);
    assert!(wider.contains("COM\ton two\r\nSML\t2\tb | c\tlow\ty\r\n"), "{wider}");
}

#[test]
fn an_unreadable_cell_follows_its_row_and_goes_to_no_other() {
    let renumbered = with_molecules(&[("SML\t2\t", "SML\t9\t")]);
    assert_eq!(renumbered, whole().replace("SML\t2\t", "SML\t9\t"));
    let second_is_gone =
        [("SML\t2\tlow\tb | c\r\n", ""), ("SML\t1\t1.50E2\ta", "SML\t2\t1.50E2\ta")];
    assert!(!with_molecules(&second_is_gone).contains("low"));
}

#[test]
fn a_comment_outlasts_the_row_after_it() {
    let row = "SML\t2\tlow\tb | c\r\n";
    assert_eq!(with_molecules(&[(row, "")]), whole().replace(row, ""));
}

#[test]
fn tables_come_and_go() {
    let all = read(whole().as_bytes());
    let mut changed = read(whole().as_bytes());
    changed.tables.remove(0);
    assert_eq!(text_of(&changed), [HEAD, FEATURES].concat());

    let mut changed = read([HEAD, FEATURES].concat().as_bytes());
    changed.tables.push(all.tables[0].clone());
    let again = read(&bytes_of(&changed));
    assert_eq!(Vec::from_iter(again.tables.iter().map(|(_, table)| table.row_count())), [3, 1]);
    assert!(text_of(&changed).starts_with(HEAD) && text_of(&changed).ends_with(FEATURES));
}

#[test]
fn a_code_page_stays_until_new_text_needs_utf_8() {
    let source = b"MTD\tmzTab-version\t2.0.0-M\nMTD\ttitle\tOld\nMTD\tdescription\t5 \xb5L\n";
    let mut changed = read(source);
    set(&mut changed, "title", "New");
    assert!(bytes_of(&changed).ends_with(b"New\nMTD\tdescription\t5 \xb5L\n"));
    set(&mut changed, "title", "Café");
    assert!(text_of(&changed).ends_with("Café\nMTD\tdescription\t5 µL\n"));
}

#[test]
fn work_that_is_stopped_fails() {
    let options = ReadOptions::default().with_stop_flag(Arc::new(true.into()));
    let error = read(whole().as_bytes()).to_bytes(Form::Tab, &options).unwrap_err();
    assert_eq!(error.kind(), mztab_io::ErrorKind::Stopped);
}
