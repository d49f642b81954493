//! The structs and enums: typify makes them, and a syn pass adds what typify has no setting for.

use std::collections::BTreeMap;

use anyhow::{Context, Result, bail};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use schemars::schema::Schema;
use serde_json::{Map, Value, json};
use syn::{Item, parse_quote};
use typify::{TypeSpace, TypeSpaceSettings};

use super::{doc, ident};
use crate::schema::{Enum, Field, Format, Part, Shape, Struct, StructKind, ValueType};

/// Kinds whose Rust type is written by hand under the same name.
const HAND_WRITTEN: [&str; 7] = [
    "Parameter",
    "TextOrParameter",
    "Datatype",
    "SpectrumReference",
    "PublicationItem",
    "ColumnUnit",
    "Modifications",
];

/// The definition of each of the version's types, by name.
pub fn definitions(format: &Format) -> Result<BTreeMap<String, Item>> {
    let mut items = BTreeMap::new();
    for mut item in run_typify(format)?.items {
        let name = match &mut item {
            Item::Struct(item) => {
                let source =
                    format.find_struct(&item.ident.to_string()).unwrap_or(&format.document);
                finish_struct(item, source)?;
                &source.name
            }
            Item::Enum(item) => {
                let source = format
                    .enums
                    .iter()
                    .find(|known| item.ident == known.name)
                    .context("an unknown enum")?;
                finish_enum(item, source);
                &source.name
            }
            // typify's conversions and error type have hand-written counterparts.
            _ => continue,
        };
        items.insert(name.clone(), item);
    }
    Ok(items)
}

/// typify sees types alone. With patterns and ranges it would make types that refuse invalid files.
fn run_typify(format: &Format) -> Result<syn::File> {
    let mut settings = TypeSpaceSettings::default();
    let mut definitions = Vec::new();
    for name in HAND_WRITTEN {
        settings.with_replacement(name, format!("crate::{name}"), std::iter::empty());
        definitions.push((name, json!({ "type": "object" })));
    }
    for item in &format.enums {
        definitions.push((&item.name, json!({ "type": "string", "enum": item.variants })));
    }
    for item in format.structs.iter().chain([&format.document]) {
        let properties =
            item.fields.iter().map(|field| Ok((field.name.clone(), type_schema(field)?)));
        let properties: Map<_, _> = properties.collect::<Result<_>>()?;
        let required: &[&str] = if item.kind == StructKind::Document { &["metadata"] } else { &[] };
        definitions.push((
            &item.name,
            json!({ "type": "object", "properties": properties, "required": required }),
        ));
    }
    let schemas = definitions
        .into_iter()
        .map(|(name, schema)| Ok((name, serde_json::from_value::<Schema>(schema)?)));
    let mut space = TypeSpace::new(&settings);
    space
        .add_ref_types(schemas.collect::<Result<Vec<_>>>()?)
        .with_context(|| format!("{}#", format.file))?;
    // Short paths read better, and mean the same here.
    let mut file: syn::File = syn::parse2(space.to_stream())?;
    syn::visit_mut::visit_file_mut(&mut ShortenPaths, &mut file);
    Ok(file)
}

struct ShortenPaths;

impl syn::visit_mut::VisitMut for ShortenPaths {
    fn visit_path_mut(&mut self, path: &mut syn::Path) {
        if path.leading_colon.is_some() && path.segments[0].ident == "std" {
            path.leading_colon = None;
            path.segments = path.segments.last().into_iter().cloned().collect();
        }
        syn::visit_mut::visit_path_mut(self, path);
    }
}

fn type_schema(field: &Field) -> Result<Value> {
    let reference = |name: &str| json!({ "$ref": format!("#/definitions/{name}") });
    let value = match &field.value {
        ValueType::Enum(name) | ValueType::Struct(name) => reference(name),
        ValueType::Plain(kind) => match kind.as_str() {
            "Text" => json!({ "type": "string" }),
            "Integer" => json!({ "type": "integer", "format": "int64" }),
            "RowId" => json!({ "type": "integer", "format": "uint64" }),
            "Reference" => json!({ "type": "integer", "format": "uint32" }),
            "Number" => json!({ "type": "number", "format": "double" }),
            "Boolean" => json!({ "type": "boolean" }),
            name if HAND_WRITTEN.contains(&name) => reference(name),
            name => bail!("{}/x-mztab/value: the model has no type `{name}`", field.pointer),
        },
    };
    let item =
        if field.nullable_items { json!({ "oneOf": [value, { "type": "null" }] }) } else { value };
    Ok(if field.shape == Shape::Single { item } else { json!({ "type": "array", "items": item }) })
}

/// `T` in `Option<T>` or `Vec<T>`.
pub fn inner_type(outer: &syn::Type) -> &syn::Type {
    if let syn::Type::Path(path) = outer
        && let Some(syn::PathArguments::AngleBracketed(list)) =
            path.path.segments.last().map(|s| &s.arguments)
        && let Some(syn::GenericArgument::Type(inner)) = list.args.first()
    {
        return inner;
    }
    outer
}

