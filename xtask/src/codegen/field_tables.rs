//! The field tables: each version's schema as constants of `mztab_model::spec`.

use std::collections::BTreeMap;

use heck::ToShoutySnakeCase;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

use super::tokens::{ident, number, variant};
use crate::schema::{Field, Format, Need, Shape, Struct, StructKind, Table, ValueType};

/// Gives the place of a named field in the Rust struct of a row.
pub type SlotOf<'a> = dyn Fn(&Struct, &str) -> Option<usize> + 'a;

pub fn emit(format: &Format, slot_of: &SlotOf<'_>) -> TokenStream {
    let mut lists = TokenStream::new();
    for owner in &format.structs {
        let mut entries = Vec::new();
        for (ordinal, field) in owner.fields.iter().enumerate() {
            let slot = slot_of(owner, &field.name).filter(|_| owner.kind == StructKind::Row);
            entries.push(field_entry(format, field, ordinal, slot));
        }
        let name = list_name(owner);
        lists.extend(quote!(static #name: &[Field] = &[#(#entries),*];));
    }

    let tables =
        format.tables().enumerate().map(|(ordinal, table)| table_entry(format, table, ordinal));
    let name = &format.facts.version;
    let foreign_keys = &format.facts.foreign_keys;
    let scientific_numbers = format.facts.scientific_numbers;
    let drops_empty_tables = format.facts.drops_empty_tables;
    quote! {
        use crate::spec::*;
        pub(crate) static SPEC: Spec = Spec {
            name: #name,
            metadata: METADATA,
            tables: &[#(#tables),*],
            foreign_keys: &[#(#foreign_keys),*],
            scientific_numbers: #scientific_numbers,
            drops_empty_tables: #drops_empty_tables,
        };
        #lists
    }
}

fn list_name(owner: &Struct) -> Ident {
    ident(&owner.name.to_shouty_snake_case())
}

fn table_entry(format: &Format, table: Table<'_>, ordinal: usize) -> TokenStream {
    let Table { field, row, prefix, header_prefix } = table;
    let ordinal = number(ordinal);
    let member = &field.member;
    let need = variant(field.need);
    let columns = list_name(row);
    let module = ident(&format.facts.module);
    let row = ident(&row.name);
    quote! {
        Table {
            ordinal: #ordinal,
            prefix: #prefix,
            header_prefix: #header_prefix,
            member: #member,
            need: Need::#need,
            columns: #columns,
            row_type: std::any::TypeId::of::<super::#module::#row>(),
        }
    }
}

/// The members of a `Field` that differ from those of `Field::PLAIN`.
#[derive(Default)]
struct Members(Vec<TokenStream>);

impl Members {
    fn set(&mut self, name: &str, value: TokenStream) {
        let name = ident(name);
        self.0.push(quote!(#name: #value));
    }

    fn text(&mut self, name: &str, text: Option<&String>) {
        if let Some(text) = text {
            self.set(name, quote!(Some(#text)));
        }
    }

    fn texts(&mut self, name: &str, texts: &[String]) {
        if !texts.is_empty() {
            self.set(name, quote!(&[#(#texts),*]));
        }
    }

    fn bound(&mut self, name: &str, bound: Option<f64>) {
        if let Some(bound) = bound.map(Literal::f64_unsuffixed) {
            self.set(name, quote!(Some(#bound)));
        }
    }

    fn flag(&mut self, name: &str, is_set: bool) {
        if is_set {
            self.set(name, quote!(true));
        }
    }
}

fn field_entry(format: &Format, field: &Field, ordinal: usize, slot: Option<usize>) -> TokenStream {
    let facts = &field.facts;
    let mut members = Members::default();
    let description = &field.description;
    match slot.map(number) {
        Some(slot) => members.set("slot", quote!(#slot)),
        None => members.set("description", quote!(#description)),
    }
    members.text("example", facts.example.as_ref());
    if field.shape != Shape::Single {
        members.set("shape", shape(field.shape));
    }
    members.set("kind", kind(format, &field.value));
    if field.need != Need::Optional {
        let need = variant(field.need);
        members.set("need", quote!(Need::#need));
    }
    if !facts.when.is_empty() {
        let conditions = facts.when.iter().map(condition);
        members.set("when", quote!(&[#(#conditions),*]));
    }
    if let Some(role) = facts.role.map(variant) {
        members.set("role", quote!(Some(Role::#role)));
    }
    if let Some(children) = format.held_by(field).map(list_name) {
        members.set("children", quote!(#children));
    }
    members.text("pattern", field.pattern.as_ref());
    members.text("format", field.format.as_ref());
    members.text("target", facts.target.as_ref());
    members.text("same_length_as", facts.same_length_as.as_ref());
    members.text("paired_with", facts.paired_with.as_ref());
    members.text("json_when_absent", facts.when_absent.as_ref().map(ToString::to_string).as_ref());
    members.bound("minimum", field.minimum);
    members.bound("maximum", field.maximum);
    members.texts("over", &facts.over);
    members.texts("aliases", &facts.aliases);
    members.texts("synonyms", &facts.synonyms);
    members.texts("member_aliases", &facts.members);
    members.texts("inverse", &facts.inverse);
    members.flag("nullable", field.nullable);
    members.flag("nullable_items", field.nullable_items);
    members.flag("nonstandard", facts.nonstandard);
    members.flag("harmless", facts.harmless);
    members.flag("nested", facts.nested);
    members.flag("shared", facts.shared);
    members.flag("named", facts.named);
    members.flag("interleaved", facts.interleaved);
    members.flag("marker", facts.marker);

    let ordinal = number(ordinal);
    let Field { name, key, member, .. } = field;
    let Members(others) = members;
    quote!(Field { ordinal: #ordinal, name: #name, key: #key, member: #member, #(#others,)* ..Field::PLAIN })
}

fn shape(shape: Shape) -> TokenStream {
    match shape {
        Shape::Single => quote!(Shape::Single),
        Shape::List(separator) => quote!(Shape::List(#separator)),
        Shape::Indexed => quote!(Shape::Indexed),
        Shape::Repeated => quote!(Shape::Repeated),
        Shape::Elements => quote!(Shape::Elements),
    }
}

fn kind(format: &Format, value: &ValueType) -> TokenStream {
    match value {
        ValueType::Plain(kind) => {
            let kind = variant(kind);
            quote!(Kind::#kind)
        }
        ValueType::Enum(name) => {
            let words = format.words_of(name);
            quote!(Kind::Keyword(&[#(#words),*]))
        }
        ValueType::Struct(_) => quote!(Kind::Element),
    }
}

fn condition(parts: &BTreeMap<String, String>) -> TokenStream {
    let mut table = quote!(None);
    let mut filled = quote!(None);
    let mut values = Vec::new();
    for (word, value) in parts {
        match word.as_str() {
            "table" => table = quote!(Some(#value)),
            "filled" => filled = quote!(Some(#value)),
            key => values.push(quote!((#key, #value))),
        }
    }
    quote!(Condition { table: #table, filled: #filled, values: &[#(#values),*] })
}
