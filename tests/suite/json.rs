//! The JSON that we write meets our schemas, and we read the dialects of others.

use std::fs;

use jsonschema::{Retrieve, Uri};
use mztab_io::Form;
use mztab_tests::{
    BASE_1_0, BASE_2_0, BASE_2_1, DRAFT, convert, edited, example_studies, in_shared, in_workspace,
};
use serde_json::{Value, json};

fn load(path: std::path::PathBuf) -> Value {
    serde_json::from_slice(&fs::read(path).unwrap()).unwrap()
}

fn as_json(tab: &str) -> Value {
    serde_json::from_str(&convert(tab, Form::Json)).unwrap()
}

struct SchemaFolder;

impl Retrieve for SchemaFolder {
    fn retrieve(
        &self,
        uri: &Uri<String>,
    ) -> Result<Value, Box<dyn std::error::Error + Send + Sync>> {
        Ok(load(in_workspace("schema").join(uri.as_str().rsplit('/').next().unwrap())))
    }
}

fn faults(schema: &Value, document: &Value) -> Vec<String> {
    let validator = jsonschema::options()
        .with_retriever(SchemaFolder)
        .with_base_uri("file:///schema/")
        .build(schema)
        .unwrap();
    validator.iter_errors(document).map(|error| error.instance_path().to_string()).collect()
}

fn our_schema(name: &str) -> Value {
    load(in_workspace(&format!("schema/mztab-{name}.schema.json")))
}

#[test]
fn what_we_write_meets_our_schemas() {
    let [study_2_0, study_2_1, study_1_0] = example_studies();
    for (name, texts) in [
        ("m-2.0", [BASE_2_0, &study_2_0]),
        ("m-2.1", [BASE_2_1, &study_2_1]),
        ("1.0", [BASE_1_0, &study_1_0]),
        ("1.0-draft", [DRAFT; 2]),
    ] {
        for text in texts {
            assert_eq!(faults(&our_schema(name), &as_json(text)), [""; 0], "{name}");
        }
    }
}

#[test]
fn our_schemas_reject_a_document_without_a_required_field() {
    for (name, text, object, member) in [
        ("m-2.0", BASE_2_0, "/metadata", "quantification_method"),
        ("m-2.0", BASE_2_0, "/smallMoleculeFeature/0", "charge"),
        ("m-2.1", BASE_2_1, "/metadata", "mzTab-ID"),
        ("m-2.1", BASE_2_1, "/metadata/protocol/0", "type"),
        ("1.0", BASE_1_0, "/metadata", "mzTab-mode"),
    ] {
        let mut document = as_json(text);
        document.pointer_mut(object).unwrap().as_object_mut().unwrap().remove(member).unwrap();
        assert!(faults(&our_schema(name), &document).contains(&object.to_owned()), "{member}");
    }
}

#[test]
fn a_conforming_file_gets_no_extension_even_with_comments() {
    let text =
        edited(BASE_2_0, &[("MTD\ttitle", "COM\tone\nMTD\ttitle"), ("SMF\t2", "COM\ttwo\nSMF\t2")]);
    let json = convert(&text, Form::Json);
    assert!(!json.contains("x-mztab"));
    assert_eq!(convert(json, Form::Tab), text);
}

#[test]
fn layout_and_dialect_do_not_matter() {
    let mut document = as_json(BASE_2_0);
    document["metadata"]["assay"][0]["sample_ref"] = document["metadata"]["sample"][0].clone();
    document["metadata"]["custom"] = Value::Null;
    document["smallMoleculeSummary"][0]["opt"] =
        json!([{"identifier": "global", "param": {"name": "note"}, "value": "007"}]);
    document["smallMoleculeSummary"][1]["opt"][0]["identifier"] = "opt_global_note".into();
    document["smallMoleculeFeature"][0]["charge"] = json!([1]);
    let metadata = document.as_object_mut().unwrap().shift_remove("metadata").unwrap();
    document["metadata"] = metadata;
    for text in [document.to_string(), format!("{document:#}")] {
        assert_eq!(convert(text, Form::Tab), convert(BASE_2_0, Form::Tab));
    }
}

#[test]
fn json_null_is_the_literal_null_where_the_tab_form_may_have_one() {
    let mut document = as_json(BASE_2_0);
    document["metadata"]["database"][0]["uri"] = Value::Null;
    document["metadata"]["title"] = Value::Null;
    let tab = convert(document.to_string(), Form::Tab);
    assert!(tab.contains("database[1]-uri\tnull\n") && !tab.contains("\ttitle"));
}

/// Without what jmzTab-m takes to be the same as an absent member.
fn essence(value: &Value) -> Value {
    match value {
        Value::Object(members) => {
            let said = members.iter().filter(|(_, value)| {
                ![json!(null), json!("null"), json!(""), json!([])].contains(value)
            });
            said.map(|(name, value)| (name.clone(), essence(value))).collect()
        }
        Value::Array(items) => items.iter().map(essence).collect(),
        Value::Number(number) => number.as_f64().into(),
        other => other.clone(),
    }
}

#[test]
#[ignore = "needs ../shared"]
fn version_2_0_is_written_as_jmztab_m_writes_it() {
    let theirs = load(in_shared("official/base-2.0.as-jmztab-m-1.0.6-writes-it.json"));
    assert_eq!(convert(theirs.to_string(), Form::Tab), convert(BASE_2_0, Form::Tab));
    let [mut ours, mut theirs] = [as_json(BASE_2_0), theirs].map(|document| essence(&document));
    [&mut ours, &mut theirs].into_iter().for_each(Value::sort_all_objects);
    let [ours, theirs] = [ours, theirs].map(|document| format!("{document:#}"));
    assert_eq!(ours.lines().zip(theirs.lines()).find(|(ours, theirs)| ours != theirs), None);
}

#[test]
#[ignore = "needs ../shared"]
fn version_2_1_meets_the_official_schema_but_for_its_defects() {
    let official = load(in_shared("official/mzTab_2_1-M.json"));
    let sound = BASE_2_1
        .replace("NaN", "0")
        .replace("\t[M+H]1+\tnull", "\t[M-H]1-\tnull")
        .replace("\t[M+Na]1+\tnull", "\tnull\tnull");
    assert_eq!(faults(&official, &as_json(&sound)), [""; 0]);
}

#[test]
fn an_index_may_be_written_as_a_float() {
    let tab = BASE_2_0.replace("ms_run[2]", "ms_run[7]");
    let json = edited(
        &convert(&tab, Form::Json),
        &[
            ("\"id\": 7", "\"id\": 7.0"),
            ("\"ms_run\":7", "\"ms_run\":7.0"),
            ("\"sample_ref\": 1", "\"sample_ref\": 1.0"),
        ],
    );
    assert_eq!(convert(json, Form::Tab), tab);
}
