//! The built-in vocabulary mappings, from `schema/mappings.toml`.

use std::path::Path;

use anyhow::{Result, ensure};
use heck::ToShoutySnakeCase;
use quote::quote;
use serde::Deserialize;

use super::{Files, ident, read_toml};
use crate::schema::Format;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Mappings {
    names: Vec<String>,
    rule: Vec<Rule>,
}

#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields, default)]
struct Rule {
    field: String,
    below: Vec<String>,
    terms: Vec<String>,
    prefixes: Vec<String>,
    must: bool,
    only: Vec<String>,
}

pub fn emit(folder: &Path, formats: &[Format], files: &mut Files) -> Result<()> {
    let mappings: Mappings = read_toml(folder, "mappings.toml")?;
    let mut known = Vec::new();
    for format in formats {
        known.extend(format.keys().into_iter().map(|(key, _)| key.replace("[n]", "")));
        known.extend(
            format
                .tables()
                .flat_map(|t| t.row.fields.iter().map(move |f| format!("{} {}", t.prefix, f.key))),
        );
    }
    for (position, rule) in mappings.rule.iter().enumerate() {
        ensure!(
            known.contains(&rule.field),
            "mappings.toml#/rule/{position}/field: no version has `{}`",
            rule.field
        );
        let named = rule.only.iter().all(|name| mappings.names.contains(name));
        ensure!(named, "mappings.toml#/rule/{position}/only: no such mapping");
    }
    let lists = mappings.names.iter().map(|name| {
        let rules = mappings.rule.iter().filter(|rule| rule.only.is_empty() || rule.only.contains(name));
        let rules = rules.map(|Rule { field, below, terms, prefixes, must, .. }| {
            quote!(BuiltInRule { field: #field, below: &[#(#below),*], terms: &[#(#terms),*], prefixes: &[#(#prefixes),*], must: #must })
        });
        let name = ident(&name.to_shouty_snake_case());
        quote!(pub(crate) static #name: &[BuiltInRule] = &[#(#rules),*];)
    });
    files.add_rust(
        "validate/src/generated/mappings.rs",
        quote!(use crate::vocabulary::mapping::BuiltInRule; #(#lists)*),
    )
}
