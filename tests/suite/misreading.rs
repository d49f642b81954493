//! Tables that are easy to misread.

use mztab_exchange::{Imported, Importer, SampleSheet};
use mztab_io::arrow::{ImportOptions, TimeUnit};
use mztab_io::{Input, Result, Setting};
use mztab_tests::{in_workspace, input};

use crate::import::facts;
use crate::layouts::{column, imported};

fn file(name: &str) -> Input {
    Input::file(in_workspace("tests/data/import").join(name)).unwrap()
}

fn options() -> ImportOptions {
    facts().with_time_unit(TimeUnit::Minutes)
}

fn with_sheet(table: &str, sheet: &str) -> Result<(String, Imported)> {
    imported(&Importer::new(options()).with_samples(SampleSheet::read(&file(sheet))?), &file(table))
}

#[test]
fn what_cannot_be_read_for_sure_is_refused_at_its_place() {
    let error = with_sheet("import-mixed-decimals.csv", "s.csv").unwrap_err();
    assert_eq!(error.settings(), [Setting::DecimalSeparator]);
    for (table, sheet, words) in [
        ("import-last-header-missing.csv", "s.csv", "line 2: the row has 6 cells"),
        ("features-quote.tsv", "samples.csv", "line 2: a cell takes in the rows below"),
        ("features-blank-lines.csv", "samples.csv", "line 5: `a` is `oops`"),
        ("features-one-bad-byte.parquet", "samples.csv", "one-bad-byte.parquet: "),
    ] {
        let message = with_sheet(table, sheet).unwrap_err().to_string();
        assert!(message.contains(words), "{message}");
    }
}

#[test]
fn what_is_in_doubt_or_left_out_is_said() {
    for (table, sheet, words) in [
        ("import-cp1253.csv", "s.csv", "not UTF-8"),
        ("import-total-row.csv", "s.csv", "sum up the others are left out: line 4"),
        ("mzmine.csv", "abc.sheet.csv", "are skipped: `c`"),
        ("forgot.csv", "ab.sheet.csv", "look like samples, but become opt_ columns: `c`"),
        ("msdial-annot.txt", "ab.sheet.csv", "is the polarity right?"),
    ] {
        let (_, outcome) = with_sheet(table, sheet).unwrap();
        let said = [outcome.remarks, outcome.warnings].concat().join("\n");
        assert!(said.contains(words), "{table}: {said}");
    }
    let (_, outcome) =
        imported(&Importer::new(options()), &input("Mass (obs),Time of apex,a\n100.5,3,1\n"))
            .unwrap();
    let warnings = outcome.warnings.join("\n");
    assert!(
        warnings.contains("m/z, but become opt_ columns: `Mass (obs)`")
            && warnings.contains("`Time of apex`")
    );
}

#[test]
fn the_right_values_arrive() {
    for (features, sheet, table, own, cells) in [
        ("import-title-semicolon.csv", "s.csv", "SMF", "exp_mass_to_charge", "195.1"),
        ("import-total-row.csv", "s.csv", "SMF", "SMF_ID", "1,2"),
        ("features-polars-default.parquet", "samples.csv", "samples", "assay", "a,b"),
        ("features.csv", "samples-utc.parquet", "samples", "assay", "a,b"),
        ("mzmine.csv", "gnps.sheet.tsv", "samples", "ms_run", "file:a.mzML,file:b.mzML"),
        ("mzmine.csv", "gnps.sheet.tsv", "samples", "group", "x,y"),
        ("standard-names.csv", "ab.sheet.csv", "SML", "database_identifier", "CHEBI:27732"),
        ("standard-names.csv", "ab.sheet.csv", "SML", "smiles", "CN1C=NC2=C1C(=O)N(C(=O)N2C)C"),
        ("standard-names.csv", "ab.sheet.csv", "SMF", "charge", "1"),
        ("msdial-unknown.txt", "ab.sheet.csv", "SML", "chemical_name", ""),
        ("msdial-unknown.txt", "ab.sheet.csv", "SML", "chemical_formula", ""),
        ("progenesis-name.csv", "ab.sheet.csv", "SML", "chemical_name", "catechin"),
        ("w4m.tsv", "ab.sheet.csv", "SML", "chemical_name", ""),
        ("msdial-class.txt", "ab.sheet.csv", "samples", "assay", "a,b"),
        ("progenesis.csv", "ab.sheet.csv", "SML", "abundance_assay[2]", "2.5"),
        ("cd.csv", "ab.sheet.csv", "SML", "chemical_formula", "C13H22N4O3S"),
    ] {
        assert_eq!(
            column(&with_sheet(features, sheet).unwrap().0, table, own),
            cells,
            "{features}"
        );
    }
    assert!(
        !with_sheet("features.csv", "samples-index.parquet").unwrap().0.contains("index_level")
    );
}

