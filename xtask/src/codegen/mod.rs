//! `cargo xtask codegen`: everything that follows from `schema/`.

mod field_reference;
mod field_tables;
mod files;
mod mappings;
mod methods;
mod model;
mod rules;
#[cfg(test)]
mod tests;
mod types;

use std::path::Path;

use anyhow::Result;
use files::Files;
use proc_macro2::Ident;

use crate::schema;

pub fn run(root: &Path, check: bool) -> Result<()> {
    let files = generate(&root.join("schema"))?;
    if check { files.check(root) } else { files.write(root) }
}

fn generate(folder: &Path) -> Result<Files> {
    let formats = schema::load(folder)?;
    let mut files = Files::default();
    model::emit(&formats, &mut files)?;
    formats.iter().for_each(|format| field_reference::emit(format, &mut files));
    rules::emit(folder, &mut files)?;
    mappings::emit(folder, &formats, &mut files)?;
    Ok(files)
}

fn ident(name: &str) -> Ident {
    quote::format_ident!("{name}")
}

/// A doc attribute that prints as `/// text`.
fn doc(text: &str) -> proc_macro2::TokenStream {
    let lines =
        text.lines().map(|line| if line.is_empty() { String::new() } else { format!(" {line}") });
    quote::quote!(#(#[doc = #lines])*)
}

fn read_toml<T: serde::de::DeserializeOwned>(folder: &Path, name: &str) -> Result<T> {
    use anyhow::Context;
    let text = std::fs::read_to_string(folder.join(name))
        .with_context(|| format!("cannot read {name}"))?;
    toml::from_str(&text).with_context(|| name.to_owned())
}
