//! The names of the JSON members of the hand-written types, from `values.schema.json`.

use anyhow::Result;
use heck::{ToShoutySnakeCase, ToSnakeCase};
use proc_macro2::TokenStream;
use quote::quote;

use super::files::Files;
use super::tokens::{doc, ident};
use crate::schema::Sources;

const FILE: &str = "values.schema.json";

pub fn emit(sources: &Sources, files: &mut Files) -> Result<()> {
    let mut modules = TokenStream::new();
    for name in sources.definitions_in(FILE) {
        let definition = sources.fold_reference(&format!("{FILE}#/$defs/{name}"))?;
        let object = sources.fold_items(&definition)?.unwrap_or(definition);
        let mut constants = TokenStream::new();
        for (member, _) in object.properties() {
            let about = doc(&format!("`{member}`"));
            let constant = ident(&member.to_shouty_snake_case());
            constants.extend(quote!(#about pub const #constant: &str = #member;));
        }
        if !constants.is_empty() {
            let about = doc(&format!("The members of `{name}`."));
            let module = ident(&name.to_snake_case());
            modules.extend(quote!(#about pub mod #module { #constants }));
        }
    }
    files.add_rust("model/src/generated/members.rs", modules)
}