#[test]
fn lines_are_counted_whatever_ends_them() {
    for end in ["\n", "\r\n", "\r"] {
        let table = "mz,note,a\n1,\"two\nlines\",1\n\n2,,2\n3,,oops\n".replace('\n', end);
        let error = imported(&Importer::new(options()), &input(table)).unwrap_err();
        assert_eq!(error.location().line, Some(6), "{end:?}");
    }
}

#[test]
fn the_samples_are_told_from_the_columns_round_them() {
    for (table, samples) in [
        ("medMz,medRt,parent,a,Total_extract,Mean\n100,1,100,1,2,1.5\n", "a,Total_extract"),
        ("id_number,mz,rtime,a,snr,b\nF0,100,60,1,9,2\n", "a,b"),
        (
            "featureidx,log2fold,mzmed,rtmed,npeaks,WT,mean1,sd1,a,isotopes,adduct\n1,2,100,5,1,1,7,0,700,,\n",
            "a",
        ),
        ("mzmed,npeaks,WT,a\n100,1,1,500\n101,1,2,500\n102,1,0,500\n", "a"),
        (
            ",,Raw abundance,,,\n,,A,,,\nCompound,m/z,a,Formula,Score,Mass Error (ppm)\n1,100,5,,40,1\n",
            "a",
        ),
        ("FEATURE_ID,PEPMASS,MaxIntensity,a,CAS\n1,100,5,5,\n", "a"),
        ("SML_ID,abundance_assay[1],abundance_study_variable[1]\n1,5,5\n", "abundance_assay[1]"),
    ] {
        let (_, outcome) = imported(&Importer::new(options()), &input(table)).unwrap();
        assert_eq!(outcome.assays.join(","), samples, "{table}");
    }
    let (_, outcome) =
        imported(&Importer::new(options()), &input("mz,a,Total_extract\n100,1,2\n")).unwrap();
    assert!(outcome.warnings[0].ends_with("`Total_extract`"));
}

#[test]
fn a_word_for_no_value_must_be_named() {
    let table = input("name,a,b\nmalate,1,<LOD\ncitrate,2,<LOD\n");
    assert_eq!(
        imported(&Importer::new(options()), &table).unwrap_err().settings(),
        [Setting::MissingValue]
    );
    let (text, _) = imported(&Importer::new(options()).with_missing("<LOD"), &table).unwrap();
    assert_eq!(column(&text, "SML", "abundance_assay[2]"), ",");
}

#[test]
fn no_level_overstates_an_identification_in_silence() {
    let table = input("name,MSI level,a\nmalate,5,1\ncitrate,2b,1\nlactate,low,1\n");
    let (text, outcome) = imported(&Importer::new(options()), &table).unwrap();
    assert_eq!(column(&text, "SML", "reliability"), "4,2,2");
    assert!(outcome.warnings[0].starts_with("`low` is no level"));
}

#[test]
fn one_odd_label_costs_the_others_nothing() {
    let table = input("Sample,a\nLabel,x\n100.123/2.5,1\n100.123/2.5 (2),2\nmalate,3\n");
    let (text, _) = imported(&Importer::new(options()), &table).unwrap();
    assert_eq!(column(&text, "SML", "SMF_ID_REFS"), "1,2,");
}
