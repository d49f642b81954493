//! The built-in vocabulary mappings, from `schema/mappings.toml`.

use std::path::Path;

use anyhow::{Result, ensure};
use heck::ToShoutySnakeCase;
use proc_macro2::TokenStream;
use quote::quote;
use serde::Deserialize;

use super::files::Files;
use super::tokens::ident;
use crate::schema::{Format, read_toml};

const FILE: &str = "mappings.toml";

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
    let mappings: Mappings = read_toml(folder, FILE)?;
    check(&mappings, formats)?;

    let mut code = quote!(
        use crate::vocabulary::mapping::BuiltInRule;
    );
    for name in &mappings.names {
        let applies = |rule: &&Rule| rule.only.is_empty() || rule.only.contains(name);
        let entries = mappings.rule.iter().filter(applies).map(entry);
        let name = ident(&name.to_shouty_snake_case());
        code.extend(quote!(pub(crate) static #name: &[BuiltInRule] = &[#(#entries),*];));
    }
    files.add_rust("validate/src/generated/mappings.rs", code)
}

fn check(mappings: &Mappings, formats: &[Format]) -> Result<()> {
    let known: Vec<String> = formats.iter().flat_map(field_paths).collect();
    for (position, rule) in mappings.rule.iter().enumerate() {
        let at = format!("{FILE}#/rule/{position}");
        ensure!(known.contains(&rule.field), "{at}/field: no version has `{}`", rule.field);
        for name in &rule.only {
            ensure!(mappings.names.contains(name), "{at}/only: there is no mapping `{name}`");
        }
    }
    Ok(())
}

/// How a rule may name each key and column of a version.
fn field_paths(format: &Format) -> Vec<String> {
    let mut paths = Vec::new();
    for (key, _) in format.keys() {
        paths.push(key.replace("[n]", ""));
    }
    for table in format.tables() {
        for field in &table.row.fields {
            paths.push(format!("{} {}", table.prefix, field.key));
        }
    }
    paths
}

fn entry(rule: &Rule) -> TokenStream {
    let Rule { field, below, terms, prefixes, must, .. } = rule;
    quote! {
        BuiltInRule {
            field: #field,
            below: &[#(#below),*],
            terms: &[#(#terms),*],
            prefixes: &[#(#prefixes),*],
            must: #must
        }
    }
}
