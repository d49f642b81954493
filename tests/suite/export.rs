//! Tables as Arrow, CSV and TSV.

use arrow_array::Array;
use arrow_array::cast::AsArray;
use arrow_array::types::Float64Type;
use arrow_schema::DataType;
use mztab_io::arrow::{Batches, ExportOptions, TableFormat, export};
use mztab_io::{Code, Form};
use mztab_tests::{BASE_1_0, BASE_2_0, BASE_2_1, convert, edited, example_studies, input, written};

pub fn exported(text: &str, table: &str, options: impl Into<ExportOptions>) -> String {
    written(|output| export(&input(text), &table.parse().unwrap(), output, options)).unwrap().0
}

fn type_of(text: &str, table: &str, column: &str) -> DataType {
    Batches::new(&input(text), &table.parse().unwrap())
        .unwrap()
        .schema()
        .field_with_name(column)
        .unwrap()
        .data_type()
        .clone()
}

#[test]
fn columns_are_typed_by_the_field_tables() {
    assert_eq!(type_of(BASE_2_0, "SML", "SMF_ID_REFS"), DataType::new_list(DataType::Int64, true));
    assert_eq!(type_of(BASE_2_0, "SML", "opt_global_note"), DataType::Utf8);
    assert_eq!(type_of(BASE_1_0, "psm", "unique"), DataType::Boolean);
}

#[test]
fn null_and_nan_stay_apart_and_an_unreadable_cell_is_null_and_reported() {
    let text = edited(BASE_2_0, &[("\t1520.25", "\tlow"), ("\t1|2\t", "\t1|x\t")]);
    let mut batches = Batches::new(&input(text), &"SML".parse().unwrap()).unwrap();
    let batch = batches.next().unwrap().unwrap();
    let variation = batch["abundance_variation_study_variable[2]"].as_primitive::<Float64Type>();
    assert!(variation.is_valid(0) && variation.value(0).is_nan() && variation.is_null(1));
    assert!(batch["abundance_assay[1]"].is_null(0) && batch["SMF_ID_REFS"].is_null(0));
    assert_eq!(batch["SMF_ID_REFS"].as_list::<i32>().value(1).len(), 1);
    assert_eq!(
        batches.diagnostics().iter().map(|found| found.code).collect::<Vec<_>>(),
        [Code::InvalidNumber; 2]
    );
}

#[test]
fn derived_tables_join_the_design() {
    let csv = |table| exported(BASE_2_1, table, TableFormat::Csv);
    assert_eq!(
        csv("samples"),
        "assay,assay_id,sample,ms_run,storage
cold extract,1,leaf one,file:///data/run1.mzML,cold
warm extract,2,leaf two,file:///data/run2.mzML,warm
"
    );
    assert_eq!(
        csv("matrix"),
        "SML_ID,chemical_name,cold extract,warm extract\n1,β-D-glucose,1520.25,980.5\n2,leucine|isoleucine,310.75,\n"
    );
    assert_eq!(
        csv("long:SMF").lines().nth(4),
        Some("2,203.0524,64.3,280,warm extract,2,leaf two,file:///data/run2.mzML,warm")
    );
    assert_eq!(exported(&convert(BASE_2_1, Form::Json), "long", TableFormat::Csv), csv("long"));
    let proteins = exported(&example_studies()[2], "long", TableFormat::Csv);
    assert_eq!(
        proteins.lines().nth(2),
        Some("P01012,Ovalbumin,887000000,assay[2],2,,file:///data/pasteurised.mzML,pasteurised")
    );
}

#[test]
fn labels_are_unique_and_follow_ids_not_positions() {
    let text = BASE_2_0.replace("warm extract", "cold extract").replace("assay[1]", "assay[7]");
    assert!(exported(&text, "matrix", TableFormat::Csv).starts_with(
        "SML_ID,chemical_name,cold extract,cold extract (2)\n1,β-D-glucose,980.5,1520.25\n"
    ));
}

#[test]
fn a_factor_has_its_datatype_unless_a_level_does_not_fit() {
    let counted = edited(BASE_2_1, &[("xsd:string", "xsd:integer"), ("\tcold\n", "\t4\n")]);
    assert_eq!(type_of(&counted, "samples", "storage"), DataType::Utf8);
    assert_eq!(
        type_of(&edited(&counted, &[("\twarm\n", "\t21\n")]), "long", "storage"),
        DataType::Int64
    );
}

#[test]
fn formulas_are_guarded_unless_raw() {
    for (cell, guarded) in [
        ("=1+1", true),
        ("@SUM(A1)", true),
        ("-x", true),
        ("+a", true),
        ("-1.5", false),
        ("-", false),
    ] {
        let text = edited(BASE_2_0, &[("\t007", &format!("\t{cell}"))]);
        let ends = |options: ExportOptions, end: String| {
            exported(&text, "SML", options).lines().nth(1).unwrap().ends_with(&end)
        };
        assert!(
            ends(TableFormat::Tsv.into(), format!("\t{}{cell}", if guarded { "'" } else { "" })),
            "{cell}"
        );
        assert!(ends(ExportOptions::default().with_raw(true), format!("\t{cell}")));
    }
    assert!(
        exported(&BASE_2_0.replace("warm extract", "=cmd"), "matrix", TableFormat::Csv)
            .contains(",'=cmd\n")
    );
}

#[test]
fn a_table_that_is_not_there_is_named() {
    let refusal = |table: &str| {
        Batches::new(&input(BASE_1_0), &table.parse().unwrap()).unwrap_err().to_string()
    };
    assert!(refusal("SMF").starts_with("test: there is no table `SMF`; the file has PRT, PSM"));
    assert!(refusal("matrix").contains("no abundances"));
}

#[test]
fn a_summary_of_null_gives_way_to_the_features() {
    let text = edited(BASE_2_0, &[("\t1520.25\t980.5", "\tnull\tnull"), ("\t310.75", "\tnull")]);
    assert!(exported(&text, "matrix", TableFormat::Csv).starts_with("SMF_ID"));
}

#[test]
fn variables_of_the_same_description_stay_apart() {
    let text = example_studies()[2].replace("description\tpasteurised", "description\traw");
    assert!(exported(&text, "samples", TableFormat::Csv).ends_with(",raw (2)\n"));
}
