//! Expands `#[derive(TableRow)]`.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{DeriveInput, Error, Result};

use crate::attributes::{Grammar, Shape, describe};

const GRAMMAR: Grammar = Grammar {
    naming: "column",
    shapes: &["list", "indexed"],
    parts: &["opt", "comments", "extras"],
};

pub(crate) fn expand(input: &DeriveInput) -> Result<TokenStream> {
    let fields = describe(input, &GRAMMAR)?;
    let name = &input.ident;
    let (mut reads, mut visits, mut groups) = (Vec::new(), Vec::new(), Vec::new());
    for (ordinal, field) in fields.named.iter().enumerate() {
        let (ident, syntax) = (&field.ident, field.syntax());
        if field.name.value().contains("[n]") != (field.shape == Shape::Indexed) {
            let message = "a column is `indexed` exactly when its name holds `[n]`";
            return Err(Error::new_spanned(&field.name, message));
        }
        let (read, visit) = match field.shape {
            Shape::List(_) => (quote!(read_list(&mut self.#ident, text, #syntax)), quote!(list)),
            Shape::Indexed => {
                groups.push(quote!(visit(#ordinal, &mut self.#ident);));
                (quote!(read_indexed(&mut self.#ident, index, text, #syntax)), quote!(indexed))
            }
            _ => (quote!(read_single(&mut self.#ident, text, #syntax)), quote!(single)),
        };
        reads.push(quote!(#ordinal => support::#read,));
        visits.push(quote!(#ordinal => visitor.#visit(&self.#ident, #syntax),));
    }
    let part = |word: &str| {
        let message = format!("a row needs a field marked `#[mztab({word})]`");
        fields.part(word).ok_or_else(|| Error::new_spanned(name, message))
    };
    let (opt, comments, extras) = (part("opt")?, part("comments")?, part("extras")?);
    let columns = fields.named.iter().map(|field| &field.name);
    Ok(quote! {
        const _: () = {
            use ::mztab_model::support;
            #[allow(unused_variables)]
            impl support::TableRow for #name {
                const COLUMNS: &'static [&'static str] = &[#(#columns),*];
                #[inline]
                fn read_cell(&mut self, field: usize, index: support::Index, text: Option<&str>) -> Result<(), ::mztab_model::ParseError> {
                    match field {
                        #(#reads)*
                        _ => Ok(()),
                    }
                }
                #[inline]
                fn visit_field(&self, field: usize, visitor: &mut impl support::FieldVisitor) {
                    match field {
                        #(#visits)*
                        _ => {}
                    }
                }
                #[inline]
                fn visit_groups(&mut self, mut visit: impl FnMut(usize, &mut dyn support::IndexedCells)) {
                    let visit = &mut visit;
                    #(#groups)*
                }
                fn parts(&self) -> (&::mztab_model::NamedCells, &[::mztab_model::Comment], &::mztab_model::RowExtras) {
                    (&self.#opt, &self.#comments, &self.#extras)
                }
                fn parts_mut(&mut self) -> (&mut ::mztab_model::NamedCells, &mut Vec<::mztab_model::Comment>, &mut ::mztab_model::RowExtras) {
                    (&mut self.#opt, &mut self.#comments, &mut self.#extras)
                }
            }
        };
    })
}
