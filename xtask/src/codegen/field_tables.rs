//! The field tables: each version's schema as constants of `mztab_model::spec`.

use heck::ToShoutySnakeCase;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::ident;
use crate::schema::{Field, Format, Need, Shape, ValueType};

pub fn emit(format: &Format) -> TokenStream {
    let lists = format.structs.iter().map(|item| {
        let name = ident(&item.name.to_shouty_snake_case());
        let fields =
            item.fields.iter().enumerate().map(|(ordinal, field)| entry(format, ordinal, field));
        quote!(static #name: &[Field] = &[#(#fields),*];)
    });
    let tables = format.tables().enumerate().map(|(ordinal, table)| {
        let (ordinal, need) = (Literal::usize_unsuffixed(ordinal), debug_ident(table.field.need));
        let (prefix, header_prefix, member) = (table.prefix, table.header_prefix, &table.field.member);
        let columns = ident(&table.row.name.to_shouty_snake_case());
        quote! {
            Table { ordinal: #ordinal, prefix: #prefix, header_prefix: #header_prefix, member: #member, need: Need::#need, columns: #columns }
        }
    });
    let facts = &format.facts;
    let (name, foreign_keys) = (&facts.version, &facts.foreign_keys);
    let (scientific_numbers, drops_empty_tables) =
        (facts.scientific_numbers, facts.drops_empty_tables);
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
        #(#lists)*
    }
}

fn debug_ident(value: impl std::fmt::Debug) -> proc_macro2::Ident {
    ident(&format!("{value:?}"))
}

/// Only what differs from `Field::PLAIN` is spelt out.
fn entry(format: &Format, ordinal: usize, field: &Field) -> TokenStream {
    let facts = &field.facts;
    let mut members = Vec::new();
    let mut set = |name: &str, value: Option<TokenStream>| {
        let name = ident(name);
        members.extend(value.map(|value| quote!(#name: #value)));
    };
    set("shape", shape(field.shape));
    set("kind", Some(kind(format, &field.value)));
    let need = debug_ident(field.need);
    set("need", (field.need != Need::Optional).then(|| quote!(Need::#need)));
    set("when", conditions(field));
    set("role", facts.role.map(debug_ident).map(|role| quote!(Some(Role::#role))));
    let children = format.held_by(field).map(|element| ident(&element.name.to_shouty_snake_case()));
    set("children", children.map(|name| quote!(#name)));
    for (name, text) in [
        ("pattern", &field.pattern),
        ("format", &field.format),
        ("target", &facts.target),
        ("same_length_as", &facts.same_length_as),
        ("paired_with", &facts.paired_with),
        ("json_when_absent", &facts.when_absent.as_ref().map(ToString::to_string)),
    ] {
        set(name, text.as_ref().map(|text| quote!(Some(#text))));
    }
    for (name, bound) in [("minimum", field.minimum), ("maximum", field.maximum)] {
        set(name, bound.map(Literal::f64_unsuffixed).map(|bound| quote!(Some(#bound))));
    }
    for (name, texts) in [
        ("over", &facts.over),
        ("aliases", &facts.aliases),
        ("synonyms", &facts.synonyms),
        ("member_aliases", &facts.members),
        ("inverse", &facts.inverse),
    ] {
        set(name, (!texts.is_empty()).then(|| quote!(&[#(#texts),*])));
    }
    for (name, flag) in [
        ("nullable", field.nullable),
        ("nullable_items", field.nullable_items),
        ("nonstandard", facts.nonstandard),
        ("harmless", facts.harmless),
        ("nested", facts.nested),
        ("shared", facts.shared),
        ("named", facts.named),
        ("interleaved", facts.interleaved),
        ("marker", facts.marker),
    ] {
        set(name, flag.then(|| quote!(true)));
    }
    let (ordinal, name, key, member) =
        (Literal::usize_unsuffixed(ordinal), &field.name, &field.key, &field.member);
    quote!(Field { ordinal: #ordinal, name: #name, key: #key, member: #member, #(#members,)* ..Field::PLAIN })
}

fn shape(shape: Shape) -> Option<TokenStream> {
    match shape {
        Shape::Single => None,
        Shape::List(separator) => Some(quote!(Shape::List(#separator))),
        Shape::Indexed => Some(quote!(Shape::Indexed)),
        Shape::Repeated => Some(quote!(Shape::Repeated)),
        Shape::Elements => Some(quote!(Shape::Elements)),
    }
}

fn kind(format: &Format, value: &ValueType) -> TokenStream {
    match value {
        ValueType::Plain(name) => {
            let name = ident(name);
            quote!(Kind::#name)
        }
        ValueType::Enum(name) => {
            let words = format.words_of(name);
            quote!(Kind::Keyword(&[#(#words),*]))
        }
        ValueType::Struct(_) => quote!(Kind::Element),
    }
}

fn conditions(field: &Field) -> Option<TokenStream> {
    let conditions = field.facts.when.iter().map(|condition| {
        let [table, filled] = ["table", "filled"]
            .map(|word| condition.get(word).map_or(quote!(None), |t| quote!(Some(#t))));
        let values =
            condition.iter().filter(|(word, _)| !["table", "filled"].contains(&word.as_str()));
        let values = values.map(|(key, value)| quote!((#key, #value)));
        quote!(Condition { table: #table, filled: #filled, values: &[#(#values),*] })
    });
    (!field.facts.when.is_empty()).then(|| quote!(&[#(#conditions),*]))
}
