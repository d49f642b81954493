//! Vocabularies and mappings other than the built-in ones.

use std::fs;

use mztab_io::{Code, ErrorKind};
use mztab_tests::{BASE_2_0, codes, edited, in_workspace, input};
use mztab_validate::{Mapping, Ontology, Validator};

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
