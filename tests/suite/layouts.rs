//! The feature tables of other programs. Each small table starts with caffeine in a leaf and a root.

use mztab_exchange::{Imported, Importer};
use mztab_io::arrow::{ImportOptions, Polarity, TableFormat, TimeUnit};
use mztab_io::{Form, Input, Reader, Result, Setting};
use mztab_model::Version;
use mztab_tests::{convert, in_workspace, input, written};
use mztab_validate::{Recipient, Validator};

use crate::export::exported;

pub fn table(name: &str) -> Input {
    Input::file(in_workspace("tests/data/tables").join(name)).unwrap()
}

/// The file, which is held to the letter of the standard, and in 2.0 to jmzTab-m's verdict too.
pub fn imported(importer: &Importer, table: &Input) -> Result<(String, Imported)> {
    let (text, imported) = written(|output| importer.import(table, output))?;
    let is_2_0 = Reader::new(text.as_bytes()).unwrap().version() == Version::V2_0;
    let validator =
        Validator::default().with_strict(true).with_recipient(is_2_0.then_some(Recipient::JmztabM));
    let report = validator.validate(&input(&text)).unwrap();
    assert!(report.is_valid(), "{}: {:#?}\n{text}", table.name(), report.diagnostics);
    Ok((text, imported))
}

/// The cells of one column, with commas between them.
pub fn column(text: &str, table: &str, name: &str) -> String {
    let rows = exported(text, table, TableFormat::Tsv);
    let mut rows = rows.lines().map(|line| line.split('\t').collect::<Vec<_>>());
    let position = rows.next().unwrap().iter().position(|own| *own == name).expect(name);
    rows.map(|row| row[position]).collect::<Vec<_>>().join(",")
}

/// An importer that has been told just what the table asks for.
fn answering(name: &str, version: Version) -> (Importer, Vec<Setting>) {
    let with = |options| {
        let importer = Importer::new(options).with_version(version);
        if name == "w4m.tsv" {
            importer.with_annotations(table("w4m-variables.tsv"))
        } else {
            importer
        }
    };
    let missing = with(ImportOptions::default()).dry_run(&table(name)).unwrap().missing;
    let asked = missing.map_or(Vec::new(), |error| error.settings().to_vec());
    let time_unit =
        if name.starts_with("metaboanalyst") { TimeUnit::Minutes } else { TimeUnit::Seconds };
    let mut options = ImportOptions::default();
    for setting in &asked {
        options = match setting {
            Setting::Polarity => options.with_polarity(Polarity::Positive),
            Setting::Software => options.with_software("Picker 1.0"),
            Setting::AbundanceUnit => options.with_unit("peak area"),
            Setting::TimeUnit => options.with_time_unit(time_unit),
            _ => options,
        };
    }
    let importer = with(options);
    (
        if asked.contains(&Setting::Charge) { importer.with_assumed_charge(1) } else { importer },
        asked,
    )
}

fn text_of(name: &str) -> String {
    imported(&answering(name, Version::V2_1).0, &table(name)).unwrap().0
}

