//! A field is described once: adding one to a schema is all that it takes.

use std::fs;
use std::path::Path;
use std::process::Command;

use mztab_tests::{BASE_2_1, edited, in_workspace};
use serde_json::{Value, json};

/// A user's program, which names the new fields.
const PROBE: &str = r#"fn main() -> mztab_io::Result<()> {
    let study: mztab_model::v2_1::MzTab = mztab_io::read("in.mztab")?;
    assert_eq!((study.metadata.assay[0].injection_volume, study.features[0].drift_time), (Some(10), Some(21.5)));
    mztab_io::write("out.json", &study)?;
    mztab_io::write("out.mztab", &mztab_io::read::<mztab_model::v2_1::MzTab>("out.json")?)
}"#;

fn run(folder: &Path, program: &str, arguments: &[&str]) -> String {
    let target = in_workspace("target/one-idea");
    let output = Command::new(program)
        .args(arguments)
        .current_dir(folder)
        .env("CARGO_TARGET_DIR", target)
        .output()
        .unwrap();
    assert!(output.status.success(), "{arguments:?}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

#[test]
#[ignore = "builds a copy of the workspace"]
fn a_new_key_and_column_need_no_hand_written_line() {
    let scratch = tempfile::tempdir().unwrap();
    let (root, copy) = (in_workspace(""), scratch.path());
    for file in
        run(&root, "git", &["ls-files", "--cached", "--others", "--exclude-standard"]).lines()
    {
        fs::create_dir_all(copy.join(file).parent().unwrap()).unwrap();
        fs::copy(root.join(file), copy.join(file)).unwrap();
    }
    // The generator must not need its own output.
    fs::remove_dir_all(copy.join("model/src/generated")).unwrap();

    let path = copy.join("schema/mztab-m-2.1.schema.json");
    let mut schema: Value = serde_json::from_slice(&fs::read(&path).unwrap()).unwrap();
    schema["$defs"]["Assay"]["properties"]["injection_volume"] =
        json!({"description": "In microlitres.", "type": "integer"});
    schema["$defs"]["SmallMoleculeFeature"] = json!({
        "allOf": [{"$ref": "mztab-m.schema.json#/$defs/SmallMoleculeFeature"}],
        "properties": {"drift_time": {
            "description": "In milliseconds.",
            "$ref": "values.schema.json#/$defs/NumberOrNull",
            "x-mztab": {"after": "abundance_assay", "need": "optional"},
        }},
    });
    schema["properties"]["smallMoleculeFeature"]["items"]["$ref"] =
        "#/$defs/SmallMoleculeFeature".into();
    fs::write(path, schema.to_string()).unwrap();
    run(copy, env!("CARGO"), &["xtask", "codegen"]);

    let tab = edited(
        BASE_2_1,
        &[
            ("protocol[1]\n", "protocol[1]\nMTD\tassay[1]-injection_volume\t10\n"),
            ("\nSMF\t1", "\tdrift_time\nSMF\t1"),
            ("\nSMF\t2", "\t21.5\nSMF\t2"),
            ("\nSMF\t3", "\tnull\nSMF\t3"),
            ("\n\nSEH", "\t30\n\nSEH"),
        ],
    );
    fs::write(copy.join("in.mztab"), &tab).unwrap();
    fs::create_dir(copy.join("tests/src/bin")).unwrap();
    fs::write(copy.join("tests/src/bin/probe.rs"), PROBE).unwrap();
    run(copy, env!("CARGO"), &["run", "-p", "mztab-tests", "--bin", "probe"]);
    let json: Value = serde_json::from_slice(&fs::read(copy.join("out.json")).unwrap()).unwrap();
    assert_eq!(json["metadata"]["assay"][0]["injection_volume"], 10);
    assert_eq!(json["smallMoleculeFeature"][0]["drift_time"], 21.5);
    assert_eq!(fs::read_to_string(copy.join("out.mztab")).unwrap(), tab);
}
