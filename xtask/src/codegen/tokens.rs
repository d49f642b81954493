//! Small pieces of Rust that several emitters need.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

pub fn ident(name: &str) -> Ident {
    format_ident!("{name}")
}

/// The variant that the model's enum of the same name has for this value.
pub fn variant(value: impl std::fmt::Debug) -> Ident {
    format_ident!("{}", format!("{value:?}"))
}

pub fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

/// Doc attributes that print as `/// text`.
pub fn doc(text: &str) -> TokenStream {
    let mut attributes = TokenStream::new();
    for line in text.lines() {
        let line = if line.is_empty() { String::new() } else { format!(" {line}") };
        attributes.extend(quote!(#[doc = #line]));
    }
    attributes
}

/// `T` in `Option<T>` or `Vec<T>`; any other type as it is.
pub fn inner_type(outer: &syn::Type) -> &syn::Type {
    if let syn::Type::Path(path) = outer
        && let Some(last) = path.path.segments.last()
        && let syn::PathArguments::AngleBracketed(arguments) = &last.arguments
        && let Some(syn::GenericArgument::Type(inner)) = arguments.args.first()
    {
        return inner;
    }
    outer
}