fn finish_struct(item: &mut syn::ItemStruct, source: &Struct) -> Result<()> {
    let mut fields = Vec::new();
    if source.kind == StructKind::Element {
        fields.push(quote!(#[doc = " The index in its key."] #[mztab(id)] pub id: u32));
    }
    // typify sorts fields by name; the schema's order is that of the file.
    for field in &source.fields {
        let typed = item
            .fields
            .iter()
            .find(|typed| typed.ident.as_ref().is_some_and(|name| *name == field.name));
        let typed = typed.with_context(|| {
            format!("{}: typify renames `{}`; set x-mztab.name", field.pointer, field.name)
        })?;
        fields.push(finish_field(&typed.ty, field, source.kind));
    }
    for part in &source.parts {
        fields.push(part_field(part, source.kind)?);
    }
    let default =
        source.fields.iter().all(|field| field.default.is_none()).then(|| quote!(Default,));
    let derive = match source.kind {
        StructKind::Document => quote!(),
        StructKind::Row => quote!(serde::Serialize, serde::Deserialize, mztab_codegen::TableRow),
        _ => quote!(serde::Serialize, serde::Deserialize, mztab_codegen::MetadataLines),
    };
    let (name, doc) = (&item.ident, doc(&source.description));
    *item = parse_quote! {
        #doc
        #[derive(Clone, Debug, #default PartialEq, #derive)]
        #[non_exhaustive]
        pub struct #name { #(#fields),* }
    };
    Ok(())
}

/// Moves a document's serde attributes to a private mirror, so that its own implementations can
/// renumber the rows on the way.
pub fn with_serde_mirror(document: &syn::ItemStruct) -> TokenStream {
    let keeping = |attribute: &str| {
        let mut fields = document.fields.clone();
        fields
            .iter_mut()
            .for_each(|field| field.attrs.retain(|found| found.path().is_ident(attribute)));
        fields
    };
    let (public, mirrored) =
        (syn::ItemStruct { fields: keeping("doc"), ..document.clone() }, keeping("serde"));
    quote! {
        #public
        #[derive(serde::Serialize, serde::Deserialize)]
        #[serde(remote = "MzTab")]
        struct Mirror #mirrored
        crate::json::positions::serde_by_position!(MzTab, Mirror);
    }
}

fn finish_field(typed: &syn::Type, field: &Field, owner: StructKind) -> TokenStream {
    let inner = inner_type(typed);
    let rust_type = match (field.shape, field.facts.over.len()) {
        (Shape::Indexed, 2) => quote!(crate::ByIndex<#inner, (u32, u32)>),
        (Shape::Indexed, _) => quote!(crate::ByIndex<#inner>),
        _ => typed.to_token_stream(),
    };
    let (name, serde, tab) =
        (ident(&field.name), serde_attribute(field, owner), tab_attribute(field, owner));
    let doc = match owner {
        StructKind::Row => doc(&format!("`{}`: {}", field.key, field.description)),
        _ => doc(&field.description),
    };
    quote!(#doc #serde #tab pub #name: #rust_type)
}

fn serde_attribute(field: &Field, owner: StructKind) -> TokenStream {
    let (member, aliases) = (&field.member, &field.facts.members);
    let rename = (*member != field.name).then(|| quote!(rename = #member,));
    let (module, is_empty) = match (field.shape, owner) {
        (Shape::Single, StructKind::Document) => return quote!(),
        (Shape::Single, _) => ("single", "Option::is_none"),
        (Shape::Indexed, StructKind::Row) => ("positions", "crate::ByIndex::is_empty"),
        (Shape::Indexed, StructKind::Metadata) => ("with_ids", "crate::ByIndex::is_empty"),
        (Shape::Indexed, _) => ("sparse_ids", "crate::ByIndex::is_empty"),
        _ if field.facts.nested => ("nested", "Vec::is_empty"),
        _ => ("list", "Vec::is_empty"),
    };
    let module = format!("crate::json::{module}");
    let with = match field.shape {
        Shape::Elements => quote!(deserialize_with = "crate::json::null_as_default"),
        _ => quote!(with = #module),
    };
    let skip = (owner != StructKind::Document).then(|| quote!(, skip_serializing_if = #is_empty));
    quote!(#[serde(#rename #(alias = #aliases,)* default, #with #skip)])
}

fn tab_attribute(field: &Field, owner: StructKind) -> TokenStream {
    let naming = match owner {
        StructKind::Document => return quote!(),
        StructKind::Row => quote!(column),
        _ => quote!(key),
    };
    let shape = match field.shape {
        Shape::Single => quote!(),
        Shape::List(separator) => quote!(, list = #separator),
        Shape::Indexed => quote!(, indexed),
        Shape::Repeated => quote!(, repeated),
        Shape::Elements => quote!(, elements),
    };
    let refers = matches!(&field.value, ValueType::Plain(kind) if kind.ends_with("Reference"));
    let refs = field.facts.target.iter().filter(|_| refers);
    let key = &field.key;
    let nested = field.facts.nested.then(|| quote!(, nested));
    quote!(#[mztab(#naming = #key #shape #(, refs = #refs)* #nested)])
}

fn part_field(part: &Part, owner: StructKind) -> Result<TokenStream> {
    let (name, member, doc) = (ident(part.name), &part.member, doc(&part.description));
    let rust_type: syn::Type = syn::parse_str(part.rust_type)?;
    let is_empty = format!("{}::is_empty", part.rust_type.split('<').next().unwrap_or_default());
    let tab = (owner != StructKind::Document).then(|| quote!(#[mztab(#name)]));
    Ok(quote! {
        #doc
        #[serde(rename = #member, default, deserialize_with = "crate::json::null_as_default", skip_serializing_if = #is_empty)]
        #tab
        pub #name: #rust_type
    })
}

fn finish_enum(item: &mut syn::ItemEnum, source: &Enum) {
    let variants = item.variants.iter().zip(&source.words).map(|(variant, word)| {
        let (name, doc) = (&variant.ident, doc(&format!("`{word}`")));
        quote!(#doc #[serde(rename = #word)] #name)
    });
    let (name, doc) = (&item.ident, doc(&source.description));
    *item = parse_quote! {
        #doc
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, serde::Serialize, serde::Deserialize)]
        #[non_exhaustive]
        pub enum #name { #(#variants),* }
    };
}
