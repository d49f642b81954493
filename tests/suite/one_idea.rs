//! A field is described once: changing a schema is all that it takes.

use std::fs;
use std::path::Path;
use std::process::Command;

use mztab_tests::{BASE_2_0, BASE_2_1, edited, in_workspace};
use serde_json::{Value, json};
use tempfile::TempDir;

/// A user's program. It names the new fields, and passes the rows of one version for another's.
const PROGRAM: &str = r#"
use mztab_model::{v2_0, v2_1, v2_2};

fn main() -> mztab_io::Result<()> {
    let study: v2_2::MzTab = mztab_io::read("2.2.mztab")?;
    assert_eq!(study.metadata.assay[0].injection_volume, Some(10));
    assert_eq!(study.features[0].drift_time, Some(21.5));
    mztab_io::write("typed.json", &study)?;

    let newer = mztab_io::Reader::open("2.0.mztab")?.into_rows::<v2_1::SmallMoleculeEvidence>()?;
    let older: Vec<v2_0::SmallMoleculeEvidence> = newer.collect::<Result<_, _>>()?;
    assert_eq!(older[0].collision_energy, None);

    // The column that 2.2 has renamed fills the same field.
    let mut features = mztab_io::Reader::open("2.0.mztab")?.into_rows::<v2_2::SmallMoleculeFeature>()?;
    assert_eq!(features.next().unwrap()?.charge, Some(1));
    Ok(())
}"#;

struct Workspace(TempDir);

impl Workspace {
    /// Without the model's generated code, which the generator must not need.
    fn copy() -> Self {
        let copy = Self(tempfile::tempdir().unwrap());
        let root = in_workspace("");
        let mut list = Command::new("git");
        list.args(["ls-files", "--cached", "--others", "--exclude-standard"]).current_dir(&root);
        for file in String::from_utf8(list.output().unwrap().stdout).unwrap().lines() {
            if !file.starts_with("model/src/generated") && root.join(file).is_file() {
                copy.write(file, fs::read(root.join(file)).unwrap());
            }
        }
        copy
    }

    fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        let path = self.0.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, bytes).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    /// Gives what the program printed. It must succeed.
    #[track_caller]
    fn run(&self, program: impl AsRef<Path>, arguments: &str) -> String {
        let mut command = Command::new(program.as_ref());
        command.args(arguments.split(' ')).current_dir(&self.0);
        let output =
            command.env("CARGO_TARGET_DIR", in_workspace("target/one-idea")).output().unwrap();
        let printed = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
        assert!(output.status.success(), "{arguments}: {printed}");
        printed
    }

    #[track_caller]
    fn mztab(&self, arguments: &str) -> String {
        self.run(in_workspace("target/one-idea/debug/mztab"), arguments)
    }
}

fn number_column(description: &str) -> Value {
    json!({"description": description, "$ref": "values.schema.json#/$defs/NumberOrNull"})
}

/// Lays further properties over the definition of a table's rows.
fn extend_table(schema: &mut Value, member: &str, definition: &str, properties: Value) {
    let base = json!({"$ref": format!("mztab-m.schema.json#/$defs/{definition}")});
    let extended = json!({"allOf": [base], "properties": properties});
    schema["$defs"][definition] = extended;

    let reference = format!("#/$defs/{definition}");
    let row = &mut schema["properties"][member]["items"];
    row["$ref"] = Value::String(reference);
}

