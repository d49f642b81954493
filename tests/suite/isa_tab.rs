//! The export to ISA-Tab. `tests/isa_tab` has MetaboLights' own reader read it.

use std::fs;

use mztab_exchange::{Importer, IsaTab, IsaTabStudy, SampleSheet};
use mztab_io::arrow::{TableFormat, TimeUnit};
use mztab_io::{Form, Input, Output, Result};
use mztab_tests::{BASE_1_0, assert_snapshot, convert, edited, input, without_lines};

use crate::export::exported;
use crate::import::facts;
use crate::layouts::imported;
use crate::metabolights::{SUBMISSION, with_keys};

/// The text of each file, in the order of their names.
struct Folder {
    study: IsaTabStudy,
    texts: Vec<String>,
}

const INVESTIGATION: usize = 0;
const SAMPLES: usize = 1;
const ASSAYS: usize = 2;
const MAF: usize = 3;

fn try_export(export: &IsaTab, texts: &[&str]) -> Result<Folder> {
    let named = texts.iter().zip(["one", "other"]);
    let inputs: Vec<_> = named.map(|(text, name)| Input::bytes(name, text.to_string())).collect();
    let folder = tempfile::tempdir()?;
    let outcome = export.export(&inputs, |name| Output::file(folder.path().join(name)));
    let count = outcome.as_ref().map_or(0, |study| study.files.len());
    assert_eq!(fs::read_dir(&folder)?.count(), count);
    let study = outcome?;
    let texts =
        study.files.iter().map(|name| fs::read_to_string(folder.path().join(name)).unwrap());
    Ok(Folder { texts: texts.collect(), study })
}

fn export(texts: &[&str]) -> Folder {
    try_export(&IsaTab::new("MTBLS1"), texts).unwrap()
}

impl Folder {
    fn column(&self, file: usize, name: &str) -> Vec<&str> {
        let mut rows = self.texts[file].lines().map(|line| line.split('\t').collect::<Vec<_>>());
        let header = rows.next().unwrap();
        let position = header.iter().position(|own| *own == name).expect(name);
        rows.inspect(|row| assert_eq!(row.len(), header.len())).map(|row| row[position]).collect()
    }

    fn row(&self, label: &str) -> Vec<&str> {
        let start = format!("{label}\t");
        let mut lines = self.texts[INVESTIGATION].lines();
        lines.find_map(|line| line.strip_prefix(&start)).expect(label).split('\t').collect()
    }
}

fn negative_runs() -> String {
    let text = SUBMISSION.replace("MS:1000130, positive", "MS:1000129, negative");
    text.replace("/data/", "/negative/").replace("five strongest", "ten strongest")
}

#[test]
fn the_example_is_written_as_pinned_from_either_form() {
    let Folder { study, texts } = export(&[SUBMISSION]);
    let all = study.files.iter().zip(&texts).map(|(name, text)| format!("== {name}\n{text}"));
    assert_snapshot("tests/snapshots/isa-tab.txt", &all.collect::<String>());
    // JSON has a fraction in each number.
    let from_json = export(&[&convert(SUBMISSION, Form::Json)]).texts.concat();
    assert_eq!(from_json.replace(".0", ""), texts.concat().replace(".0", ""));
}

#[test]
fn no_assay_is_taken_for_a_qualifier() {
    let folder = export(&[&edited(SUBMISSION, &[("assay[1]\tlight_1", "assay[1]\tUnit 3")])]);
    assert_eq!(folder.column(MAF, "assay Unit 3"), export(&[SUBMISSION]).column(MAF, "light_1"));
}

