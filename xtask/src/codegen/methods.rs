//! What makes the generated types pleasant by hand: builders, look-ups, and links between tables.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::types::inner_type;
use super::{doc, ident};
use crate::schema::{Enum, Field, Format, Role, Shape, Struct, StructKind, ValueType};

pub fn of_struct(source: &Struct, item: &syn::ItemStruct) -> TokenStream {
    let name = &item.ident;
    let typed = |field: &Field| {
        item.fields.iter().find(|f| f.ident == Some(ident(&field.name))).map(|f| &f.ty)
    };
    let methods = source.fields.iter().filter_map(|field| {
        let rust_type = typed(field)?;
        let (builder, look_up) =
            (builder(field, rust_type, source.kind), look_up(field, rust_type, source.kind));
        Some(quote!(#builder #look_up))
    });
    let special = match source.kind {
        StructKind::Element => quote! {
            /// One with this index and no other field.
            pub fn new(id: u32) -> Self {
                Self { id, ..Self::default() }
            }
        },
        StructKind::Row => quote! {
            /// Sets the cell of the column `opt_{name}`.
            #[must_use]
            pub fn with_opt(mut self, name: &str, text: impl AsRef<str>) -> Self {
                self.opt.set(name, Some(text.as_ref()));
                self
            }
        },
        _ => quote!(),
    };
    let defaults: Vec<_> = (source.fields.iter())
        .filter_map(|field| field.default.as_ref().map(|text| (ident(&field.name), text)))
        .map(|(field, text)| quote!(#field: Some(#text.to_owned())))
        .collect();
    let default = (!defaults.is_empty()).then(|| {
        quote! {
            impl Default for #name {
                fn default() -> Self {
                    Self { #(#defaults,)* ..crate::lines::MetadataLines::blank() }
                }
            }
        }
    });
    let row = (source.kind == StructKind::Row).then(|| quote!(impl crate::Row for #name {}));
    quote!(impl #name { #special #(#methods)* } #default #row)
}

fn builder(field: &Field, rust_type: &syn::Type, owner: StructKind) -> TokenStream {
    let inner = inner_type(rust_type);
    let value = if field.nullable_items { inner_type(inner) } else { inner };
    // `Into` would keep the compiler from inferring the type of an integer literal.
    let converts = matches!(&field.value, ValueType::Plain(kind) if kind.starts_with("Text"));
    let (item, convert) = if converts {
        (quote!(impl Into<#value>), quote!(.map(Into::into)))
    } else {
        (quote!(#value), quote!())
    };
    let items = quote!(impl IntoIterator<Item = #item>);
    let (parameter, expression, note) = match (field.shape, owner) {
        (Shape::Single, StructKind::Document) => (item, quote!(value), ""),
        (Shape::Single, _) if converts => (item, quote!(Some(value.into())), ""),
        (Shape::Single, _) => (item, quote!(Some(value)), ""),
        (Shape::Indexed, StructKind::Row) => {
            let index = if field.facts.over.len() == 2 { quote!((u32, u32)) } else { quote!(u32) };
            let cells = quote!(impl IntoIterator<Item = (#index, impl Into<Option<#value>>)>);
            (cells, quote!(value.into_iter().collect()), " from pairs of an index and a value")
        }
        (Shape::Indexed, _) if converts => (
            items,
            quote!(crate::ByIndex::numbered(value.into_iter().map(Into::<#value>::into))),
            ", numbering from 1",
        ),
        (Shape::Indexed, _) => {
            (items, quote!(crate::ByIndex::numbered(value)), ", numbering from 1")
        }
        _ if field.nullable_items => {
            (items, quote!(value.into_iter()#convert.map(Some).collect()), "")
        }
        _ => (items, quote!(value.into_iter()#convert.collect()), ""),
    };
    let (name, method) = (ident(&field.name), format_ident!("with_{}", field.name));
    let doc = doc(&format!("Sets [`{name}`](Self::{name}){note}."));
    quote! {
        #doc
        #[must_use]
        pub fn #method(mut self, value: #parameter) -> Self {
            self.#name = #expression;
            self
        }
    }
}

fn look_up(field: &Field, rust_type: &syn::Type, owner: StructKind) -> Option<TokenStream> {
    let (name, method, element) =
        (ident(&field.name), format_ident!("{}_by_id", field.name), inner_type(rust_type));
    let doc = doc(&format!("The element `{}[id]`.", field.key));
    (field.shape == Shape::Elements && owner != StructKind::Document).then(|| {
        quote! {
            #doc
            pub fn #method(&self, id: u32) -> Option<&#element> {
                crate::lines::element_by_id(&self.#name, id)
            }
        }
    })
}

pub fn of_enum(source: &Enum, item: &syn::ItemEnum) -> TokenStream {
    let (name, words) = (&item.ident, &source.words);
    let variants = item.variants.iter().map(|variant| &variant.ident);
    let expected = format!("one of {}", words.join(", "));
    quote!(crate::value::keywords!(#name, #expected, #(#variants = #words),*);)
}

/// `Links`, for versions whose rows have unique ids.
pub fn links(format: &Format) -> TokenStream {
    let (mut maps, mut builds, mut methods) = (Vec::new(), Vec::new(), Vec::new());
    for table in format.tables() {
        let Some(id) = table.row.field_with_role(Role::Id) else { continue };
        let (rows, row, id_name) =
            (ident(&table.field.name), ident(&table.row.name), ident(&id.name));
        let (stored, asked, key, borrow) = match id.value == ValueType::Plain("Text".into()) {
            true => (quote!(&'a str), quote!(&str), quote!(row.#id_name.as_deref()?), quote!(id)),
            false => (quote!(u64), quote!(u64), quote!(row.#id_name?), quote!(&id)),
        };
        maps.push(quote!(#rows: std::collections::HashMap<#stored, &'a #row>));
        builds.push(
            quote!(#rows: self.#rows.iter().rev().filter_map(|row| Some((#key, row))).collect()),
        );
        let method = ident(table.field.name.trim_end_matches('s'));
        let about = doc(&format!("The first {} row with this `{}`.", table.prefix, id.key));
        methods.push(quote! {
            #about
            pub fn #method(&self, id: #asked) -> Option<&'a #row> {
                self.#rows.get(#borrow).copied()
            }
        });
        for source in format.tables() {
            for field in
                source.row.fields.iter().filter(|f| f.facts.target.as_deref() == Some(table.prefix))
            {
                let (follow, from, refs) =
                    (format_ident!("{rows}_of"), ident(&source.row.name), ident(&field.name));
                let about = doc(&format!(
                    "The rows that `{}` names. An id that no row has is skipped.",
                    field.key
                ));
                methods.push(quote! {
                    #about
                    pub fn #follow(&self, row: &#from) -> impl Iterator<Item = &'a #row> {
                        row.#refs.iter().filter_map(|id| self.#method(*id))
                    }
                });
            }
        }
    }
    if maps.is_empty() {
        return quote!();
    }
    quote! {
        /// The rows of a document by id. Made by [`MzTab::links`].
        #[derive(Clone, Debug)]
        pub struct Links<'a> { #(#maps),* }
        impl<'a> Links<'a> { #(#methods)* }
        impl MzTab {
            /// Indexes the rows, to look them up by id and follow references between tables.
            pub fn links(&self) -> Links<'_> {
                Links { #(#builds),* }
            }
        }
    }
}
