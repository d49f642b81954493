//! Files and short cuts that the tests of several crates share.

pub mod mutation;
pub mod properties;

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};

use mztab_io::{Code, Diagnostic, Form, Input, Output, Result, Severity};
use mztab_validate::{Report, Validator};

/// The Rust in the manual is compiled and run.
#[cfg(doctest)]
#[doc = include_str!("../../docs/library.md")]
struct Manual;

/// A small valid study.
pub const BASE_2_0: &str = include_str!("../cases/base-2.0.mztab");
/// A small valid study.
pub const BASE_2_1: &str = include_str!("../cases/base-2.1.mztab");
/// A small valid study.
pub const BASE_1_0: &str = include_str!("../cases/base-1.0.mztab");
/// A valid study with searched modifications, and a small molecule.
pub const SEARCH_1_0: &str = include_str!("../rule-cases/base-1.0-summary-ident.mztab");
/// Two units in the draft format.
pub const DRAFT: &str = include_str!("../data/draft.mztab");

/// A path from the root of the workspace.
pub fn in_workspace(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(path)
}

/// A path in the reference material, which stands beside the workspace.
pub fn in_shared(path: &str) -> PathBuf {
    in_workspace("../shared").join(path)
}

/// The files in a folder, by name.
pub fn files_in(folder: impl AsRef<Path>) -> Vec<PathBuf> {
    let entries =
        fs::read_dir(&folder).unwrap_or_else(|error| panic!("{:?}: {error}", folder.as_ref()));
    let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    paths
}

/// The rows of a table with tabs, each by the names of the columns.
pub fn rows_of(path: &str) -> Vec<HashMap<String, String>> {
    let text = fs::read_to_string(in_workspace(path)).unwrap();
    let mut lines = text.lines().map(|line| line.split('\t').map(str::to_owned));
    let names = lines.next().unwrap();
    let rows: Vec<_> = lines.map(|cells| names.clone().zip(cells).collect()).collect();
    assert!(!rows.is_empty(), "{path} has no rows");
    rows
}

/// A file that shows one kind of damage.
pub fn damage(name: &str) -> Vec<u8> {
    fs::read(in_workspace("tests/data/damage").join(name)).unwrap()
}

/// The text of each shipped example study.
pub fn example_studies() -> [String; 3] {
    ["2.0", "2.1", "1.0"].map(|version| {
        fs::read_to_string(in_workspace(&format!("examples/study-{version}.mztab"))).unwrap()
    })
}

/// The text with the first of each old piece replaced; every one must be there.
#[track_caller]
pub fn edited(text: &str, edits: &[(&str, &str)]) -> String {
    let mut text = text.to_owned();
    for (old, new) in edits {
        assert!(text.contains(old), "there is no {old:?} to replace");
        text = text.replacen(old, new, 1);
    }
    text
}

/// The text without the lines that start in one of these ways.
pub fn without_lines(text: &str, starts: &[&str]) -> String {
    text.split_inclusive('\n')
        .filter(|line| !starts.iter().any(|start| line.starts_with(start)))
        .collect()
}

/// Bytes as an input named `test`.
pub fn input(bytes: impl AsRef<[u8]>) -> Input {
    Input::bytes("test", bytes.as_ref().to_vec())
}

/// What a job writes, and what it gives.
pub fn written<T>(job: impl FnOnce(Output<'_>) -> Result<T>) -> Result<(String, T)> {
    let mut bytes = Vec::new();
    let result = job(Output::stream("out", &mut bytes))?;
    Ok((String::from_utf8(bytes).unwrap(), result))
}

/// The canonical text in this form.
pub fn try_convert(bytes: impl AsRef<[u8]>, form: Form) -> Result<String> {
    Ok(written(|output| mztab_io::convert(&input(bytes), output, form))?.0)
}

/// The canonical text in this form.
#[track_caller]
pub fn convert(bytes: impl AsRef<[u8]>, form: Form) -> String {
    try_convert(bytes, form).unwrap()
}

/// The report of the default validator.
#[track_caller]
pub fn validate(bytes: impl AsRef<[u8]>) -> Report {
    Validator::default().validate(&input(bytes)).unwrap()
}

/// The errors and warnings of the default validator.
#[track_caller]
pub fn faults(bytes: impl AsRef<[u8]>) -> Vec<Diagnostic> {
    let mut diagnostics = validate(bytes).diagnostics;
    diagnostics.retain(|found| found.severity > Severity::Info);
    diagnostics
}

/// The code of each diagnostic.
pub fn codes(report: &Report) -> Vec<Code> {
    report.diagnostics.iter().map(|found| found.code).collect()
}

/// Fails unless the file holds this text. `UPDATE_SNAPSHOTS=1` writes it instead.
#[track_caller]
pub fn assert_snapshot(path: &str, actual: &str) {
    if std::env::var_os("UPDATE_SNAPSHOTS").is_some() {
        fs::write(in_workspace(path), actual).unwrap();
    }
    let expected = fs::read_to_string(in_workspace(path)).unwrap_or_default();
    let first = expected.lines().zip(actual.lines()).find(|(expected, actual)| expected != actual);
    assert!(
        expected == actual,
        "{path} is out of date, first at {first:#?}\nIf the change is meant, run with UPDATE_SNAPSHOTS=1"
    );
}
