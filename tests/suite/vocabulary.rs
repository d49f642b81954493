//! Vocabularies and mappings, built in or loaded, and the search for terms.

use std::fs;

use mztab_io::{Code, ErrorKind, Form};
use mztab_tests::{BASE_2_0, SEARCH_1_0, codes, edited, in_workspace, input, validate, written};
use mztab_validate::{FixOptions, Mapping, Ontology, Validator};

fn with_term(term: &str) -> mztab_io::Input {
    input(edited(
        BASE_2_0,
        &[
            ("[MS, MS:1001911, Q Exactive, ]", term),
            ("MTD\tdatabase[1]\t", "MTD\tcv[2]-label\tXX\nMTD\tdatabase[1]\t"),
        ],
    ))
}

#[test]
fn a_term_is_unknown_only_where_its_vocabulary_is_loaded() {
    let loaded = Validator::default()
        .with_ontology(Ontology::open(in_workspace("tests/data/small.obo")).unwrap());
    let [without, with] = [Validator::default(), loaded]
        .map(|validator| validator.validate(&with_term("[XX, XX:9, none, ]")).unwrap());
    assert!(
        codes(&without).contains(&Code::TermNotChecked)
            && !codes(&without).contains(&Code::UnknownTerm)
    );
    assert!(codes(&with).contains(&Code::UnknownTerm));
    assert!(with.vocabularies.contains(&"XX 7".to_owned()));
}

#[test]
fn an_xml_mapping_replaces_the_built_in_one() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let rule = r#"<CvMappingRule cvElementPath="/metadata/instrument/@name" requirementLevel="MUST">
        <CvTerm termAccession="XX:1" useTerm="false" allowChildren="true"/></CvMappingRule>"#;
    fs::write(&file, format!("<CvMapping>{rule}</CvMapping>")).unwrap();
    let validator = Validator::default()
        .with_mapping(Mapping::open(&file).unwrap())
        .with_ontology(Ontology::open(in_workspace("tests/data/small.obo")).unwrap());
    let refused = |term| {
        codes(&validator.validate(&with_term(term)).unwrap()).contains(&Code::TermNotAllowed)
    };
    assert!(refused("[XX, XX:1, new, ]") && !refused("[XX, XX:3, newer, ]"));
}

#[test]
fn other_files_are_refused_by_name() {
    let path = in_workspace("examples/study-2.0.mztab");
    for error in [Mapping::open(&path).unwrap_err(), Ontology::open(&path).unwrap_err()] {
        assert_eq!(error.kind(), ErrorKind::Usage);
        assert!(error.to_string().contains("study-2.0.mztab"));
    }
}

/// The codes that a line draws, but for that on an undeclared vocabulary.
fn codes_of_line(key: &str, value: &str) -> Vec<Code> {
    let text = edited(
        BASE_2_0,
        &[("MTD\tsample[2]\t", &format!("MTD\tsample[1]-{key}[1]\t{value}\nMTD\tsample[2]\t"))],
    );
    let mut codes = codes(&validate(text));
    codes.retain(|code| *code != Code::UndeclaredVocabulary);
    codes
}

#[test]
fn a_partial_or_old_table_calls_no_term_unknown() {
    for (key, value, expected) in [
        ("species", "[NCBITaxon, NCBITaxon:9606, Homo sapiens, ]", None),
        (
            "species",
            "[NCBITaxon, NCBITaxon:139838, Radula complanata, ]",
            Some(Code::TermNotChecked),
        ),
        ("species", "[NCBITaxon, NCBITaxon:9606, human, ]", None),
        ("species", "[NCBITaxon, NCBITaxon:9606, man, ]", Some(Code::TermNotChecked)),
        ("species", "[NCBITaxon, NCBITaxon:9606, Mus musculus, ]", Some(Code::TermName)),
        ("species", "[BTO, BTO:0000759, liver, ]", Some(Code::TermNotRecommended)),
        ("tissue", "[BTO, BTO:0000759, Liver, ]", None),
        ("tissue", "[BTO, BTO:0000440, faeces, ]", Some(Code::TermNotChecked)),
        ("tissue", "[BTO, BTO:0000759, kidney, ]", Some(Code::TermName)),
        ("tissue", "[PRIDE, PRIDE:0000442, Tissue not applicable to dataset, ]", None),
        ("cell_type", "[CL, CL:0000182, hepatocyte, ]", None),
        ("custom", "[MS, MS:1004400, next year's term, ]", Some(Code::TermNotChecked)),
        ("custom", "[MS, MS:1040000, slip, ]", Some(Code::UnknownTerm)),
        ("custom", "[MS, MS:1000207, accurate mass, ]", Some(Code::ObsoleteTerm)),
        ("custom", "[UO, UO:0000010, minute, ]", Some(Code::TermName)),
        ("custom", "[UNIMOD, UNIMOD:99999, none, ]", Some(Code::UnknownTerm)),
    ] {
        assert_eq!(codes_of_line(key, value), Vec::from_iter(expected), "{value}");
    }
}

#[test]
fn only_the_vocabularies_that_a_file_uses_are_listed() {
    assert_eq!(validate(SEARCH_1_0).vocabularies, ["MS 4.1.258", "UNIMOD 2026-02-17"]);
}

#[test]
fn an_obsolete_term_is_replaced_and_its_vocabulary_declared() {
    let lines = "MTD\tcustom[1]\t[MOD, MOD:00412, oxidation, 1]\nMTD\tcustom[2]\t[UO, UO:0000033, day, 3]\nMTD\tcv[1]-label";
    let text = input(edited(BASE_2_0, &[("MTD\tcv[1]-label", lines)]));
    let how = FixOptions::default().with_guesses(true);
    let (output, fixed) =
        written(|output| Validator::default().fix_with(&text, output, Form::Tab, &how)).unwrap();
    assert!(output.contains("[MOD, MOD:00425, monohydroxylated residue, 1]"));
    assert!(output.contains("cv[2]-label\tUO\n") && output.contains("cv[3]-label\tMOD\n"));
    assert_eq!(fixed.remaining.diagnostics, []);
}

#[test]
fn terms_are_found_by_name_synonym_or_accession() {
    let first = |words, key| {
        Validator::default().find_terms(words, key).unwrap().terms[0].cv_accession.clone()
    };
    assert_eq!(first("homo SAPIENS", None), "NCBITaxon:9606");
    assert_eq!(first("ncbitaxon_9606", None), "NCBITaxon:9606");
    assert_eq!(first("ESI", Some("instrument[2]-source")), "MS:1000073");
    assert_eq!(first("hepatocyte", Some("sample-cell_type")), "CL:0000182");
    assert_eq!(first("hepatocyte", Some("sample[1]-tissue[1]")), "BTO:0000575");
    assert_eq!(first("MOD:00412", None), "MOD:00425");
}

#[test]
fn a_key_keeps_a_search_to_what_it_allows() {
    let found = |words, key| Validator::default().find_terms(words, Some(key));
    assert_eq!(found("", "ms_run[1]-scan_polarity[1]").unwrap().terms.len(), 2);
    assert_eq!(found("liver", "identification_method").unwrap().terms, []);
    let units = found("arbitrary quantification", "small_molecule-quantification_unit").unwrap();
    assert!(units.terms.is_empty() && units.unjudged[0].cv_accession == "PRIDE:0000330");
    assert!(found("", "ms_run[1]-formt").unwrap_err().to_string().ends_with("`ms_run-format`?"));
}
