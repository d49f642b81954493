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
    let mut reads = Vec::new();
    let mut visits = Vec::new();
    let mut groups = Vec::new();
    for (slot, field) in fields.named.iter().enumerate() {
        if field.name.value().contains("[n]") != (field.shape == Shape::Indexed) {
            let message = "a column is `indexed` exactly when its name holds `[n]`";
            return Err(Error::new_spanned(&field.name, message));
        }
        let ident = &field.ident;
        let syntax = field.syntax();
        match field.shape {
            Shape::List(_) => {
                reads.push(quote!(#slot => support::read_list(&mut self.#ident, text, #syntax),));
                visits.push(quote!(#slot => visitor.list(&self.#ident, #syntax),));
            }
            Shape::Indexed => {
                reads.push(
                    quote!(#slot => support::read_indexed(&mut self.#ident, index, text, #syntax),),
                );
                visits.push(quote!(#slot => visitor.indexed(&self.#ident, #syntax),));
                groups.push(quote!(visit(#slot, &mut self.#ident);));
            }
            _ => {
                reads.push(quote!(#slot => support::read_single(&mut self.#ident, text, #syntax),));
                visits.push(quote!(#slot => visitor.single(&self.#ident, #syntax),));
            }
        }
    }
    let part = |word: &str| {
        let message = format!("a row needs a field marked `#[mztab({word})]`");
        fields.part(word).ok_or_else(|| Error::new_spanned(name, message))
    };
    let opt = part("opt")?;
    let comments = part("comments")?;
    let extras = part("extras")?;
    let columns = fields.named.iter().map(|field| &field.name);
    Ok(quote! {
        const _: () = {
            use ::mztab_model::{Comment, NamedCells, RowExtras, support};
            #[allow(unused_variables)]
            impl support::TableRow for #name {
                const COLUMNS: &'static [&'static str] = &[#(#columns),*];
                #[inline]
                fn read_cell(&mut self, slot: usize, index: support::Index, text: Option<&str>) -> Result<(), ::mztab_model::ParseError> {
                    match slot {
                        #(#reads)*
                        _ => Ok(()),
                    }
                }
                #[inline]
                fn visit_field(&self, slot: usize, visitor: &mut impl support::FieldVisitor) {
                    match slot {
                        #(#visits)*
                        _ => {}
                    }
                }
                #[inline]
                fn visit_groups(&mut self, mut visit: impl FnMut(usize, &mut dyn support::IndexedCells)) {
                    let visit = &mut visit;
                    #(#groups)*
                }
                fn parts(&self) -> (&NamedCells, &[Comment], &RowExtras) {
                    (&self.#opt, &self.#comments, &self.#extras)
                }
                fn parts_mut(&mut self) -> (&mut NamedCells, &mut Vec<Comment>, &mut RowExtras) {
                    (&mut self.#opt, &mut self.#comments, &mut self.#extras)
                }
            }
        };
    })
}
