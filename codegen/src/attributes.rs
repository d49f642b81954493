//! Parses and checks the `#[mztab(..)]` attributes of a struct's fields.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Data, DeriveInput, Error, Fields, Ident, LitChar, LitStr, Result};

/// What one derive accepts.
pub(crate) struct Grammar {
    /// The word that names a field in the file: `key` or `column`.
    pub(crate) naming: &'static str,
    pub(crate) shapes: &'static [&'static str],
    /// Words that mark a field which is no key or column.
    pub(crate) parts: &'static [&'static str],
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Shape {
    Single,
    List(char),
    Indexed,
    Repeated,
    Elements,
}

/// A field that stands for a key or column.
pub(crate) struct Named {
    pub(crate) ident: Ident,
    pub(crate) name: LitStr,
    pub(crate) shape: Shape,
    refs: Option<LitStr>,
    nested: bool,
}

impl Named {
    /// The constant that tells a value how it is spelt in this field.
    pub(crate) fn syntax(&self) -> TokenStream {
        let target = self.refs.as_ref().map(LitStr::value).unwrap_or_default();
        let separator = if let Shape::List(separator) = self.shape { separator } else { '|' };
        let nested = self.nested;
        quote!(support::Syntax::new(#target, #separator).with_nested(#nested))
    }
}

#[derive(Default)]
pub(crate) struct Described {
    pub(crate) named: Vec<Named>,
    pub(crate) parts: Vec<(&'static str, Ident)>,
}

impl Described {
    pub(crate) fn part(&self, word: &str) -> Option<&Ident> {
        self.parts.iter().find(|(part, _)| *part == word).map(|(_, ident)| ident)
    }
}

pub(crate) fn describe(input: &DeriveInput, grammar: &Grammar) -> Result<Described> {
    let fields = match &input.data {
        Data::Struct(data) if matches!(data.fields, Fields::Named(_)) => &data.fields,
        _ => return Err(Error::new_spanned(&input.ident, "expected a struct with named fields")),
    };
    let mut described = Described::default();
    for field in fields {
        if let Some(ident) = &field.ident {
            describe_field(ident, &field.attrs, grammar, &mut described)?;
        }
    }
    Ok(described)
}

fn describe_field(
    ident: &Ident,
    attributes: &[syn::Attribute],
    grammar: &Grammar,
    described: &mut Described,
) -> Result<()> {
    let naming = grammar.naming;
    let (mut name, mut refs, mut part) = (None::<LitStr>, None, None);
    let mut shape = Shape::Single;
    let mut nested = false;
    for attribute in attributes.iter().filter(|attribute| attribute.path().is_ident("mztab")) {
        attribute.parse_nested_meta(|meta| {
            let among =
                |words: &[&'static str]| words.iter().copied().find(|w| meta.path.is_ident(w));
            if meta.path.is_ident(naming) {
                name = Some(meta.value()?.parse()?);
            } else if meta.path.is_ident("refs") {
                refs = Some(meta.value()?.parse()?);
            } else if meta.path.is_ident("nested") {
                nested = true;
            } else if let Some(word) = among(grammar.parts) {
                if described.part(word).is_some() {
                    return Err(meta.error(format!("only one field can be marked `{word}`")));
                }
                part = Some(word);
            } else if let Some(word) = among(grammar.shapes) {
                if shape != Shape::Single {
                    let shapes = grammar.shapes.join("`, `");
                    return Err(meta.error(format!("a field takes at most one of `{shapes}`")));
                }
                shape = match word {
                    "list" => Shape::List(meta.value()?.parse::<LitChar>()?.value()),
                    "indexed" => Shape::Indexed,
                    "repeated" => Shape::Repeated,
                    _ => Shape::Elements,
                };
            } else {
                let known = [&[naming, "refs", "nested"], grammar.shapes, grammar.parts]
                    .concat()
                    .join("`, `");
                return Err(meta.error(format!("unknown attribute; expected one of `{known}`")));
            }
            Ok(())
        })?;
    }
    match (name, part) {
        (Some(name), None) => {
            if let Some(first) = described.named.iter().find(|f| f.name.value() == name.value()) {
                let message = format!("the field `{}` already has this {naming}", first.ident);
                return Err(Error::new_spanned(name, message));
            }
            described.named.push(Named { ident: ident.clone(), name, shape, refs, nested });
        }
        (None, Some(part)) if shape == Shape::Single && refs.is_none() && !nested => {
            described.parts.push((part, ident.clone()));
        }
        (_, Some(part)) => {
            return Err(Error::new_spanned(ident, format!("`{part}` takes no other attribute")));
        }
        (None, None) => {
            let message = format!("this field needs `#[mztab({naming} = \"..\")]`");
            return Err(Error::new_spanned(ident, message));
        }
    }
    Ok(())
}
