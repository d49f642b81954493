//! A file from two plain tables.

use mztab_io::arrow::{
    ColumnRole, DecimalSeparator, ImportOptions, Polarity, TableFormat, TimeUnit, import,
};
use mztab_io::{Reader, Result, Setting};
use mztab_model::v2_1::MzTab;
use mztab_tests::{edited, example_studies, input, validate, written};

use crate::export::exported;

const FEATURES: &str = include_str!("../../examples/features.csv");
const SAMPLES: &str = include_str!("../../examples/samples.csv");

pub fn facts() -> ImportOptions {
    ImportOptions::default()
        .with_polarity(Polarity::Positive)
        .with_software("MZmine 4.3")
        .with_unit("peak area")
}

fn imported(features: impl AsRef<[u8]>, samples: &str, options: ImportOptions) -> Result<String> {
    let (text, _) = written(|output| import(&input(features), &input(samples), output, &options))?;
    assert!(validate(&text).is_valid(), "{:?}", validate(&text));
    Ok(text)
}

fn in_minutes(features: impl AsRef<[u8]>) -> Result<String> {
    imported(features, SAMPLES, facts().with_time_unit(TimeUnit::Minutes))
}

#[test]
fn columns_become_fields_factors_and_opt_columns() {
    let (study, _): (MzTab, _) =
        Reader::new(in_minutes(FEATURES).unwrap().as_bytes()).unwrap().into_document().unwrap();
    assert_eq!(study.features[0].retention_time_in_seconds, Some(211.8));
    assert_eq!(study.molecules[1].chemical_formula, [Some("C7H7NO2".to_owned())]);
    assert_eq!(study.molecules[0].opt.get("global_score"), Some("0.96"));
    assert_eq!(study.molecules[3].abundance_assay.iter().next(), Some((2, &204_000.0)));
    assert_eq!(study.metadata.study_variable_group[1].study_variable_refs, [3, 4]);
    assert_eq!(study.metadata.study_variable[2].assay_refs, [1, 3]);
    assert_eq!(study.metadata.software[0].parameter.as_ref().unwrap().value, "4.3");
}

