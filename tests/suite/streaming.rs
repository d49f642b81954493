//! The streaming reader and writer, as a program uses them.

use mztab_io::{ErrorKind, Form, Reader, Writer};
use mztab_model::v2_1::{Assay, Metadata, MzTab, SmallMoleculeFeature, SmallMoleculeSummary};
use mztab_tests::{BASE_2_1, edited};

fn writer() -> Writer<Vec<u8>, MzTab> {
    Writer::new(
        Vec::new(),
        &Metadata::default().with_assay([Assay::new(3).with_name("a")]),
        Form::Tab,
    )
    .unwrap()
}

#[test]
fn null_nan_and_zero_are_three_things_and_opt_cells_are_text() {
    let text = edited(BASE_2_1, &[("\t1520.25\t980.5", "\t0\tnull")]);
    let row = Reader::new(text.as_bytes())
        .unwrap()
        .into_rows::<SmallMoleculeSummary>()
        .unwrap()
        .next()
        .unwrap()
        .unwrap();
    assert_eq!((row.abundance_assay.get(1), row.abundance_assay.get(2)), (Some(&0.0), None));
    assert!(row.abundance_variation_study_variable.get(1).unwrap().is_nan());
    assert_eq!(row.opt.get("global_note"), Some("007"));
}

#[test]
fn links_lead_from_a_molecule_to_its_evidence() {
    let (study, _): (MzTab, _) = Reader::new(BASE_2_1.as_bytes()).unwrap().into_document().unwrap();
    let links = study.links();
    let evidence = links
        .features_of(links.molecule(2).unwrap())
        .flat_map(|feature| links.evidence_of(feature));
    assert_eq!(
        evidence.map(|found| found.chemical_name.as_deref().unwrap()).collect::<Vec<_>>(),
        ["leucine", "isoleucine"]
    );
    assert_eq!(study.metadata.assay_by_id(2).unwrap().name.as_deref(), Some("warm extract"));
}

#[test]
fn a_value_that_would_break_a_line_is_named_and_leaves_no_trace() {
    let mut writer = writer();
    let error =
        writer.write_row(&SmallMoleculeSummary::default().with_reliability("a\tb")).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Unwritable);
    assert!(error.to_string().starts_with("SML row 1: `reliability` is `a\\tb`"), "{error}");
    assert!(!String::from_utf8(writer.finish().unwrap()).unwrap().contains("SML\t"));
}

#[test]
fn a_late_column_or_table_is_refused() {
    let mut writer = writer();
    let feature = SmallMoleculeFeature::default();
    writer.write_row(&feature).unwrap();
    let wider = feature.with_abundance_assay([(9, 1.0)]);
    assert!(writer.write_row(&wider).unwrap_err().to_string().contains("abundance_assay[9]"));
    assert_eq!(
        writer.write_row(&SmallMoleculeSummary::default()).unwrap_err().kind(),
        ErrorKind::OutOfOrder
    );
}

#[test]
fn a_record_is_typed_only_as_a_row_of_its_own_table() {
    let mut reader = Reader::new(BASE_2_1.as_bytes()).unwrap();
    let record = reader.next_record().unwrap().unwrap();
    assert_eq!(record.to_row::<SmallMoleculeSummary>().unwrap().sml_id, Some(1));
    assert_eq!(record.to_row::<SmallMoleculeFeature>().unwrap_err().kind(), ErrorKind::Usage);
}

#[test]
fn a_deadline_that_has_passed_ends_the_reading() {
    let options = mztab_io::ReadOptions::default()
        .with_deadline(std::time::Instant::now() - std::time::Duration::from_secs(1));
    let error =
        Reader::with_options(BASE_2_1.as_bytes(), &options).unwrap().next_record().unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Io(std::io::ErrorKind::TimedOut));
}
