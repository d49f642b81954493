//! The structs and enums. typify makes them from the schemas, and they are then patched: their
//! fields get our names, order and attributes.

use std::collections::BTreeMap;

use anyhow::{Context, Result};
use proc_macro2::TokenStream;
use quote::quote;
use syn::parse::Parser;
use syn::visit_mut::VisitMut;
use syn::{Attribute, Item, ItemEnum, ItemStruct, parse_quote};
use typify::{TypeSpace, TypeSpaceSettings};

use super::attributes;
use super::tokens::{doc, ident, inner_type};
use crate::schema::{Enum, Field, Format, Shape, Struct, StructKind, bare_definitions};

/// The types of one version.
pub struct Types<'a> {
    pub format: &'a Format,
    pub structs: Vec<RustStruct<'a>>,
    pub enums: Vec<(&'a Enum, ItemEnum)>,
}

/// A struct that is taken apart, so that versions which share it can add their fields.
pub struct RustStruct<'a> {
    pub source: &'a Struct,
    /// It has only the fields that are no key or column: an element's `id`, and the parts.
    rest: ItemStruct,
    pub fields: Vec<(&'a Field, syn::Field)>,
}

impl<'a> Types<'a> {
    pub fn of(format: &'a Format) -> Result<Self> {
        let mut structs = BTreeMap::new();
        let mut enums = BTreeMap::new();
        for item in run_typify(format)?.items {
            match item {
                Item::Struct(item) => drop(structs.insert(item.ident.to_string(), item)),
                Item::Enum(item) => drop(enums.insert(item.ident.to_string(), item)),
                // typify's conversions and its error type have hand-written counterparts.
                _ => {}
            }
        }

        let renamed =
            |name: &str| format!("{}#: typify does not keep the name {name}", format.file);
        let mut types = Self { format, structs: Vec::new(), enums: Vec::new() };
        for source in format.all_structs() {
            let item = structs.remove(&source.name).with_context(|| renamed(&source.name))?;
            types.structs.push(patch_struct(item, source)?);
        }
        for source in &format.enums {
            let item = enums.remove(&source.name).with_context(|| renamed(&source.name))?;
            types.enums.push((source, patch_enum(item, source)?));
        }
        Ok(types)
    }

    pub fn find_struct(&self, name: &str) -> Option<&RustStruct<'a>> {
        self.structs.iter().find(|item| item.source.name == name)
    }
}

impl RustStruct<'_> {
    /// The whole struct: an element's `id`, the keys or columns, and then the parts.
    pub fn to_item(&self) -> ItemStruct {
        let (ids, parts): (Vec<_>, Vec<_>) =
            self.rest.fields.iter().partition(|field| field.ident == Some(ident("id")));
        let fields = self.fields.iter().map(|(_, field)| field);
        let all = syn::Fields::Named(parse_quote!({ #(#ids,)* #(#fields,)* #(#parts,)* }));
        ItemStruct { fields: all, ..self.rest.clone() }
    }
}

fn run_typify(format: &Format) -> Result<syn::File> {
    let bare = bare_definitions(format)?;
    let mut settings = TypeSpaceSettings::default();
    for (name, rust_type) in &bare.hand_written {
        settings.with_replacement(name, rust_type, std::iter::empty());
    }
    let mut space = TypeSpace::new(&settings);
    space.add_ref_types(bare.schemas).with_context(|| format!("{}#", format.file))?;
    let mut file = syn::parse2(space.to_stream())?;
    ShortenPaths.visit_file_mut(&mut file);
    Ok(file)
}

/// Makes `Option` of `::std::option::Option`. It reads better, and means the same here.
struct ShortenPaths;

impl VisitMut for ShortenPaths {
    fn visit_path_mut(&mut self, path: &mut syn::Path) {
        if path.leading_colon.is_some() && path.segments[0].ident == "std" {
            path.leading_colon = None;
            path.segments = path.segments.last().into_iter().cloned().collect();
        }
        syn::visit_mut::visit_path_mut(self, path);
    }
}

fn parse_attributes(tokens: TokenStream) -> Result<Vec<Attribute>> {
    Ok(Attribute::parse_outer.parse2(tokens)?)
}

fn patch_struct(mut item: ItemStruct, source: &Struct) -> Result<RustStruct<'_>> {
    let mut made: BTreeMap<String, syn::Field> = BTreeMap::new();
    for field in &item.fields {
        made.insert(member_of(field)?, field.clone());
    }
    let mut patch = |member: &str, name: &str, attributes: TokenStream| -> Result<syn::Field> {
        let lacking = || format!("{}: typify made no field of `{member}`", source.schema.pointer());
        let mut field = made.remove(member).with_context(lacking)?;
        field.ident = Some(ident(name));
        field.attrs = parse_attributes(attributes)?;
        Ok(field)
    };

    // typify sorts fields by name; the schema's order is that of the file.
    let mut fields = Vec::new();
    for field in &source.fields {
        let mut patched =
            patch(&field.member, &field.name, attributes::of_field(field, source.kind))?;
        if field.shape == Shape::Indexed {
            patched.ty = keyed_by_index(&patched.ty, field);
        }
        fields.push((field, patched));
    }
    let mut rest = Vec::new();
    if source.kind == StructKind::Element {
        rest.push(patch("id", "id", attributes::of_id())?);
    }
    for part in &source.parts {
        rest.push(patch(
            &part.member,
            part.kind.field_name(),
            attributes::of_part(part, source.kind),
        )?);
    }

    item.attrs = parse_attributes(attributes::of_struct(source))?;
    item.fields = syn::Fields::Named(parse_quote!({ #(#rest),* }));
    Ok(RustStruct { source, rest: item, fields })
}

/// The JSON member that typify made a field of.
fn member_of(field: &syn::Field) -> Result<String> {
    let mut member = field.ident.as_ref().map(ToString::to_string).unwrap_or_default();
    for attribute in field.attrs.iter().filter(|attribute| attribute.path().is_ident("serde")) {
        attribute.parse_nested_meta(|meta| {
            if meta.input.peek(syn::Token![=]) {
                let value: syn::LitStr = meta.value()?.parse()?;
                if meta.path.is_ident("rename") {
                    member = value.value();
                }
            }
            Ok(())
        })?;
    }
    Ok(member)
}

/// JSON has an array where the tab form has indices, which may have gaps.
fn keyed_by_index(array: &syn::Type, field: &Field) -> syn::Type {
    // `ByIndex` has a place for `null` by itself.
    let value = inner_type(inner_type(array));
    if field.facts.over.len() == 2 {
        parse_quote!(crate::ByIndex<#value, (u32, u32)>)
    } else {
        parse_quote!(crate::ByIndex<#value>)
    }
}

fn patch_enum(mut item: ItemEnum, source: &Enum) -> Result<ItemEnum> {
    let names_and_words = source.variants.iter().zip(&source.words);
    for (variant, (name, word)) in item.variants.iter_mut().zip(names_and_words) {
        let about = doc(&format!("`{word}`"));
        variant.ident = ident(name);
        variant.attrs = parse_attributes(quote!(#about #[serde(rename = #word)]))?;
    }
    item.attrs = parse_attributes(attributes::of_enum(source))?;
    Ok(item)
}