#[test]
fn tables_as_spreadsheets_and_programs_save_them_give_the_same_file() {
    let european = FEATURES.replace(',', ";").replace('.', ",");
    let forms: [Vec<u8>; 10] = [
        FEATURES.replace(',', "\t").replace('\n', "\r").into(),
        format!("\u{feff}{}", FEATURES.replace('\n', ",,\r\n")).into(),
        format!("\u{feff}{FEATURES}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        format!("Table S1\n\n{FEATURES},,,\n").into(),
        format!("sep=;\n{}", european.replace(";0,9", ";0.9").replace(";0,88", ";0.88")).into(),
        FEATURES
            .lines()
            .map(|line| format!("\"{}\"\n", line.replace(',', "\",\"")))
            .collect::<String>()
            .into(),
        edited(
            FEATURES,
            &[
                ("id,m/z,RT", "row ID,row m/z,row retention time"),
                (
                    "light_1,light_2,dark_1,dark_2",
                    "light_1 Peak area,light_2 Peak area,dark_1 Peak area,dark_2.mzML Peak area",
                ),
            ],
        )
        .into(),
        edited(FEATURES, &[("id,", "")]).into(),
        edited(FEATURES, &[("84100000", "\"84,100,000\""), (",,,,NA", ",NA,NA,NA,NA")]).into(),
        format!(",,,,,Class,x,x,y,y\n,,,,,Type,S,S,S,S\n{FEATURES}").into(),
    ];
    for (number, form) in forms.iter().enumerate() {
        assert_eq!(in_minutes(form).unwrap(), in_minutes(FEATURES).unwrap(), "form {number}");
    }
    let stated = edited(FEATURES, &[("RT", "RT [min]"), ("m/z", "measured")]);
    assert_eq!(
        imported(stated, SAMPLES, facts().with_column(ColumnRole::MassToCharge, "measured"))
            .unwrap(),
        in_minutes(FEATURES).unwrap()
    );
}

#[test]
fn all_that_is_missing_is_asked_for_at_once() {
    let error = imported(FEATURES, SAMPLES, ImportOptions::default()).unwrap_err();
    let asked = [Setting::Polarity, Setting::Software, Setting::AbundanceUnit, Setting::TimeUnit];
    assert_eq!(error.settings(), asked);
}

#[test]
fn a_cell_that_cannot_be_used_is_named() {
    for (old, new, words) in [
        ("51300000", "high", "line 3: `light_1` is `high`"),
        ("51300000", "\"51,3\"", "a number with a decimal dot"),
        ("138.0549", "", "line 3: the feature has no m/z"),
        (",18400000", "", "line 3: the row has 9 cells"),
        ("dark_2", "other", "no column for the samples `dark_2`"),
    ] {
        let message = in_minutes(edited(FEATURES, &[(old, new)])).unwrap_err().to_string();
        assert!(message.contains(words), "{message}");
    }
}

#[test]
fn ids_that_are_no_unique_numbers_are_kept_beside_new_ones() {
    assert!(
        in_minutes(edited(FEATURES, &[("\n2,", "\nFT02,")])).unwrap().contains("\tFT02\t0.91\n")
    );
}

#[test]
fn export_then_import_gives_the_same_abundances_and_design() {
    for study in &example_studies()[..2] {
        // This call makes factors of the terms of samples. `Importer` is held to those too.
        let has_no_terms =
            |line: &&str| !(line.starts_with("MTD\tsample[") && line.contains("\t["));
        let study: String = study.split_inclusive('\n').filter(has_no_terms).collect();
        let study = study.replace("\tlight 1\n", "\t-light\n");
        for matrix in ["matrix", "matrix:SMF"] {
            let tables = |text: &str| {
                [matrix, "samples"].map(|table| exported(text, table, TableFormat::Tsv))
            };
            let [features, samples] = tables(&study);
            assert_eq!(
                tables(&imported(&features, &samples, facts()).unwrap()),
                [features, samples]
            );
        }
    }
}

#[test]
fn a_doubtful_separator_is_asked_for() {
    let features = "id;a\n1;1.234\n";
    let samples = "sample\na\n";
    let error = imported(features, samples, facts()).unwrap_err();
    assert_eq!(error.settings(), [Setting::DecimalSeparator]);
    for (separator, end) in
        [(DecimalSeparator::Comma, "\t1234\t"), (DecimalSeparator::Dot, "\t1.234\t")]
    {
        assert!(
            imported(features, samples, facts().with_decimal_separator(separator))
                .unwrap()
                .contains(end)
        );
    }
    assert!(
        imported("id;a\n1;1.234\n2;1.234,5\n", samples, facts()).unwrap().contains("\t1234.5\t")
    );
}

#[test]
fn samples_are_matched_by_their_own_column_and_one_measure() {
    let matrix = |features, samples, options| {
        exported(&imported(features, samples, options).unwrap(), "matrix", TableFormat::Csv)
    };
    assert_eq!(
        matrix("id,1,2\n1,10,20\n", ",sample\n1,2\n2,1\n", facts()),
        "SML_ID,chemical_name,2,1\n1,,20,10\n"
    );
    assert!(
        imported("id,1,2\n1,10,20\n", "order,code\n1,2\n2,1\n", facts())
            .unwrap_err()
            .settings()
            .contains(&Setting::SampleColumn)
    );
    let both = "id,a Peak height,a Peak area\n1,5,50\n";
    assert!(matrix(both, "sample\na\n", facts()).ends_with(",50\n"));
    assert!(
        matrix(both, "sample\na\n", facts().with_sample_suffix(" Peak height")).ends_with(",5\n")
    );
    assert!(matrix("id,X1.a\n1,7\n", "sample\n1-a\n", facts()).ends_with(",7\n"));
}

#[test]
fn several_names_share_one_formula() {
    assert!(
        in_minutes(edited(FEATURES, &[("caffeine", "caffeine|theine")]))
            .unwrap()
            .contains("C8H10N4O2|C8H10N4O2")
    );
}
