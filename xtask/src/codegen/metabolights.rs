//! What MetaboLights needs, from the end of `schema/rules.toml`.

use anyhow::{Context, Result};
use heck::ToShoutySnakeCase;
use proc_macro2::{Literal, TokenStream};
use quote::quote;
use serde::Deserialize;

use super::tokens::ident;
use crate::schema::Format;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Requirements {
    characters: String,
    placeholders: Vec<String>,
    gas_column_types: Vec<String>,
    raw_endings: Vec<String>,
    derived_endings: Vec<String>,
    needs: Vec<Need>,
    protocol: Vec<Protocol>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Protocol {
    name: String,
    accessions: Vec<String>,
    words: Vec<String>,
    #[serde(default)]
    settings: Vec<Need>,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Need {
    name: Option<String>,
    what: String,
    key: Option<String>,
    setting: String,
    optional: bool,
    least: usize,
    most: Option<usize>,
    pattern: Option<String>,
    form: String,
    prose: bool,
    vague: Vec<String>,
    choices: Vec<Vec<String>>,
    term: bool,
    example: Option<String>,
}

impl Requirements {
    pub fn code(&self, formats: &[Format]) -> Result<TokenStream> {
        let mut items = Vec::new();
        for need in &self.needs {
            need.add_to(&mut items, formats)?;
        }
        let mut protocols = Vec::new();
        for Protocol { name, accessions, words, settings } in &self.protocol {
            let mut own = Vec::new();
            for need in settings {
                own.push(need.add_to(&mut items, formats)?);
            }
            let constant = ident(&name.to_shouty_snake_case());
            items.push(quote! {
                pub static #constant: Step = Step {
                    name: #name,
                    accessions: &[#(#accessions),*],
                    words: &[#(#words),*],
                    settings: &[#(&#own),*]
                };
            });
            protocols.push(constant);
        }
        let Self {
            characters, placeholders, gas_column_types, raw_endings, derived_endings, ..
        } = self;
        let other_character = format!("[^{characters}]");
        Ok(quote! {
            use super::{Need, Step};
            pub const OTHER_CHARACTER: &str = #other_character;
            pub const PLACEHOLDERS: &[&str] = &[#(#placeholders),*];
            pub const GAS_COLUMN_TYPES: &[&str] = &[#(#gas_column_types),*];
            pub const RAW_ENDINGS: &[&str] = &[#(#raw_endings),*];
            pub const DERIVED_ENDINGS: &[&str] = &[#(#derived_endings),*];
            pub static STEPS: &[&Step] = &[#(&#protocols),*];
            #(#items)*
        })
    }
}

impl Need {
    /// Gives its name, or its value if it has none.
    fn add_to(&self, items: &mut Vec<TokenStream>, formats: &[Format]) -> Result<TokenStream> {
        let value = self.value(formats)?;
        let Some(name) = &self.name else { return Ok(value) };
        let name = ident(&name.to_shouty_snake_case());
        items.push(quote!(pub static #name: Need = #value;));
        Ok(quote!(#name))
    }

    fn value(&self, formats: &[Format]) -> Result<TokenStream> {
        let Self { what, setting, optional, form, prose, vague, choices, term, .. } = self;
        let fields = match &self.key {
            Some(key) => fields_of(key, formats)?,
            None => Vec::new(),
        };
        let least = Literal::usize_unsuffixed(self.least);
        let most = option(self.most.map(Literal::usize_unsuffixed));
        let pattern = option(self.pattern.as_deref().map(Literal::string));
        let example = option(self.example.as_deref().map(Literal::string));
        Ok(quote! {
            Need {
                what: #what,
                fields: &[#(#fields),*],
                setting: #setting,
                is_optional: #optional,
                least: #least,
                most: #most,
                pattern: #pattern,
                form: #form,
                is_prose: #prose,
                vague: &[#(#vague),*],
                choices: &[#(&[#(#choices),*]),*],
                is_term: #term,
                example: #example
            }
        })
    }
}

fn option(literal: Option<Literal>) -> TokenStream {
    match literal {
        Some(literal) => quote!(Some(#literal)),
        None => quote!(None),
    }
}

/// The names of the element and the field that a key without indices stands for.
fn fields_of(key: &str, formats: &[Format]) -> Result<Vec<String>> {
    let mut of_mztab_m = formats.iter().filter(|format| format.is_mztab_m());
    let names = of_mztab_m.find_map(|format| fields_in(format, key));
    names.with_context(|| format!("rules.toml: no version of mzTab-M has a key `{key}`"))
}

fn fields_in(format: &Format, key: &str) -> Option<Vec<String>> {
    let keys = format.keys();
    let with_key = |wanted: &str| {
        let namesakes = keys.iter().filter(|(own, _)| own.replace("[n]", "") == wanted);
        namesakes.map(|(_, field)| field.name.clone()).collect::<Vec<_>>()
    };
    let mut names = with_key(key);
    let last = names.pop()?;
    if let Some((element, _)) = key.split_once('-') {
        names.extend(with_key(element).into_iter().next());
    }
    names.push(last);
    Some(names)
}
