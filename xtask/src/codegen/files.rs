//! The generated files: writing them, and comparing them with what is on disk.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use proc_macro2::TokenStream;
use similar::TextDiff;

const NOTICE: &str = "Generated from schema/ by `cargo xtask codegen`. Do not edit.";
const SHOWN_DIFF_LINES: usize = 40;

/// Contents by path from the workspace's root.
#[derive(Default, PartialEq)]
pub struct Files(BTreeMap<PathBuf, String>);

impl Files {
    pub fn add_rust(&mut self, path: &str, code: TokenStream) -> Result<()> {
        let file = syn::parse2(code).with_context(|| format!("the code for {path} is not Rust"))?;
        self.0.insert(path.into(), format!("// {NOTICE}\n\n{}", prettyplease::unparse(&file)));
        Ok(())
    }

    pub fn add_markdown(&mut self, path: &str, text: &str) {
        self.0.insert(path.into(), format!("<!-- {NOTICE} -->\n\n{text}"));
    }

    pub fn add_python(&mut self, path: &str, code: &str) {
        self.0.insert(path.into(), format!("# {NOTICE}\n\n{code}"));
    }

    /// Leaves alone the files that are up to date, so that Cargo does not build them again.
    pub fn write(&self, root: &Path) -> Result<()> {
        for path in self.left_over(root) {
            fs::remove_file(root.join(path))?;
        }
        for (path, text) in &self.0 {
            if on_disk(root, path) == *text {
                continue;
            }
            let path = root.join(path);
            fs::create_dir_all(path.parent().unwrap_or(root))?;
            fs::write(&path, text).with_context(|| format!("cannot write {}", path.display()))?;
        }
        Ok(())
    }

    pub fn check(&self, root: &Path) -> Result<()> {
        let mut report = String::new();
        for (path, text) in &self.0 {
            let found = on_disk(root, path);
            if found == *text {
                continue;
            }
            let name = path.display().to_string();
            let diff = TextDiff::from_lines(&found, text);
            let diff = diff.unified_diff().header(&name, "generated").to_string();
            report.extend(diff.split_inclusive('\n').take(SHOWN_DIFF_LINES));
        }
        for path in self.left_over(root) {
            report += &format!("{} is no longer generated\n", path.display());
        }
        if !report.is_empty() {
            bail!("generated files are out of date; run `cargo xtask codegen`\n{report}");
        }
        Ok(())
    }

    /// Files beside ours that carry the notice but are not generated any more.
    fn left_over(&self, root: &Path) -> Vec<PathBuf> {
        let folders: BTreeSet<&Path> = self.0.keys().filter_map(|path| path.parent()).collect();
        let mut left_over = Vec::new();
        for folder in folders {
            let Ok(entries) = fs::read_dir(root.join(folder)) else { continue };
            for entry in entries.flatten() {
                let path = folder.join(entry.file_name());
                if !self.0.contains_key(&path) && has_notice(&on_disk(root, &path)) {
                    left_over.push(path);
                }
            }
        }
        left_over
    }
}

fn has_notice(text: &str) -> bool {
    text.lines().next().is_some_and(|first| first.contains(NOTICE))
}

/// Empty if absent. A checkout may have changed the line ends.
fn on_disk(root: &Path, path: &Path) -> String {
    fs::read_to_string(root.join(path)).unwrap_or_default().replace("\r\n", "\n")
}
