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

#[test]
fn a_fault_in_a_schema_is_named_with_its_pointer() {
    let faults = [
        (json!({"description": "d", "$ref": "#/$defs/Nope"}), "/$ref: there is no"),
        (json!({"description": "d", "type": "strung"}), "/type: "),
        (json!({"type": "string"}), ": needs a `description`"),
        (
            json!({"description": "d", "type": "string", "x-mztab": {"colour": 1}}),
            "/x-mztab: unknown field `colour`",
        ),
        (
            json!({"description": "d", "type": "string", "x-mztab": {"after": "nope"}}),
            "/x-mztab/after: ",
        ),
        (
            json!({"description": "d", "type": "string", "x-mztab": {"target": "nope"}}),
            "/x-mztab/target: ",
        ),
        (
            json!({"description": "d", "type": "string", "x-mztab": {"key": "email"}}),
            ": has the same key",
        ),
        (
            json!({"description": "d", "type": "string", "x-mztab": {"name": "fn"}}),
            ": `fn` is no Rust name",
        ),
        (
            json!({"description": "d", "type": "array", "items": {"type": "string"}}),
            "/x-mztab: an array takes",
        ),
    ];
    for (property, expected) in faults {
        let root = scratch_workspace();
        let path = root.path().join("schema").join(VERSION);
        let mut schema: Value = serde_json::from_slice(&fs::read(&path).unwrap()).unwrap();
        schema["$defs"]["Contact"]["properties"]["phone"] = property;
        fs::write(&path, schema.to_string()).unwrap();
        let message = format!("{:#}", run(root.path(), false).unwrap_err());
        assert!(
            message.contains(&format!("{VERSION}#/$defs/Contact/properties/phone{expected}")),
            "{message}"
        );
    }
}
