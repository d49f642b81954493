//! Conversion between versions.

use mztab_io::{Converted, ErrorKind, Form, Loss, Reader, Result};
use mztab_model::{Version, v1_0, v2_1};
use mztab_tests::{BASE_1_0, BASE_2_0, BASE_2_1, DRAFT, edited, input, validate, written};

pub const MOLECULES_1_0: &str = "MTD\tmzTab-version\t1.0.0
MTD\tmzTab-mode\tSummary
MTD\tms_run[1]-location\tfile:///a.mzML
MTD\tassay[1]-ms_run_ref\tms_run[1]
SMH\tidentifier\tdescription\texp_mass_to_charge\tcalc_mass_to_charge\tcharge\tretention_time\ttaxid\tspectra_ref\tsearch_engine\tsmallmolecule_abundance_assay[1]
SML\tCHEBI:27732\tcaffeine\t195.0878\t195.0877\t1\t212\t13443\tms_run[1]:scan=5\t[,, search, ]\t84.5
SML\tnull\tunknown\tnull\tnull\tnull\tnull\tnull\tnull\tnull\t2
";

pub fn migrate(
    bytes: impl AsRef<[u8]>,
    version: Version,
    loss: Loss,
) -> Result<(String, Converted)> {
    written(|output| mztab_io::migrate(&input(bytes), output, version, loss, Form::Tab))
}

#[test]
fn from_2_0_to_2_1_and_back_loses_nothing() {
    let text = edited(
        BASE_2_0,
        &[("kept cold\n", "kept cold\nMTD\tstudy_variable[1]-factors\t[,, storage, cold]\n")],
    );
    let (newer, converted) = migrate(&text, Version::V2_1, Loss::Refuse).unwrap();
    assert!(
        newer.starts_with("MTD\tmzTab-version\t2.1.0-M\n")
            && validate(&newer).is_valid()
            && converted.missing.is_empty()
    );
    assert_eq!(migrate(newer, Version::V2_0, Loss::Refuse).unwrap().0, text);
}

#[test]
fn what_2_0_cannot_hold_is_listed_and_needs_leave() {
    let error = migrate(BASE_2_1, Version::V2_0, Loss::Refuse).unwrap_err();
    assert!(error.kind() == ErrorKind::Lossy && error.to_string().contains("protocol[1]-name"));
    let (older, converted) = migrate(BASE_2_1, Version::V2_0, Loss::Allow).unwrap();
    assert_eq!(older, BASE_2_0);
    assert!(converted.dropped.contains(&"contact[1]-orcid".to_owned()));
}

#[test]
fn small_molecules_of_1_0_become_three_tables() {
    let (text, converted) = migrate(MOLECULES_1_0, Version::V2_1, Loss::Refuse).unwrap();
    let (study, _): (v2_1::MzTab, _) =
        Reader::new(text.as_bytes()).unwrap().into_document().unwrap();
    assert_eq!([study.molecules.len(), study.features.len(), study.evidence.len()], [2, 1, 1]);
    assert_eq!(study.molecules[1].abundance_assay.get(1), Some(&2.0));
    assert_eq!(study.molecules[0].opt.get("global_taxid"), Some("13443"));
    assert_eq!(study.features[0].retention_time_in_seconds, Some(212.0));
    assert!(study.metadata.id.is_none() && converted.missing.contains(&"mzTab-ID".to_owned()));
    assert_eq!(
        migrate(BASE_1_0, Version::V2_0, Loss::Refuse).unwrap_err().kind(),
        ErrorKind::Lossy
    );
}

#[test]
fn the_units_of_a_draft_are_kept_apart() {
    let (text, _) = migrate(DRAFT, Version::V1_0, Loss::Refuse).unwrap();
    let (study, _): (v1_0::MzTab, _) =
        Reader::new(text.as_bytes()).unwrap().into_document().unwrap();
    let abundances: Vec<Vec<_>> =
        study.peptides.iter().map(|peptide| peptide.abundance_assay.iter().collect()).collect();
    assert_eq!(abundances, [vec![(1, &10.5), (2, &7.0)], vec![(3, &3.25)]]);
    assert_eq!(study.peptides[1].spectra_ref[0].ms_run, 2);
    assert_eq!(study.metadata.sample_by_id(3).unwrap().description.as_deref(), Some("sweet"));
}
