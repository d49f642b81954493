//! The attributes of the generated types: their docs, derives, JSON form and tab form.

use proc_macro2::TokenStream;
use quote::quote;

use super::tokens::{doc, ident};
use crate::schema::{Enum, Field, Kind, Part, PartKind, Shape, Struct, StructKind};

pub fn of_struct(source: &Struct) -> TokenStream {
    let mut derives = vec![quote!(Clone), quote!(Debug)];
    if source.fields.iter().all(|field| field.default.is_none()) {
        derives.push(quote!(Default));
    }
    derives.push(quote!(PartialEq));
    // A document gets serde's traits through its mirror.
    if source.kind != StructKind::Document {
        derives.extend([quote!(serde::Serialize), quote!(serde::Deserialize)]);
        derives.push(match source.kind {
            StructKind::Row => quote!(mztab_codegen::TableRow),
            _ => quote!(mztab_codegen::MetadataFields),
        });
    }
    let about = doc(&source.description);
    quote!(#about #[derive(#(#derives),*)] #[non_exhaustive])
}

pub fn of_enum(source: &Enum) -> TokenStream {
    let about = doc(&source.description);
    quote! {
        #about
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, serde::Serialize, serde::Deserialize)]
        #[non_exhaustive]
    }
}

pub fn of_id() -> TokenStream {
    let about = doc("The index in its key.");
    quote!(#about #[mztab(id)])
}

pub fn of_field(field: &Field, owner: StructKind) -> TokenStream {
    let about = match owner {
        StructKind::Row => doc(&format!("`{}`: {}", field.key, field.description)),
        _ => doc(&field.description),
    };
    let json = json_form(field, owner);
    let tab = tab_form(field, owner);
    quote!(#about #json #tab)
}

pub fn of_part(part: &Part, owner: StructKind) -> TokenStream {
    let about = doc(&part.description);
    let member = &part.member;
    let is_empty = match part.kind {
        PartKind::Comments => "Vec::is_empty".to_owned(),
        other => format!("{}::is_empty", other.rust_type()),
    };
    let word = ident(part.kind.field_name());
    let tab = (owner != StructKind::Document).then(|| quote!(#[mztab(#word)]));
    quote! {
        #about
        #[serde(rename = #member, default, deserialize_with = "crate::json::null_as_default", skip_serializing_if = #is_empty)]
        #tab
    }
}

fn json_form(field: &Field, owner: StructKind) -> TokenStream {
    if owner == StructKind::Document && field.shape == Shape::Single {
        return TokenStream::new();
    }
    let mut settings = Vec::new();
    let member = &field.member;
    if *member != field.name {
        settings.push(quote!(rename = #member));
    }
    for alias in &field.facts.members {
        settings.push(quote!(alias = #alias));
    }
    settings.push(quote!(default));
    if field.shape == Shape::Elements {
        settings.push(quote!(deserialize_with = "crate::json::null_as_default"));
    } else {
        let module = format!("crate::json::{}", json_module(field, owner));
        settings.push(quote!(with = #module));
    }
    // jmzTab-m has a member for every table.
    if owner != StructKind::Document {
        let is_empty = match field.shape {
            Shape::Single => "Option::is_none",
            Shape::Indexed => "crate::ByIndex::is_empty",
            _ => "Vec::is_empty",
        };
        settings.push(quote!(skip_serializing_if = #is_empty));
    }
    quote!(#[serde(#(#settings),*)])
}

/// The module in the model's `json` that reads and writes the field.
fn json_module(field: &Field, owner: StructKind) -> &'static str {
    match (field.shape, owner) {
        (Shape::Single, _) => "single",
        (Shape::Indexed, StructKind::Row) => "positions",
        (Shape::Indexed, StructKind::Metadata) => "with_ids",
        (Shape::Indexed, _) => "sparse_ids",
        _ if field.facts.nested => "nested",
        _ => "list",
    }
}

fn tab_form(field: &Field, owner: StructKind) -> TokenStream {
    let key = &field.key;
    let mut settings = match owner {
        StructKind::Document => return TokenStream::new(),
        StructKind::Row => vec![quote!(column = #key)],
        _ => vec![quote!(key = #key)],
    };
    match field.shape {
        Shape::Single => {}
        Shape::List(separator) => settings.push(quote!(list = #separator)),
        Shape::Indexed => settings.push(quote!(indexed)),
        Shape::Repeated => settings.push(quote!(repeated)),
        Shape::Elements => settings.push(quote!(elements)),
    }
    if let Some(target) = &field.facts.target
        && field.kind().is_some_and(Kind::refers)
    {
        settings.push(quote!(refs = #target));
    }
    if field.facts.nested {
        settings.push(quote!(nested));
    }
    quote!(#[mztab(#(#settings),*)])
}