#[test]
fn a_molecule_has_the_values_of_one_feature_and_the_database_of_each_candidate() {
    let isotopomer = "[MS, MS:1002957, isotopomer MS peak, 13C]\t195.0876";
    let text = edited(
        SUBMISSION,
        &[
            ("null\t195.0876\t1\t212.1", &format!("{isotopomer}\t1\t212.1")),
            ("SML\t2\t3\tCHEBI:18123", "SML\t2\t3\tCHEBI:null|chebi:1"),
        ],
    );
    let folder = export(&[&text]);
    assert_eq!(folder.column(MAF, "mass_to_charge")[..2], ["217.0696", "138.0544"]);
    assert_eq!(folder.column(MAF, "modifications")[..2], ["[M+Na]1+", "[M+H]1+"]);
    assert_eq!(folder.column(MAF, "retention_time")[..2], ["212.1", "48.1"]);
    assert_eq!(folder.column(MAF, "database_identifier")[1], "|chebi:1");
    assert_eq!(folder.column(MAF, "database_version")[..2], ["235", "|235"]);
}

#[test]
fn two_polarities_are_one_study() {
    let other = with_keys(
        &negative_runs(),
        &[("sample[6]", "dark_4"), ("sample[1]-disease[1]", "[,, rust, ]")],
    );
    let folder = export(&[SUBMISSION, &other]);
    assert!(folder.study.files[4].starts_with("a_MTBLS1_LC-MS_negative_"));
    assert_eq!(folder.column(SAMPLES, "Sample Name")[4..], ["dark_2", "dark_3", "dark_4"]);
    assert_eq!(folder.column(SAMPLES, "Characteristics[Disease]")[..2], ["rust", ""]);
    assert_eq!(folder.column(ASSAYS, "Derived Spectral Data File")[0], "FILES/data/light_1.mzML");
    assert_eq!(folder.column(4, "Derived Spectral Data File")[0], "FILES/negative/light_1.mzML");
    assert_eq!(folder.column(4, "Metabolite Assignment File")[0], folder.study.files[5]);
    assert_eq!(folder.row("Study Person Email").len(), 1);
    assert_eq!(folder.row("Study Publication Title").len(), 1);
    let descriptions = folder.row("Study Protocol Description");
    assert_eq!(descriptions[0].matches("Green beans").count(), 1);
    assert!(
        descriptions[3].contains("five strongest") && descriptions[3].contains("ten strongest")
    );
}

#[test]
fn inputs_of_one_method_get_different_files() {
    assert!(export(&[SUBMISSION, SUBMISSION]).study.files[5].contains("reverse-phase_2_"));
}

#[test]
fn a_conflict_names_both_files_and_writes_nothing() {
    for (key, value, message) in [
        (
            "sample[2]-tissue[1]",
            "leaf",
            "Characteristics[Organism part] of the sample `light_2` is `seed BTO:0001226` in one, but `leaf BTO:0000713` in other",
        ),
        (
            "study_variable[1]",
            "medium",
            "Factor Value[roast] of the sample `light_1` is `light` in one, but `medium` in other",
        ),
        (
            "study_variable_group[1]-unit",
            "minute",
            "the unit of Factor Value[roast] is `none` in one, but `minute UO:0000031` in other",
        ),
    ] {
        let other = with_keys(&negative_runs(), &[(key, value)]);
        let error = try_export(&IsaTab::new("MTBLS1"), &[SUBMISSION, &other]).err().unwrap();
        assert_eq!(error.to_string(), message);
    }
}

#[test]
fn what_is_missing_is_listed_and_left_empty() {
    let text =
        without_lines(SUBMISSION, &["MTD\ttitle", "MTD\tprotocol[3]", "MTD\tsample[1]-species"]);
    let folder = export(&[&text]);
    assert_eq!(folder.study.reports[0].counts().error, 4);
    assert_eq!(folder.row("Study Title"), [""]);
    assert_eq!(folder.row("Study Protocol Description")[2], "");
    assert_eq!(folder.column(ASSAYS, "Parameter Value[Column type]"), [""; 6]);
    assert_eq!(folder.column(SAMPLES, "Characteristics[Organism]")[..2], ["", "Coffea arabica"]);
}