#[test]
fn each_layout_is_told_and_asks_only_for_what_it_does_not_say() {
    use Setting::{AbundanceUnit as Unit, Charge, Polarity, Software, TimeUnit as Time};
    let cases: [(&str, &str, &[Setting]); 17] = [
        ("mzmine-legacy.csv", "MZmine", &[]),
        ("mzmine-modular.csv", "MZmine", &[]),
        ("Height_ms-dial.txt", "MS-DIAL", &[]),
        ("ms-dial-gc.txt", "MS-DIAL", &[Polarity, Unit, Charge]),
        ("xcms.tsv", "xcms", &[Unit]),
        ("w4m.tsv", "Workflow4Metabolomics", &[Polarity, Unit, Time, Charge]),
        ("progenesis.csv", "Progenesis QI", &[]),
        ("compound-discoverer.tsv", "Compound Discoverer", &[]),
        ("metaboscape.csv", "MetaboScape", &[Unit, Time]),
        ("skyline-long.csv", "Skyline", &[]),
        ("skyline-pivoted.csv", "Skyline", &[Polarity, Charge]),
        ("el-maven.csv", "El-MAVEN", &[Unit]),
        ("asari.tsv", "asari", &[Polarity, Charge]),
        ("metaboanalyst-columns.csv", "MetaboAnalyst", &[Polarity, Software, Unit, Time, Charge]),
        ("metaboanalyst-rows.csv", "MetaboAnalyst", &[Polarity, Software, Unit, Time, Charge]),
        ("maf.tsv", "MetaboLights MAF", &[Software, Unit, Time]),
        ("plain.csv", "a plain table", &[Polarity, Software, Unit, Charge]),
    ];
    for (name, layout, questions) in cases {
        assert_eq!(answering(name, Version::V2_0).1, questions, "{name}");
        for version in [Version::V2_0, Version::V2_1] {
            let (text, outcome) = imported(&answering(name, version).0, &table(name)).unwrap();
            assert_eq!(
                (outcome.layout, outcome.assays.join(",")),
                (layout, "leaf,root".to_owned()),
                "{name}"
            );
            let first = ["exp_mass_to_charge", "retention_time_in_seconds", "abundance_assay[1]"]
                .map(|own| {
                    column(&text, "SMF", own).split(',').next().unwrap().parse::<f64>().unwrap()
                });
            assert_eq!(first, [195.0877, 210.0, 840.0], "{name}");
        }
    }
}

#[test]
fn annotations_reach_the_columns_of_the_standard() {
    for (name, table, own, cells) in [
        ("Height_ms-dial.txt", "SML", "chemical_name", "caffeine,PC 16:0_18:1,"),
        (
            "Height_ms-dial.txt",
            "SML",
            "opt_global_Metabolite_name",
            "w/o MS2:caffeine,PC 34:1|PC 16:0_18:1,Unknown",
        ),
        ("Height_ms-dial.txt", "SML", "reliability", "2,2,4"),
        ("Height_ms-dial.txt", "SML", "best_id_confidence_value", "71.5,96,"),
        ("Height_ms-dial.txt", "SME", "spectra_ref", "ms_run[2],ms_run[1]"),
        (
            "Height_ms-dial.txt",
            "SME",
            "ms_level",
            "[MS, MS:1000511, ms level, 1],[MS, MS:1000511, ms level, 2]",
        ),
        ("Height_ms-dial.txt", "samples", "Class", "green,white"),
        ("Height_ms-dial.txt", "samples", "custom[injection order]", "2,1"),
        ("Height_ms-dial.txt", "samples", "custom[file type]", "Sample,QC"),
        ("mzmine-modular.csv", "SMF", "retention_time_in_seconds_end", "216"),
        ("mzmine-modular.csv", "SME", "theoretical_mass_to_charge", "195.08765"),
        ("compound-discoverer.tsv", "SML", "chemical_formula", "C8H10N4O2"),
        ("compound-discoverer.tsv", "SME", "theoretical_mass_to_charge", "195.087652"),
        ("progenesis.csv", "SML", "database_identifier", "hmdb:HMDB0001847"),
        ("progenesis.csv", "SML", "adduct_ions", "[M+H]1+|[M+Na]1+"),
        ("progenesis.csv", "samples", "Condition", "green,green"),
        ("metaboscape.csv", "SML", "database_identifier", "kegg:C07481"),
        ("metaboscape.csv", "SML", "opt_global_CAS", "58-08-2"),
        ("maf.tsv", "SML", "reliability", "1,2"),
        ("maf.tsv", "SML", "SMF_ID_REFS", "1,"),
        ("metaboanalyst-rows.csv", "samples", "Age", "young,old"),
        ("plain.csv", "SML", "chemical_name", "caffeine|theine"),
        ("w4m.tsv", "SML", "opt_global_dataMatrix", "M195T210"),
    ] {
        assert_eq!(column(&text_of(name), table, own), cells, "{name}: {own}");
    }
}

#[test]
fn the_features_of_one_molecule_share_a_row_with_their_sum() {
    for (name, features) in [
        ("mzmine-legacy.csv", "7|9"),
        ("xcms.tsv", "1|2|3"),
        ("skyline-long.csv", "1|2"),
        ("el-maven.csv", "1|2"),
    ] {
        let text = text_of(name);
        assert_eq!(column(&text, "SML", "SMF_ID_REFS"), features, "{name}");
        assert_eq!(column(&text, "SML", "abundance_assay[1]"), "1000", "{name}");
    }
}

