//! Expands `#[derive(MetadataFields)]`.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::{DeriveInput, Error, Result};

use crate::attributes::{Grammar, Named, Shape, describe};

const GRAMMAR: Grammar = Grammar {
    naming: "key",
    shapes: &["list", "indexed", "repeated", "elements"],
    parts: &["id", "extras"],
};

pub(crate) fn expand(input: &DeriveInput) -> Result<TokenStream> {
    let fields = describe(input, &GRAMMAR)?;
    let name = &input.ident;
    let mut reads = Vec::new();
    let mut writes = Vec::new();
    for field in &fields.named {
        let Named { ident, name: key, .. } = field;
        let syntax = field.syntax();
        if key.value().contains(['[', ']']) {
            let message = "leave indices out of a key, and mark it `indexed` or `elements`";
            return Err(Error::new_spanned(key, message));
        }
        if key.value().is_empty() && fields.part("id").is_none() {
            let message = "the empty key is an element's own value, so a field must be marked `id`";
            return Err(Error::new_spanned(key, message));
        }
        let shape = match field.shape {
            Shape::Single => "single",
            Shape::List(_) => "list",
            Shape::Indexed => "indexed",
            Shape::Repeated => "repeated",
            Shape::Elements => "elements",
        };
        let method = format_ident!("{shape}");
        reads.push(quote!(#key => line.#method(&mut self.#ident, #syntax),));
        writes.push(quote!(lines.#method(#key, &self.#ident, #syntax);));
    }
    let keys = fields.named.iter().map(|field| &field.ident);
    let idents = keys.chain(fields.parts.iter().map(|part| &part.ident));
    let element = fields.part("id").map(|id| {
        quote! {
            impl support::Element for #name {
                fn id(&self) -> u32 {
                    self.#id
                }
                fn set_id(&mut self, id: u32) {
                    self.#id = id;
                }
            }
        }
    });
    Ok(quote! {
        const _: () = {
            use ::mztab_model::support;
            impl support::MetadataFields for #name {
                fn blank() -> Self {
                    Self { #(#idents: Default::default(),)* }
                }
                fn read_line(&mut self, line: support::LineReader<'_>) -> Result<(), ::mztab_model::ParseError> {
                    match line.key() {
                        #(#reads)*
                        _ => line.unknown(),
                    }
                }
                fn write_lines(&self, lines: &mut support::LineWriter) {
                    #(#writes)*
                }
            }
            #element
        };
    })
}