#[test]
fn the_column_tells_the_template_and_an_assay_may_have_its_own_parameters() {
    let text = SUBMISSION
        .replace("Column type, reverse phase]", "column_type, Low Polarity]|[,, flow, 1 mL/min]");
    let folder =
        export(&[&with_keys(&text, &[("assay[2]-parameters", "[,, Scan m/z range, 50-600]")])]);
    assert_eq!(
        folder.row("Study Assay Technology Platform"),
        ["Gas Chromatography MS - positive - low polarity"]
    );
    assert!(folder.row("Study Protocol Parameters Name")[2].ends_with("Guard column;flow"));
    assert_eq!(folder.column(ASSAYS, "Parameter Value[flow]")[0], "1 mL/min");
    assert_eq!(
        folder.column(ASSAYS, "Parameter Value[Scan m/z range]")[..2],
        ["70-1050", "50-600"]
    );
}

#[test]
fn text_stays_text() {
    let names = [("caffeine", "=1+1"), ("trigonelline", "6\"-O-x"), ("nicotinic acid", "x 2\"")];
    let mut text = SUBMISSION.replace("assay[1]\tlight_1", "assay[1]\tcharge");
    for (old, new) in names {
        text = text.replace(&format!("\t{old}\t"), &format!("\t{new}\t"));
    }
    let folder = export(&[&text]);
    assert_eq!(folder.column(MAF, "metabolite_identification")[..3], ["'=1+1", "6\"-O-x", "x 2″"]);
    assert_eq!(folder.column(MAF, "charge_2")[0], "94375377");
    let raw = try_export(&IsaTab::new("MTBLS1").with_raw(true), &[&text]).unwrap();
    assert_eq!(raw.column(MAF, "metabolite_identification")[0], "=1+1");
}

#[test]
fn an_accession_is_no_path_and_a_file_needs_molecules() {
    assert!(try_export(&IsaTab::new("../MTBLS1"), &[SUBMISSION]).is_err());
    for text in [BASE_1_0, &without_lines(SUBMISSION, &["SML"])] {
        assert!(try_export(&IsaTab::new("MTBLS1"), &[text]).is_err());
    }
}

#[test]
fn the_maf_and_its_sheets_import_with_the_same_abundances_and_samples() {
    for keys in [
        &[][..],
        &[("assay[2]-sample_ref", "sample[1]")],
        &[("assay[4]-sample_ref", "sample[1]")],
        &[("assay[1]-ms_run_ref", "ms_run[1]|ms_run[2]")],
    ] {
        let study = with_keys(SUBMISSION, keys);
        let texts = export(&[&study]).texts;
        let sheet = |file: usize| SampleSheet::read(&input(&texts[file])).unwrap();
        let importer = Importer::new(facts().with_time_unit(TimeUnit::Seconds));
        let importer = importer.with_samples(sheet(ASSAYS).joined(&sheet(SAMPLES)).unwrap());
        let (again, _) = imported(&importer, &input(&texts[MAF])).unwrap();
        let matrix = |text| exported(text, "matrix", TableFormat::Tsv).replace("unknown", "");
        assert_eq!(matrix(&again), matrix(&study));
        let samples =
            |text| exported(text, "samples", TableFormat::Tsv).replace("///data", "FILES");
        assert_eq!(samples(&again), samples(&study));
    }
}

#[test]
fn the_value_of_a_term_and_the_parameters_of_a_run_are_kept() {
    let folder = export(&[&with_keys(
        SUBMISSION,
        &[
            ("instrument[1]-name", "[MS, MS:1000031, instrument model, Prototype 7]"),
            (
                "ms_run[2]-parameters",
                "[,, Instrument, Exploris 480]|[,, volume, [UO, UO:0000101, microliter, 2]]",
            ),
            ("protocol[7]-name", "Peak extraction"),
            ("protocol[7]-type", "[,, peak picking, ]"),
        ],
    )]);
    assert_eq!(
        folder.column(ASSAYS, "Parameter Value[Instrument]")[..2],
        ["Prototype 7", "Exploris 480"]
    );
    assert_eq!(folder.column(ASSAYS, "Comment[volume]")[..2], ["", "2 microliter"]);
    assert_eq!(folder.row("Study Protocol Name")[6], "Peak extraction");
}
