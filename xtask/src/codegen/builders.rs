//! What makes the generated structs pleasant by hand: constructors, `with_` methods and look-ups.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::tokens::{doc, ident, inner_type};
use super::types::RustStruct;
use crate::schema::{Field, Kind, Shape, StructKind};

pub fn emit(item: &RustStruct<'_>) -> TokenStream {
    let name = ident(&item.source.name);
    let owner = item.source.kind;
    let mut methods = method_of_kind(owner);
    for (field, rust_field) in &item.fields {
        methods.extend(setter(field, &rust_field.ty, owner));
        if field.shape == Shape::Elements && owner != StructKind::Document {
            methods.extend(look_up(field, &rust_field.ty));
        }
    }
    let default = default_with_values(item);
    let row = (owner == StructKind::Row).then(|| quote!(impl crate::Row for #name {}));
    quote!(impl #name { #methods } #default #row)
}

fn method_of_kind(kind: StructKind) -> TokenStream {
    match kind {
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
        _ => TokenStream::new(),
    }
}

/// `Default`, for a struct that cannot derive it.
fn default_with_values(item: &RustStruct<'_>) -> Option<TokenStream> {
    let mut values = Vec::new();
    for field in &item.source.fields {
        if let Some(text) = &field.default {
            let name = ident(&field.name);
            values.push(quote!(#name: Some(#text.to_owned())));
        }
    }
    if values.is_empty() {
        return None;
    }
    let name = ident(&item.source.name);
    Some(quote! {
        impl Default for #name {
            fn default() -> Self {
                Self { #(#values,)* ..crate::lines::MetadataFields::blank() }
            }
        }
    })
}

/// How a `with_` method takes its argument, which is called `value`.
struct Argument {
    rust_type: TokenStream,
    /// Makes the field's value of it.
    expression: TokenStream,
    /// What the method's doc says of it.
    note: &'static str,
}

fn setter(field: &Field, rust_type: &syn::Type, owner: StructKind) -> TokenStream {
    let Argument { rust_type, expression, note } = argument(field, rust_type, owner);
    let name = ident(&field.name);
    let method = format_ident!("with_{name}");
    let about = doc(&format!("Sets [`{name}`](Self::{name}){note}."));
    quote! {
        #about
        #[must_use]
        pub fn #method(mut self, value: #rust_type) -> Self {
            self.#name = #expression;
            self
        }
    }
}

fn argument(field: &Field, rust_type: &syn::Type, owner: StructKind) -> Argument {
    let mut value = inner_type(rust_type);
    if field.nullable_items {
        value = inner_type(value);
    }
    // For anything but text, `Into` would keep the compiler from inferring the type of a literal.
    let converts = matches!(field.kind(), Some(Kind::Text | Kind::TextOrParameter));
    let item = if converts { quote!(impl Into<#value>) } else { quote!(#value) };
    let items = quote!(impl IntoIterator<Item = #item>);

    match (field.shape, owner) {
        (Shape::Single, _) => {
            let expression = match owner {
                StructKind::Document => quote!(value),
                _ if converts => quote!(Some(value.into())),
                _ => quote!(Some(value)),
            };
            Argument { rust_type: item, expression, note: "" }
        }
        (Shape::Indexed, StructKind::Row) => {
            let index = if field.facts.over.len() == 2 { quote!((u32, u32)) } else { quote!(u32) };
            Argument {
                rust_type: quote!(impl IntoIterator<Item = (#index, impl Into<Option<#value>>)>),
                expression: quote!(value.into_iter().collect()),
                note: " from pairs of an index and a value",
            }
        }
        (Shape::Indexed, _) => {
            let values = if converts {
                quote!(value.into_iter().map(Into::<#value>::into))
            } else {
                quote!(value)
            };
            let expression = quote!(crate::ByIndex::numbered(#values));
            Argument { rust_type: items, expression, note: ", numbering from 1" }
        }
        _ => {
            let convert = converts.then(|| quote!(.map(Into::into)));
            let wrap = field.nullable_items.then(|| quote!(.map(Some)));
            let expression = quote!(value.into_iter() #convert #wrap .collect());
            Argument { rust_type: items, expression, note: "" }
        }
    }
}

fn look_up(field: &Field, rust_type: &syn::Type) -> TokenStream {
    let name = ident(&field.name);
    let method = format_ident!("{name}_by_id");
    let element = inner_type(rust_type);
    let about = doc(&format!("The element `{}[id]`.", field.key));
    quote! {
        #about
        pub fn #method(&self, id: u32) -> Option<&#element> {
            crate::lines::element_by_id(&self.#name, id)
        }
    }
}