#[test]
fn one_measure_is_the_abundance_and_the_others_are_kept_on_request() {
    let plain = || Importer::new(ImportOptions::default());
    let (text, _) = imported(&plain().with_abundance("raw"), &table("progenesis.csv")).unwrap();
    assert!(
        column(&text, "SML", "abundance_assay[1]") == "700"
            && text.contains("[,, raw abundance, ]")
    );
    let (text, _) = imported(&plain().with_all_columns(true), &table("mzmine-legacy.csv")).unwrap();
    assert_eq!(column(&text, "SML", "opt_global_leaf_mzML_Peak_height"), "84|16");
    assert!(!text_of("mzmine-legacy.csv").contains("Peak_height"));
    let error = imported(&plain().with_abundance("volume"), &table("progenesis.csv")).unwrap_err();
    assert_eq!(error.settings(), [Setting::Abundance]);
}

#[test]
fn summaries_are_the_mean_and_the_coefficient_of_variation() {
    let importer = Importer::new(crate::import::facts()).with_summaries(true);
    let (text, _) = imported(&importer, &input("name,a,b,c,d\nmalate,2,4,6,NA\n")).unwrap();
    assert_eq!(column(&text, "SML", "abundance_study_variable[1]"), "4");
    assert_eq!(column(&text, "SML", "abundance_variation_study_variable[1]"), "0.5");
    assert!(text.contains("average_function\t[MS, MS:1002962, mean, ]"));
}

#[test]
fn a_wide_table_keeps_its_further_columns_in_a_form_that_jmztab_m_takes() {
    let samples: String = (0..90).map(|number| format!(",s{number}")).collect();
    let table = input(format!("name,note,origin{samples}\nmalate,sour,apple{}\n", ",1".repeat(90)));
    let importer = Importer::new(crate::import::facts()).with_version(Version::V2_0);
    let (text, _) = imported(&importer, &table).unwrap();
    assert_eq!(column(&text, "SML", "opt_global_further_columns"), "note=sour; origin=apple");

    let apart = text.replace("further_columns", "a\topt_global_b").replace("; origin", "\torigin");
    let report =
        Validator::default().with_recipient(Recipient::JmztabM).validate(&input(apart)).unwrap();
    assert!(!report.is_valid());
}

#[test]
fn json_has_the_same_content() {
    let importer = Importer::new(ImportOptions::default().with_form(Form::Json));
    let (json, _) = written(|output| importer.import(&table("progenesis.csv"), output)).unwrap();
    assert_eq!(json, convert(text_of("progenesis.csv"), Form::Json));
}

#[test]
fn no_damage_to_a_table_ends_in_an_invalid_file() {
    const PIECES: [&str; 16] = [
        "", "|", "\"", "null", "NA", "-1", "0", "1e999", "NaN", "[", "]", "[M+H]+", "é", "a:b",
        "x y", "#",
    ];
    let mut random = fastrand::Rng::with_seed(1);
    let mut count = 0;
    for path in mztab_tests::files_in(in_workspace("tests/data/tables")) {
        let text = std::fs::read_to_string(path).unwrap();
        let delimiter = if text.contains('\t') { "\t" } else { "," };
        for _ in 0..12 {
            let mut rows: Vec<Vec<_>> =
                text.lines().map(|line| line.split(delimiter).collect()).collect();
            for _ in 0..2 {
                let row = random.usize(..rows.len());
                let column = random.usize(..rows[row].len());
                rows[row][column] = PIECES[random.usize(..PIECES.len())];
            }
            let damaged: String = rows.iter().map(|row| row.join(delimiter) + "\n").collect();
            let options = crate::import::facts().with_time_unit(TimeUnit::Minutes);
            let version = if random.bool() { Version::V2_0 } else { Version::V2_1 };
            let importer = Importer::new(options).with_version(version).with_assumed_charge(1);
            count += usize::from(imported(&importer, &input(damaged)).is_ok());
        }
    }
    assert!(count > 80, "{count}");
}
