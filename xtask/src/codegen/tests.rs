use std::fs;

use serde_json::{Value, json};
use tempfile::TempDir;

use super::{generate, run};

const VERSION: &str = "mztab-m-2.1.schema.json";

fn scratch_workspace() -> TempDir {
    let root = TempDir::new().unwrap();
    fs::create_dir(root.path().join("schema")).unwrap();
    for entry in fs::read_dir(crate::workspace_root().join("schema")).unwrap() {
        let entry = entry.unwrap();
        fs::copy(entry.path(), root.path().join("schema").join(entry.file_name())).unwrap();
    }
    root
}

#[test]
fn output_is_deterministic() {
    let folder = crate::workspace_root().join("schema");
    assert!(generate(&folder).unwrap() == generate(&folder).unwrap());
}

#[test]
fn check_shows_drift_and_left_over_files() {
    let root = scratch_workspace();
    assert!(run(root.path(), true).is_err(), "nothing is generated yet");
    run(root.path(), false).unwrap();
    run(root.path(), true).unwrap();

    let path = root.path().join("model/src/generated/v2_1.rs");
    fs::copy(&path, path.with_file_name("v9.rs")).unwrap();
    fs::write(&path, fs::read_to_string(&path).unwrap().replace("pub orcid:", "pub orchid:"))
        .unwrap();
    let message = run(root.path(), true).unwrap_err().to_string();
    assert!(
        message.contains("-    pub orchid:") && message.contains("+    pub orcid:"),
        "{message}"
    );
    assert!(message.contains("v9.rs is no longer generated"), "{message}");

    run(root.path(), false).unwrap();
    run(root.path(), true).unwrap();
}

/// What generating says once the schema of 2.1 is changed.
fn generate_after(change: impl FnOnce(&mut Value)) -> anyhow::Result<TempDir> {
    let root = scratch_workspace();
    let path = root.path().join("schema").join(VERSION);
    let mut schema: Value = serde_json::from_slice(&fs::read(&path).unwrap()).unwrap();
    change(&mut schema);
    fs::write(&path, schema.to_string()).unwrap();
    run(root.path(), false).map(|()| root)
}

#[test]
fn a_fault_in_a_schema_is_named_with_its_pointer() {
    let text = json!({"type": "string"});
    let faults = [
        (json!({"$ref": "#/$defs/Nope"}), "/$ref: there is no"),
        (json!({"type": "strung"}), "/type: "),
        (json!({"description": null}), ": needs a `description`"),
        (json!({"x-mztab": {"colour": 1}}), "/x-mztab: unknown field `colour`"),
        (json!({"x-mztab": {"after": "nope"}}), "/x-mztab/after: "),
        (json!({"x-mztab": {"renames": "nope"}}), "/x-mztab/renames: "),
        (json!({"x-mztab": {"target": "nope"}}), "/x-mztab/target: "),
        (json!({"x-mztab": {"key": "email"}}), ": has the same key"),
        (json!({"x-mztab": {"name": "fn"}}), ": `fn` is no Rust name"),
        (json!({"type": "array", "items": text}), ": an array takes"),
        (json!({"format": "date"}), "/format: the generator implements only"),
        (json!({"maxLength": 20}), "/maxLength: the generator does not implement"),
        (json!({"exclusiveMinimum": 0}), "/exclusiveMinimum: the generator does not implement"),
        (json!({"anyOf": [text]}), "/anyOf: the generator does not implement"),
        (json!({"pattern": "(unclosed"}), "/pattern: "),
        (json!({"type": "integer", "pattern": "^1"}), "/pattern: only text"),
        (json!({"minimum": 1}), ": only a number can have a range"),
        (json!({"type": "integer", "minimum": 2, "maximum": 1}), "/minimum: "),
        (json!({"minItems": 1}), ": only an array"),
        (json!({"properties": {"a": text}}), ": only an object"),
        (json!({"$ref": "#/$defs/Profile", "enum": ["M"]}), "/enum: a reference cannot"),
        (json!({"$ref": "values.schema.json#/$defs/Number"}), "/type: a reference cannot"),
        (json!({"type": "array", "items": text, "enum": ["a"]}), ": a pattern, a format"),
        (json!({"type": "array", "items": {"const": "a"}}), "/items/const: "),
        (json!({"type": "array", "items": {"x-mztab": {"key": "a"}}}), "/items/x-mztab/key: "),
        (json!({"x-mztab": {"key": "a\tb"}}), ": a key or column has no"),
        (json!({"x-mztab": {"role": "abundance"}}), "/x-mztab/role: "),
        (json!({"x-mztab": {"when": [{"mzTab-profile": "X"}]}}), "/x-mztab/when: "),
        (json!({"const": "always"}), "/const: "),
        (json!({"default": "none"}), "/default: "),
        (json!({"type": "integer", "enum": [1, 2]}), "/enum: "),
        (
            json!({"type": "array", "items": text, "minItems": 2, "x-mztab": {"separator": "|"}}),
            "/minItems: ",
        ),
    ];
    for (fault, expected) in faults {
        let mut property = json!({"description": "d", "type": "string"});
        property.as_object_mut().unwrap().extend(fault.as_object().unwrap().clone());
        let result =
            generate_after(|schema| schema["$defs"]["Contact"]["properties"]["phone"] = property);
        let message = format!("{:#}", result.unwrap_err());
        let expected = format!("{VERSION}#/$defs/Contact/properties/phone{expected}");
        assert!(message.contains(&expected), "{message}");
    }
}

#[test]
fn a_renamed_field_must_keep_its_identity() {
    let rename = |facts: Value| {
        generate_after(|schema| {
            schema["$defs"]["Contact"]["properties"]["mail"] = json!({"x-mztab": facts});
        })
    };
    let root = rename(json!({"renames": "email"})).unwrap();
    let model = fs::read_to_string(root.path().join("model/src/generated/v2_1.rs")).unwrap();
    assert!(model.contains("#[mztab(key = \"mail\")]\n    pub email:"));

    let error = rename(json!({"renames": "email", "name": "mail"})).unwrap_err();
    assert!(error.to_string().contains("the field `email` of mzTab-M 2.0 is gone"), "{error}");
}

#[test]
fn a_field_of_a_shared_type_cannot_change() {
    let error = generate_after(|schema| {
        schema["$defs"]["Vocabulary"]["properties"]["version"] = json!({"type": "integer"});
    });
    assert!(error.unwrap_err().to_string().contains("Vocabulary is shared"));
}

#[test]
fn a_slip_in_a_version_is_refused() {
    let slips = [
        ("/x-mztab/module", json!("v2_0"), "must differ from"),
        ("/$id", json!("other.schema.json"), "the name of the file"),
        ("/$defs/Metadata/properties/mzTab-version/default", json!("2.0.0-M"), "must be 2.1.0-M"),
        ("/$defs/Metadata/properties/contact/items", json!({}), "Contact: nothing refers"),
    ];
    for (pointer, value, expected) in slips {
        let error = generate_after(|schema| *schema.pointer_mut(pointer).unwrap() = value);
        let message = error.unwrap_err().to_string();
        assert!(message.contains(expected), "{message}");
    }
}

#[test]
fn a_version_can_remove_a_field() {
    let remove = |path: &str| generate_after(|schema| schema["x-mztab"]["removes"] = json!([path]));
    let root = remove("Contact.email").unwrap();
    let model = fs::read_to_string(root.path().join("model/src/generated/v2_1.rs")).unwrap();
    assert!(model.contains("pub affiliation:") && !model.contains("pub email:"));

    assert!(remove("Contact.phone").unwrap_err().to_string().contains("there is no field"));
}
