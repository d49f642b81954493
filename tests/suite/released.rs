//! What is promised for good: the API, the codes, and the files that releases have written.

use std::fs;
use std::path::Path;
use std::process::Command;

use mztab_io::arrow::{Batches, RecordBatch, import};
use mztab_io::{Code, Form, Input};
use mztab_tests::{assert_snapshot, convert, files_in, in_workspace, validate, written};
use parquet::arrow::arrow_reader::ParquetRecordBatchReaderBuilder;

#[test]
fn the_codes_are_as_pinned() {
    let lines = Code::ALL
        .iter()
        .map(|code| format!("{code} {} {}\n", code.severity(), code.strict_severity()));
    assert_snapshot("tests/snapshots/codes.txt", &lines.collect::<String>());
}

#[test]
#[ignore = "needs the JSON that rustdoc 1.95 writes"]
fn the_public_api_is_as_pinned() {
    const DERIVED: [&str; 7] =
        ["::clone(", "::cmp(", "::default(", "::eq(", "::fmt(", "::hash<", "::partial_cmp("];
    let crates = ["mztab_model", "mztab_io", "mztab_validate", "mztab_report", "mztab_exchange"];
    let target = in_workspace("target/api");
    write_rustdoc_json(&crates, &target);
    for name in crates {
        let builder =
            public_api::Builder::from_rustdoc_json(target.join(format!("doc/{name}.json")));
        let api = builder.omit_blanket_impls(true).omit_auto_trait_impls(true).build().unwrap();
        let mut lines = String::new();
        for item in api.items() {
            let line = format!("{item}\n");
            // The line of the `impl` stands for its methods.
            if DERIVED.iter().any(|method| line.contains(method)) {
                continue;
            }
            lines += &line;
            // rustdoc lists the items of a type under only one of its names.
            if line.contains("FileSummary") && !line.starts_with("pub struct") {
                lines += &line.replace("FileSummary", "Survey");
            }
        }
        for (spelling, pinned) in SPELLINGS {
            lines = lines.replace(spelling, pinned);
        }
        assert_snapshot(
            &format!("tests/snapshots/api/{name}.txt"),
            &lines.replace(&format!("{name}::"), ""),
        );
    }
}

/// Parts of signatures that no program can tell apart, and how the snapshots spell them: private
/// paths, and the name of a type parameter.
const SPELLINGS: [(&str, &str); 3] = [
    ("mztab_io::stream::", "mztab_io::"),
    ("MetadataFields", "MetadataLines"),
    (
        "::Parameter::serialize<S: serde_core::ser::Serializer>(&self, S) -> core::result::Result<\
         <S as serde_core::ser::Serializer>::Ok, <S as serde_core::ser::Serializer>::Error>",
        "::Parameter::serialize<__S>(&self, __S) -> core::result::Result<\
         <__S as serde_core::ser::Serializer>::Ok, <__S as serde_core::ser::Serializer>::Error> \
         where __S: serde_core::ser::Serializer",
    ),
];

fn write_rustdoc_json(crates: &[&str], target: &Path) {
    let mut doc = Command::new(env!("CARGO"));
    doc.args(["doc", "--no-deps", "--all-features"]);
    for name in crates {
        doc.args(["-p", &name.replace('_', "-")]);
    }
    doc.env("RUSTC_BOOTSTRAP", "1").env("RUSTDOCFLAGS", "-Z unstable-options --output-format json");
    assert!(doc.env("CARGO_TARGET_DIR", target).status().unwrap().success());
}

#[test]
fn stored_tab_and_json_open_whole() {
    for release in files_in(in_workspace("tests/released")) {
        for path in
            files_in(release).into_iter().filter(|path| Form::of_path(path) == Some(Form::Json))
        {
            let [json, tab] = [path.clone(), path.with_extension("mztab")]
                .map(|path| fs::read_to_string(path).unwrap());
            assert_eq!(
                [convert(&json, Form::Tab), convert(&tab, Form::Tab)],
                [tab.clone(), tab],
                "{path:?}"
            );
        }
    }
}

#[test]
fn stored_parquet_has_what_is_exported_now_and_imports() {
    let releases = files_in(in_workspace("tests/released"));
    for release in releases.iter().filter(|folder| folder.join("matrix.parquet").exists()) {
        let table = |name: &str| release.join(format!("{name}.parquet"));
        for name in ["SML", "SMF", "SME", "samples", "matrix", "long"] {
            let reader =
                ParquetRecordBatchReaderBuilder::try_new(fs::File::open(table(name)).unwrap())
                    .unwrap();
            let schema = reader.schema().clone();
            let stored: RecordBatch = reader.build().unwrap().next().unwrap().unwrap();
            let now = Batches::new(
                &Input::file(release.join("2.1.mztab")).unwrap(),
                &name.parse().unwrap(),
            )
            .unwrap()
            .next()
            .unwrap()
            .unwrap();
            assert!(
                schema
                    .metadata()
                    .iter()
                    .all(|(key, value)| now.schema().metadata().get(key) == Some(value))
            );
            schema.fields().iter().for_each(|field| {
                assert_eq!(&stored[field.name().as_str()], &now[field.name().as_str()], "{name}")
            });
        }
        let [features, samples] =
            ["matrix", "samples"].map(|name| Input::file(table(name)).unwrap());
        let (text, _) =
            written(|output| import(&features, &samples, output, &crate::import::facts())).unwrap();
        assert!(validate(&text).is_valid() && text.contains("\t1520.25\t980.5\t"));
    }
}

#[test]
fn stored_parquet_with_unsigned_ids_has_what_is_exported_now() {
    let folder = in_workspace("tests/released/0.1-damage");
    let file = fs::File::open(folder.join("big-id.parquet")).unwrap();
    let mut stored = ParquetRecordBatchReaderBuilder::try_new(file).unwrap().build().unwrap();
    let input = Input::file(folder.join("big-id.mztab")).unwrap();
    let mut now = Batches::new(&input, &"SML".parse().unwrap()).unwrap();
    let stored = stored.next().unwrap().unwrap();
    assert_eq!(&stored["SML_ID"], &now.next().unwrap().unwrap()["SML_ID"]);
}