/// 2.1 gains a column. 2.2 has that too, and a new column, a new key, and one of each renamed.
fn change_schemas(workspace: &Workspace) {
    let mut schema: Value =
        serde_json::from_str(&workspace.read("schema/mztab-m-2.1.schema.json")).unwrap();
    let energy = json!({"collision_energy": number_column("In electronvolts.")});
    extend_table(&mut schema, "smallMoleculeEvidence", "SmallMoleculeEvidence", energy);
    workspace.write("schema/mztab-m-2.1.schema.json", schema.to_string());

    schema["$id"] = json!("mztab-m-2.2.schema.json");
    schema["title"] = json!("mzTab-M 2.2");
    schema["x-mztab"] = json!({"module": "v2_2", "version": "2.2.0-M", "order": 5});
    schema["$defs"]["Metadata"]["properties"]["mzTab-version"]["default"] = json!("2.2.0-M");
    schema["$defs"]["Assay"]["properties"]["injection_volume"] =
        json!({"description": "In microlitres.", "type": "integer"});
    schema["$defs"]["Metadata"]["properties"]["heading"] = json!({"x-mztab": {"renames": "title"}});
    let columns = json!({
        "drift_time": number_column("In milliseconds."),
        "ion_charge": {"x-mztab": {"renames": "charge"}},
    });
    extend_table(&mut schema, "smallMoleculeFeature", "SmallMoleculeFeature", columns);
    workspace.write("schema/mztab-m-2.2.schema.json", schema.to_string());
}

#[test]
#[ignore = "builds a copy of the workspace"]
fn a_new_version_needs_no_hand_written_line() {
    let workspace = Workspace::copy();
    change_schemas(&workspace);
    workspace.run(env!("CARGO"), "xtask codegen");
    workspace.write("cli/src/bin/program.rs", PROGRAM);
    workspace.run(env!("CARGO"), "build -p mztab-cli --no-default-features");

    // A new column is optional, and a renamed one moves by its identity.
    workspace.write("2.0.mztab", BASE_2_0);
    workspace.write("2.1.mztab", BASE_2_1);
    workspace.mztab("validate 2.1.mztab");
    let migrated = workspace.mztab("convert 2.1.mztab --to-version 2.2 -o -");
    let renamed = [
        ("2.1.0-M", "2.2.0-M"),
        ("\ttitle\t", "\theading\t"),
        ("\tcharge\tretention", "\tion_charge\tretention"),
    ];
    assert_eq!(migrated, edited(BASE_2_1, &renamed));
    workspace.write("migrated.mztab", &migrated);
    assert_eq!(workspace.mztab("convert migrated.mztab --to-version 2.1 -o -"), BASE_2_1);

    let from_1_0 = "convert tests/cases/base-1.0.mztab --to-version 2.2 --lossy -o -";
    assert!(workspace.mztab(from_1_0).contains("MTD\theading\tMilk digest\n"));

    let with_new_fields = [
        ("protocol[1]\n", "protocol[1]\nMTD\tassay[1]-injection_volume\t10\n"),
        ("\nSMF\t1", "\tdrift_time\nSMF\t1"),
        ("\nSMF\t2", "\t21.5\nSMF\t2"),
        ("\nSMF\t3", "\tnull\nSMF\t3"),
        ("\n\nSEH", "\t30\n\nSEH"),
    ];
    let tab = edited(&migrated, &with_new_fields);
    workspace.write("2.2.mztab", &tab);
    workspace.mztab("validate --strict 2.2.mztab");
    workspace.run(in_workspace("target/one-idea/debug/program"), "");
    let json: Value = serde_json::from_str(&workspace.read("typed.json")).unwrap();
    assert_eq!(json["metadata"]["assay"][0]["injection_volume"], 10);
    assert_eq!(json["smallMoleculeFeature"][0]["drift_time"], 21.5);
    assert_eq!(json["smallMoleculeFeature"][0]["ion_charge"], 1);
    assert_eq!(workspace.mztab("convert typed.json -o -"), tab);
    assert!(
        workspace
            .mztab("convert 2.2.mztab --to-version 2.1 --lossy -o older.mztab")
            .contains("drift_time")
    );

    // The rule on charges follows the column to its new name.
    let (start, first_feature) = tab.split_once("\nSMF\t1\t").unwrap();
    let mut cells: Vec<_> = first_feature.split('\t').collect();
    cells[5] = "-1";
    workspace.write("negative.mztab", format!("{start}\nSMF\t1\t{}", cells.join("\t")));
    assert!(
        workspace.mztab("validate negative.mztab").contains("[charge-sign]: ion_charge has `-1`")
    );
}
