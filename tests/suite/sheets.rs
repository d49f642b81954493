//! Sample sheets as people have them, and the tables of samples that a file gives back.

use mztab_exchange::{Importer, SampleSheet, export_for_metaboanalyst};
use mztab_io::arrow::{ImportOptions, Selection, TableFormat};
use mztab_tests::{example_studies, in_workspace, input, written};

use crate::export::exported;
use crate::import::facts;
use crate::layouts::{column, imported, table};

fn sheet(name: &str) -> SampleSheet {
    SampleSheet::read(&table(name)).unwrap()
}

fn samples_with(sheet: SampleSheet) -> (String, String) {
    let importer = Importer::new(ImportOptions::default()).with_samples(sheet);
    let (text, _) = imported(&importer, &table("asari.tsv")).unwrap();
    (exported(&text, "samples", TableFormat::Csv), text)
}

#[test]
fn the_two_files_of_isa_are_joined_in_either_order() {
    for (one, other) in [("a_isa.txt", "s_isa.txt"), ("s_isa.txt", "a_isa.txt")] {
        let (samples, text) = samples_with(sheet(one).joined(&sheet(other)).unwrap());
        assert_eq!(
            samples,
            "assay,assay_id,sample,ms_run,Dose,species,custom[Variant]\n\
             leaf,1,plant 1,file:FILES/one.d.zip,5 mg,Coffea arabica,Bourbon\n\
             root,2,plant 2,file:FILES/two.d.zip,0 mg,Coffea arabica,Typica\n"
        );
        assert!(text.contains("NCBITaxon:13443") && text.contains("negative scan"));
    }
}

#[test]
fn only_the_factor_values_of_sdrf_are_factors() {
    let importer = Importer::new(facts()).with_samples(sheet("sdrf.tsv"));
    let (text, _) = imported(&importer, &table("asari.tsv")).unwrap();
    assert_eq!(
        exported(&text, "samples", TableFormat::Csv),
        "assay,assay_id,sample,ms_run,light,species\n\
         leaf,1,plant 1,file:leaf.raw,sun,Homo sapiens\n\
         root,2,plant 2,file:root.raw,shade,Homo sapiens\n"
    );
}

#[test]
fn export_then_import_gives_the_same_abundances_and_samples() {
    for study in &example_studies()[..2] {
        let tables = |text: &str| {
            ["matrix:SMF", "samples"].map(|table| exported(text, table, TableFormat::Tsv))
        };
        let [features, samples] = tables(study);
        let importer =
            Importer::new(facts()).with_samples(SampleSheet::read(&input(&samples)).unwrap());
        assert_eq!(tables(&imported(&importer, &input(&features)).unwrap().0), [features, samples]);
    }
}

#[test]
fn the_table_for_metaboanalyst_imports_again() {
    let (study, _) =
        imported(&Importer::new(ImportOptions::default()), &table("Height_ms-dial.txt")).unwrap();
    let export = |matrix: &str, factor| {
        written(|output| {
            export_for_metaboanalyst(
                &input(&study),
                &matrix.parse::<Selection>().unwrap(),
                factor,
                output,
            )
        })
    };
    let (names, _) = export("matrix", None).unwrap();
    assert_eq!(
        names,
        "Sample,leaf,root\nLabel,green,white\ncaffeine,840,20\nPC 16:0_18:1,3,4\n2,5,6\n"
    );
    assert!(
        export("matrix", Some("dose"))
            .unwrap_err()
            .to_string()
            .ends_with("the factors are `Class`")
    );

    let importer = Importer::new(facts().with_time_unit(mztab_io::arrow::TimeUnit::Seconds));
    let (again, _) = imported(&importer, &input(export("matrix:SMF", None).unwrap().0)).unwrap();
    assert_eq!(column(&again, "SMF", "exp_mass_to_charge"), "195.0877,760.585,801.2");
}

#[test]
fn abundances_per_study_variable_alone_make_a_matrix_and_a_long_table() {
    let text =
        std::fs::read_to_string(in_workspace("tests/data/matrix-study-variables-only.mztab"))
            .unwrap();
    assert_eq!(column(&text, "matrix", "pasteurised"), "887000000,40800000");
    assert_eq!(column(&text, "long", "study_variable"), "raw,pasteurised,raw,pasteurised");
}
