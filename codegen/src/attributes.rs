//! Parses and checks the `#[mztab(..)]` attributes of a struct's fields.

use proc_macro2::TokenStream;
use quote::quote;
use syn::meta::ParseNestedMeta;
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

/// A field that is no key or column, such as the extras.
pub(crate) struct Part {
    word: &'static str,
    pub(crate) ident: Ident,
}

#[derive(Default)]
pub(crate) struct Described {
    pub(crate) named: Vec<Named>,
    pub(crate) parts: Vec<Part>,
}

impl Described {
    pub(crate) fn part(&self, word: &str) -> Option<&Ident> {
        self.parts.iter().find(|part| part.word == word).map(|part| &part.ident)
    }

    fn add(&mut self, ident: &Ident, settings: Settings, naming: &str) -> Result<()> {
        let Settings { name, part, shape, refs, nested } = settings;
        if let Some(word) = part {
            if name.is_some() || shape.is_some() || refs.is_some() || nested {
                return Err(Error::new_spanned(
                    ident,
                    format!("`{word}` takes no other attribute"),
                ));
            }
            self.parts.push(Part { word, ident: ident.clone() });
            return Ok(());
        }
        let Some(name) = name else {
            let message = format!("this field needs `#[mztab({naming} = \"..\")]`");
            return Err(Error::new_spanned(ident, message));
        };
        if let Some(first) = self.named.iter().find(|field| field.name.value() == name.value()) {
            let message = format!("the field `{}` already has this {naming}", first.ident);
            return Err(Error::new_spanned(name, message));
        }
        let shape = shape.unwrap_or(Shape::Single);
        self.named.push(Named { ident: ident.clone(), name, shape, refs, nested });
        Ok(())
    }
}

pub(crate) fn describe(input: &DeriveInput, grammar: &Grammar) -> Result<Described> {
    let fields = match &input.data {
        Data::Struct(data) if matches!(data.fields, Fields::Named(_)) => &data.fields,
        _ => return Err(Error::new_spanned(&input.ident, "expected a struct with named fields")),
    };
    let mut described = Described::default();
    for field in fields {
        let Some(ident) = &field.ident else { continue };
        let mut settings = Settings::default();
        for attribute in field.attrs.iter().filter(|attribute| attribute.path().is_ident("mztab")) {
            attribute.parse_nested_meta(|meta| settings.take(&meta, grammar, &described))?;
        }
        described.add(ident, settings, grammar.naming)?;
    }
    Ok(described)
}

/// What the attributes of one field say.
#[derive(Default)]
struct Settings {
    name: Option<LitStr>,
    part: Option<&'static str>,
    shape: Option<Shape>,
    refs: Option<LitStr>,
    nested: bool,
}

impl Settings {
    /// Takes one word of an attribute. `before` has the fields above this one.
    fn take(
        &mut self,
        meta: &ParseNestedMeta<'_>,
        grammar: &Grammar,
        before: &Described,
    ) -> Result<()> {
        let among =
            |words: &[&'static str]| words.iter().copied().find(|word| meta.path.is_ident(word));
        if meta.path.is_ident(grammar.naming) {
            self.name = Some(meta.value()?.parse()?);
        } else if meta.path.is_ident("refs") {
            self.refs = Some(meta.value()?.parse()?);
        } else if meta.path.is_ident("nested") {
            self.nested = true;
        } else if let Some(word) = among(grammar.parts) {
            if before.part(word).is_some() {
                return Err(meta.error(format!("only one field can be marked `{word}`")));
            }
            self.part = Some(word);
        } else if let Some(word) = among(grammar.shapes) {
            if self.shape.is_some() {
                let shapes = grammar.shapes.join("`, `");
                return Err(meta.error(format!("a field takes at most one of `{shapes}`")));
            }
            self.shape = Some(parse_shape(word, meta)?);
        } else {
            let known =
                [&[grammar.naming, "refs", "nested"], grammar.shapes, grammar.parts].concat();
            let known = known.join("`, `");
            return Err(meta.error(format!("unknown attribute; expected one of `{known}`")));
        }
        Ok(())
    }
}

fn parse_shape(word: &str, meta: &ParseNestedMeta<'_>) -> Result<Shape> {
    Ok(match word {
        "list" => Shape::List(meta.value()?.parse::<LitChar>()?.value()),
        "indexed" => Shape::Indexed,
        "repeated" => Shape::Repeated,
        _ => Shape::Elements,
    })
}
