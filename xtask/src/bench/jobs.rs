//! The jobs of the command that are timed on each file.

use std::ffi::OsStr;
use std::fs;
use std::path::Path;

use anyhow::Result;

use super::scaling::write_with_rows_reversed;
use super::tools::{Measure, Tools};

/// What each took on one file.
#[derive(Clone, Copy)]
pub struct Jobs {
    pub validate: Measure,
    pub tab_to_tab: Measure,
    pub tab_to_json: Measure,
    pub json_to_tab: Measure,
    pub tab_to_gzip: Measure,
    pub fix: Measure,
    pub export: Measure,
    /// With its own canonical form, so that all rows are the same, and few are spelt the same.
    pub diff: Measure,
    pub diff_reversed: Measure,
}

impl Jobs {
    pub fn measure(tools: &Tools, path: &Path, scratch: &Path, runs: usize) -> Result<Self> {
        let folder = scratch.join("outputs");
        fs::create_dir_all(&folder)?;
        let tab = folder.join("out.mztab");
        let json = folder.join("out.json");
        let tables = folder.join("tables");
        // A file from elsewhere may be invalid.
        let time = |arguments: &[&dyn AsRef<OsStr>]| tools.mztab_on_invalid_file(runs, arguments);
        let convert = |from: &Path, to: &Path| time(&[&"convert", &from, &"-o", &to]);

        let validate = time(&[&"validate", &path])?;
        let tab_to_tab = convert(path, &tab)?;
        let diff = time(&[&"diff", &path, &tab])?;
        write_with_rows_reversed(path, &tab)?;
        let diff_reversed = time(&[&"diff", &path, &tab])?;
        fs::remove_file(&tab)?;
        let tab_to_json = convert(path, &json)?;
        let json_to_tab = convert(&json, &tab)?;
        fs::remove_file(&json)?;
        fs::remove_file(&tab)?;
        let tab_to_gzip = convert(path, &folder.join("out.mztab.gz"))?;
        let fix = time(&[&"fix", &path, &"-o", &tab])?;
        let export = time(&[&"export", &path, &"-o", &tables, &"--to", &"parquet"])?;
        fs::remove_dir_all(folder)?;
        Ok(Self {
            validate,
            tab_to_tab,
            tab_to_json,
            json_to_tab,
            tab_to_gzip,
            fix,
            export,
            diff,
            diff_reversed,
        })
    }

    pub fn named(self) -> [(&'static str, Measure); 9] {
        [
            ("`validate`", self.validate),
            ("tab to tab", self.tab_to_tab),
            ("tab to JSON", self.tab_to_json),
            ("JSON to tab", self.json_to_tab),
            ("tab to `.gz`", self.tab_to_gzip),
            ("`fix`", self.fix),
            ("`export` to Parquet", self.export),
            ("`diff`", self.diff),
            ("`diff`, rows reversed", self.diff_reversed),
        ]
    }
}
