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
