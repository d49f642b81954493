//! `cargo xtask codegen`: everything that follows from `schema/`.

mod attributes;
mod builders;
mod field_reference;
mod field_tables;
mod files;
mod jmztab_m;
mod links;
mod mappings;
mod members;
mod metabolights;
mod model;
mod python;
mod rules;
mod sharing;
#[cfg(test)]
mod tests;
mod tokens;
mod types;

use std::path::Path;

use anyhow::Result;
use files::Files;

use crate::schema::{self, Sources};

/// With `check`, writes nothing, and fails if a file is out of date.
pub fn run(root: &Path, check: bool) -> Result<()> {
    let files = generate(&root.join("schema"))?;
    if check { files.check(root) } else { files.write(root) }
}

fn generate(folder: &Path) -> Result<Files> {
    let sources = Sources::read(folder)?;
    let formats = schema::formats(&sources)?;
    let mut files = Files::default();
    model::emit(folder, &formats, &mut files)?;
    members::emit(&sources, &mut files)?;
    for format in &formats {
        field_reference::emit(format, &mut files);
    }
    python::emit(&formats, &mut files)?;
    rules::emit(folder, &formats, &mut files)?;
    mappings::emit(folder, &formats, &mut files)?;
    Ok(files)
}
