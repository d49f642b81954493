//! The built-in vocabulary mappings, from `schema/mappings.toml`.

use std::collections::BTreeMap;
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
    let identities = identities(formats);
    check(&mappings, &identities)?;

    let mut code = quote!(
        use crate::vocabulary::mapping::BuiltInRule;
    );
    for name in &mappings.names {
        let applies = |rule: &&Rule| rule.only.is_empty() || rule.only.contains(name);
        let entries = mappings.rule.iter().filter(applies).map(|rule| entry(rule, &identities));
        let name = ident(&name.to_shouty_snake_case());
        code.extend(quote!(pub(crate) static #name: &[BuiltInRule] = &[#(#entries),*];));
    }
    files.add_rust("validate/src/generated/mappings.rs", code)
}

fn check(mappings: &Mappings, identities: &Identities) -> Result<()> {
    for (position, rule) in mappings.rule.iter().enumerate() {
        let at = format!("{FILE}#/rule/{position}");
        ensure!(
            identities.contains_key(&rule.field),
            "{at}/field: no version has `{}`",
            rule.field
        );
        for name in &rule.only {
            ensure!(mappings.names.contains(name), "{at}/only: there is no mapping `{name}`");
        }
    }
    Ok(())
}

/// For each way in which a rule may name a key or a column, the names of its fields. The validator
/// goes by those, so a rule keeps working where a later version renames its field.
type Identities = BTreeMap<String, String>;

fn identities(formats: &[Format]) -> Identities {
    let mut identities = Identities::new();
    for format in formats.iter().filter(|format| format.is_mztab_m()) {
        // An element comes before its fields.
        for (key, field) in format.keys().into_iter().filter(|(_, field)| !field.key.is_empty()) {
            let key = key.replace("[n]", "");
            let element = key.strip_suffix(&format!("-{}", field.key));
            let identity = match element.and_then(|element| identities.get(element)) {
                Some(element) => format!("{element}-{}", field.name),
                None => field.name.clone(),
            };
            identities.insert(key, identity);
        }
        for table in format.tables() {
            for field in &table.row.fields {
                let prefix = table.prefix;
                identities
                    .insert(format!("{prefix} {}", field.key), format!("{prefix} {}", field.name));
            }
        }
    }
    identities
}

fn entry(rule: &Rule, identities: &Identities) -> TokenStream {
    let Rule { field, below, terms, prefixes, must, .. } = rule;
    let field = &identities[field];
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
