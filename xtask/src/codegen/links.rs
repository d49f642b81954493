//! `Links`, which follows references between the tables of a version whose rows have unique ids.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::tokens::{doc, ident};
use crate::schema::{Field, Format, Kind, Role, Table};

pub fn emit(format: &Format) -> TokenStream {
    let mut maps = Vec::new();
    let mut fillings = Vec::new();
    let mut methods = Vec::new();
    for table in format.tables() {
        let Some(id) = table.row.field_with_role(Role::Id) else { continue };
        let rows = ident(&table.field.name);
        let row = ident(&table.row.name);
        let IdType { stored, of_row, .. } = IdType::of(id);
        maps.push(quote!(#rows: std::collections::HashMap<#stored, &'a #row>));
        // In reverse, so that the first row with an id is the one that stays.
        fillings.push(
            quote!(#rows: self.#rows.iter().rev().filter_map(|row| Some((#of_row, row))).collect()),
        );
        methods.push(look_up(table, id));
        methods.extend(followers(format, table));
    }
    if maps.is_empty() {
        return TokenStream::new();
    }
    quote! {
        /// The rows of a document by id. Made by [`MzTab::links`].
        #[derive(Clone, Debug)]
        pub struct Links<'a> { #(#maps),* }
        impl<'a> Links<'a> { #(#methods)* }
        impl MzTab {
            /// Indexes the rows, to look them up by id and follow references between tables.
            pub fn links(&self) -> Links<'_> {
                Links { #(#fillings),* }
            }
        }
    }
}

/// The code that differs between ids of text and ids that are numbers.
struct IdType {
    stored: TokenStream,
    asked: TokenStream,
    /// The key of a `row`, and that of an `id` that is asked for.
    of_row: TokenStream,
    of_asked: TokenStream,
}

impl IdType {
    fn of(id: &Field) -> Self {
        let name = ident(&id.name);
        if id.kind() == Some(Kind::Text) {
            let of_row = quote!(row.#name.as_deref()?);
            Self { stored: quote!(&'a str), asked: quote!(&str), of_row, of_asked: quote!(id) }
        } else {
            let of_row = quote!(row.#name?);
            Self { stored: quote!(u64), asked: quote!(u64), of_row, of_asked: quote!(&id) }
        }
    }
}

fn look_up_name(table: Table<'_>) -> Ident {
    ident(table.field.name.trim_end_matches('s'))
}

fn look_up(table: Table<'_>, id: &Field) -> TokenStream {
    let method = look_up_name(table);
    let rows = ident(&table.field.name);
    let row = ident(&table.row.name);
    let IdType { asked, of_asked, .. } = IdType::of(id);
    let about = doc(&format!("The first {} row with this `{}`.", table.prefix, id.key));
    quote! {
        #about
        pub fn #method(&self, id: #asked) -> Option<&'a #row> {
            self.#rows.get(#of_asked).copied()
        }
    }
}

/// A method for each column that refers to rows of `target`.
fn followers(format: &Format, target: Table<'_>) -> Vec<TokenStream> {
    let method = format_ident!("{}_of", target.field.name);
    let look_up = look_up_name(target);
    let row = ident(&target.row.name);
    let mut methods = Vec::new();
    for source in format.tables() {
        for field in &source.row.fields {
            if field.facts.target.as_deref() != Some(target.prefix) {
                continue;
            }
            let from = ident(&source.row.name);
            let ids = ident(&field.name);
            let key = &field.key;
            let about =
                doc(&format!("The rows that `{key}` names. An id that no row has is skipped."));
            methods.push(quote! {
                #about
                pub fn #method(&self, row: &#from) -> impl Iterator<Item = &'a #row> {
                    row.#ids.iter().filter_map(|id| self.#look_up(*id))
                }
            });
        }
    }
    methods
}
