//! Reads the schemas, and lowers each version to the facts that the emitters need.

mod bare;
mod check;
mod fold;
mod format;
mod ignored;
mod keywords;
mod lower;
mod source;

use std::path::Path;

use anyhow::Result;
pub use bare::bare_definitions;
pub use format::{Enum, Field, Format, Part, Shape, Struct, StructKind, Table, ValueType};
pub use keywords::{Kind, Need, PartKind, Role};
pub use source::Sources;

/// Every version that the sources describe, in their stated order.
pub fn formats(sources: &Sources) -> Result<Vec<Format>> {
    let mut formats = Vec::new();
    for file in sources.version_files() {
        let format = lower::lower(sources, file)?;
        check::fields_make_sense(&format)?;
        formats.push(format);
    }
    formats.sort_by_key(|format| format.facts.order);
    check::versions_differ(&formats)?;
    check::no_field_vanishes(&formats)?;
    Ok(formats)
}

/// Reads one of the TOML files beside the schemas.
pub fn read_toml<T: serde::de::DeserializeOwned>(folder: &Path, name: &str) -> Result<T> {
    use anyhow::Context;

    let path = folder.join(name);
    let text = std::fs::read_to_string(path).with_context(|| format!("cannot read {name}"))?;
    toml::from_str(&text).with_context(|| name.to_owned())
}
