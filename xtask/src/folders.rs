//! The folders that tasks build in and fill.

use std::path::{Path, PathBuf};
use std::{env, fs};

use anyhow::{Context, Result};

/// Where Cargo builds.
pub fn target(root: &Path) -> PathBuf {
    match env::var_os("CARGO_TARGET_DIR") {
        Some(folder) => root.join(folder),
        None => root.join("target"),
    }
}

pub fn make_empty(folder: &Path) -> Result<()> {
    if folder.exists() {
        fs::remove_dir_all(folder).with_context(|| format!("cannot empty {}", folder.display()))?;
    }
    fs::create_dir_all(folder).with_context(|| format!("cannot make {}", folder.display()))
}

pub fn copy(file: &Path, copy: &Path) -> Result<()> {
    fs::copy(file, copy).with_context(|| format!("cannot copy {}", file.display()))?;
    Ok(())
}

/// Those in a folder itself, but for files with some endings.
pub fn copy_files(from: &Path, to: &Path, left_out: &[&str]) -> Result<()> {
    fs::create_dir_all(to)?;
    for file in files_in(from)? {
        let ending = file.extension().unwrap_or_default();
        if !left_out.iter().any(|unwanted| ending == *unwanted) {
            copy(&file, &to.join(file.strip_prefix(from)?))?;
        }
    }
    Ok(())
}

/// Those in a folder itself, by name.
pub fn files_in(folder: &Path) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for entry in
        fs::read_dir(folder).with_context(|| format!("cannot list {}", folder.display()))?
    {
        let path = entry?.path();
        if path.is_file() {
            files.push(path);
        }
    }
    files.sort();
    Ok(files)
}

/// What must go with any build: our licences, and those of the vocabularies with the extract of Unimod.
pub fn add_licences(root: &Path, package: &Path) -> Result<()> {
    let folder = package.join("licences");
    fs::create_dir_all(&folder)?;
    for (file, name) in [
        ("LICENSE-APACHE", "LICENSE-APACHE"),
        ("LICENSE-MIT", "LICENSE-MIT"),
        ("validate/vocabularies/README.md", "vocabularies.md"),
        ("validate/vocabularies/unimod.tsv", "unimod.tsv"),
    ] {
        copy(&root.join(file), &folder.join(name))?;
    }
    Ok(())
}
