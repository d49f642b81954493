//! Workbooks, in and out.

use std::io::{Cursor, Write};

use mztab_exchange::{Importer, SampleSheet, export_workbook};
use mztab_io::{ErrorKind, Output, Setting};
use mztab_tests::{BASE_2_1, edited, input};
use rust_xlsxwriter::Workbook;
use zip::write::SimpleFileOptions;

use crate::import::facts;
use crate::layouts::{column, imported};

/// A cover, a feature table that starts at B3 and has a number as text, and a sample sheet.
fn workbook() -> Vec<u8> {
    let mut workbook = Workbook::new();
    workbook.add_worksheet().set_name("Cover").unwrap().write(0, 0, "Coffee").unwrap();
    let features = workbook.add_worksheet().set_name("Features").unwrap();
    features.write_row(2, 1, ["name", "m/z", "leaf", "root"]).unwrap();
    features
        .write_row(3, 1, ["caffeine", "195.0877"])
        .unwrap()
        .write_row(3, 3, [1.234, 20.0])
        .unwrap();
    features.write(5, 1, "malate").unwrap().write_row(5, 2, [133.0142, 7.0]).unwrap();
    let other = workbook.add_worksheet().set_name("Other").unwrap();
    other.write_row(0, 0, ["sample", "dose"]).unwrap().write_row(1, 0, ["root", "high"]).unwrap();
    workbook.save_to_buffer().unwrap()
}

#[test]
fn the_first_sheet_with_a_table_is_read_unless_one_is_named() {
    let (text, outcome) = imported(&Importer::new(facts()), &input(workbook())).unwrap();
    assert_eq!(column(&text, "SMF", "abundance_assay[1]"), "1.234,7");
    assert_eq!(column(&text, "SMF", "abundance_assay[2]"), "20,");
    assert!(outcome.warnings[0].ends_with("only `Features` is read"));
    let error = imported(&Importer::new(facts()).with_worksheet("Results"), &input(workbook()))
        .unwrap_err();
    assert_eq!(error.settings(), [Setting::Worksheet]);
}

#[test]
fn a_broken_workbook_is_an_error() {
    let whole = workbook();
    let mut random = fastrand::Rng::with_seed(2);
    assert!(SampleSheet::read(&input(&whole[..whole.len() / 2])).is_err());
    let refused = (0..60).filter(|_| {
        let mut bytes = whole.clone();
        bytes[random.usize(4..whole.len())] ^= 0x55;
        SampleSheet::read(&input(bytes)).is_err()
    });
    assert!(refused.count() > 30);
}

#[test]
fn a_workbook_that_unpacks_past_the_limit_is_refused() {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    archive.start_file("[Content_Types].xml", SimpleFileOptions::default()).unwrap();
    archive.write_all(&[b' '; 1000]).unwrap();
    let bytes = archive.finish().unwrap().into_inner();
    let limited = input(bytes).with_options(mztab_io::ReadOptions::default().with_max_size(500));
    assert_eq!(
        SampleSheet::read(&limited).unwrap_err().kind(),
        ErrorKind::Io(std::io::ErrorKind::FileTooLarge)
    );

    // Each of these rows has room for all the cells before its only one.
    let mut sparse = Workbook::new();
    sparse.add_worksheet().write_column(0, 16_383, [1; 1100]).unwrap();
    let error = SampleSheet::read(&input(sparse.save_to_buffer().unwrap())).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit);
}

#[test]
fn text_stays_text_in_an_exported_workbook() {
    let study = edited(BASE_2_1, &[("\tleucine|isoleucine\t", "\t=SUM(A1)|SEPT2\t")]);
    let mut bytes = Vec::new();
    export_workbook(&input(study), None, Output::stream("out", &mut bytes)).unwrap();
    let again = |sheet: &str| {
        imported(&Importer::new(facts()).with_worksheet(sheet), &input(&bytes)).unwrap().0
    };
    assert_eq!(column(&again("matrix"), "SML", "chemical_name"), "β-D-glucose,'=SUM(A1)|SEPT2");
    assert_eq!(column(&again("matrix"), "SML", "abundance_assay[1]"), "1520.25,310.75");

    let mut archive = zip::ZipArchive::new(Cursor::new(&bytes)).unwrap();
    let molecules =
        std::io::read_to_string(archive.by_name("xl/worksheets/sheet1.xml").unwrap()).unwrap();
    assert!(
        molecules.contains("<t>007</t>")
            && molecules.contains("<v>1520.25</v>")
            && !molecules.contains("<f>")
    );
}
