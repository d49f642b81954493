//! The types that several versions have in common, from `schema/shared-types.toml`.
//!
//! Such a type is defined once, with the fields of all those versions. So a field that one of them
//! gains does not split it in two.

use std::collections::BTreeMap;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use serde::Deserialize;
use syn::parse_quote;
use syn::visit_mut::VisitMut;

use super::tokens::ident;
use super::types::{RustStruct, Types};
use crate::schema::{Field, Format, ValueType, read_toml};

const FILE: &str = "shared-types.toml";

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Borrowing {
    from: String,
    types: Vec<String>,
}

/// What each module takes from another.
pub struct Sharing(BTreeMap<String, Borrowing>);

impl Sharing {
    pub fn read(folder: &Path) -> Result<Self> {
        read_toml(folder, FILE).map(Self)
    }

    /// The module that defines a version's type.
    pub fn home<'a>(&'a self, format: &'a Format, name: &str) -> &'a str {
        let module = &format.facts.module;
        match self.0.get(module) {
            Some(borrowing) if borrowing.types.iter().any(|shared| shared == name) => {
                &borrowing.from
            }
            _ => module,
        }
    }

    /// Gives each shared struct the fields that only the borrowing versions have.
    pub fn unite(&self, versions: &mut [Types<'_>]) -> Result<()> {
        for (module, borrowing) in &self.0 {
            let positions =
                [position_of(versions, module)?, position_of(versions, &borrowing.from)?];
            let [guest, home] = versions.get_disjoint_mut(positions).context(FILE)?;
            for name in &borrowing.types {
                let lacking = || format!("{FILE}: {module} or {} has no {name}", borrowing.from);
                let theirs = guest.find_struct(name).with_context(lacking)?;
                let ours = home.structs.iter_mut().find(|item| item.source.name == *name);
                self.add_fields(ours.with_context(lacking)?, theirs, guest.format)?;
            }
        }
        Ok(())
    }

    fn add_fields<'a>(
        &self,
        ours: &mut RustStruct<'a>,
        theirs: &RustStruct<'a>,
        guest: &Format,
    ) -> Result<()> {
        for (field, rust_field) in &theirs.fields {
            match ours.fields.iter().find(|(known, _)| known.name == field.name) {
                Some((_, known)) => ensure!(
                    have_same_form(known, rust_field),
                    "{}: {} is shared by {FILE}, so a field may be added to it but not changed",
                    field.pointer,
                    ours.source.name
                ),
                None => ours.fields.push((field, self.as_guest(field, rust_field, guest))),
            }
        }
        Ok(())
    }

    /// A field as it must be written in the module of another version.
    fn as_guest(&self, field: &Field, rust_field: &syn::Field, guest: &Format) -> syn::Field {
        let mut moved = rust_field.clone();
        let note = format!(" It is a field of {}.", guest.title);
        let docs = moved.attrs.iter().take_while(|attribute| is_doc(attribute)).count();
        moved.attrs.insert(docs, parse_quote!(#[doc = #note]));
        if let ValueType::Enum(name) | ValueType::Struct(name) = &field.value {
            Qualify { name, module: self.home(guest, name) }.visit_type_mut(&mut moved.ty);
        }
        moved
    }
}

fn position_of(versions: &[Types<'_>], module: &str) -> Result<usize> {
    let position = versions.iter().position(|types| types.format.facts.module == module);
    position.with_context(|| format!("{FILE}: there is no module {module}"))
}

fn is_doc(attribute: &syn::Attribute) -> bool {
    attribute.path().is_ident("doc")
}

/// Whether two fields differ in nothing but their docs.
fn have_same_form(one: &syn::Field, other: &syn::Field) -> bool {
    let settings = |field: &syn::Field| -> Vec<syn::Attribute> {
        field.attrs.iter().filter(|attribute| !is_doc(attribute)).cloned().collect()
    };
    one.ty == other.ty && settings(one) == settings(other)
}

/// Puts its module before the name of a type.
struct Qualify<'a> {
    name: &'a str,
    module: &'a str,
}

impl VisitMut for Qualify<'_> {
    fn visit_path_mut(&mut self, path: &mut syn::Path) {
        if path.is_ident(self.name) {
            let module = ident(self.module);
            *path = parse_quote!(super::#module::#path);
        } else {
            syn::visit_mut::visit_path_mut(self, path);
        }
    }
}
