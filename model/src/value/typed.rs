//! From a field's kind to the parser of its values, for code that works from the field tables.

use super::list::Items;
use super::modification_text::are_plain_modifications;
use super::reference::split_spectrum_reference;
use super::{ParseError, Syntax, Value, is_null};
use crate::spec::{Field, Kind, Shape};
use crate::{
    ColumnUnit, Datatype, Modifications, Parameter, PublicationItem, SpectrumReference,
    TextOrParameter,
};

/// One value, of whichever [`Kind`] its field has. Made by [`Field::parse`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum TypedValue<'a> {
    /// Text.
    Text(&'a str),
    /// A whole number.
    Integer(i64),
    /// The id of a row.
    RowId(u64),
    /// A number.
    Number(f64),
    /// `0` or `1`.
    Boolean(bool),
    /// One of the field's words, as the standard spells it.
    Keyword(&'static str),
    /// The index of a metadata element.
    Reference(u32),
    /// A parameter.
    Parameter(Parameter),
    /// Text or a parameter.
    TextOrParameter(TextOrParameter),
    /// The datatype of a study variable group.
    Datatype(Datatype),
    /// A spectrum in a run.
    SpectrumReference(SpectrumReference),
    /// An identifier of a publication.
    PublicationItem(PublicationItem),
    /// The unit of a column.
    ColumnUnit(ColumnUnit),
    /// All modifications of a row.
    Modifications(Modifications),
}

impl Field {
    /// The items of a list, or the one value of any other field. A `null` item is `None`.
    ///
    /// ```
    /// use mztab_model::{TypedValue, Version};
    ///
    /// let molecules = Version::V2_1.spec().table("SML").unwrap();
    /// let masses = molecules.column("theoretical_neutral_mass").unwrap();
    /// let items: Vec<_> = masses.items("180.06 | null").collect();
    /// assert_eq!(items, [Some("180.06"), None]);
    /// assert_eq!(masses.parse("180.06")?, TypedValue::Number(180.06));
    /// # Ok::<(), mztab_model::ParseError>(())
    /// ```
    #[inline]
    pub fn items<'a>(&self, text: &'a str) -> impl Iterator<Item = Option<&'a str>> + use<'a> {
        let items = match (self.shape, self.kind) {
            (Shape::List(_), Kind::Parameter) => Items::outside_brackets(text, b'|'),
            (Shape::List(_), Kind::Reference) => Items::references(text),
            (Shape::List(separator), _) => Items::plain(text, separator),
            _ => Items::whole(text),
        };
        let may_be_null = self.nullable_items;
        items.map(move |item| {
            let is_null_item = may_be_null && (item.is_empty() || is_null(item));
            if is_null_item { None } else { Some(item) }
        })
    }

    /// Reads one of its [`items`](Self::items).
    ///
    /// # Errors
    /// If the text is no value of the field's kind.
    #[inline]
    pub fn parse<'a>(&self, item: &'a str) -> Result<TypedValue<'a>, ParseError> {
        let syntax = self.syntax();
        Ok(match self.kind {
            Kind::Text | Kind::Element => TypedValue::Text(item),
            Kind::Integer => TypedValue::Integer(Value::parse(item, syntax)?),
            Kind::RowId => TypedValue::RowId(Value::parse(item, syntax)?),
            Kind::Number => TypedValue::Number(Value::parse(item, syntax)?),
            Kind::Boolean => TypedValue::Boolean(Value::parse(item, syntax)?),
            Kind::Keyword(words) => TypedValue::Keyword(find_keyword(item, words)?),
            Kind::Reference => TypedValue::Reference(Value::parse(item, syntax)?),
            Kind::Parameter => TypedValue::Parameter(Value::parse(item, syntax)?),
            Kind::TextOrParameter => TypedValue::TextOrParameter(Value::parse(item, syntax)?),
            Kind::Datatype => TypedValue::Datatype(Value::parse(item, syntax)?),
            Kind::SpectrumReference => TypedValue::SpectrumReference(Value::parse(item, syntax)?),
            Kind::PublicationItem => TypedValue::PublicationItem(Value::parse(item, syntax)?),
            Kind::ColumnUnit => TypedValue::ColumnUnit(Value::parse(item, syntax)?),
            Kind::Modifications => TypedValue::Modifications(Value::parse(item, syntax)?),
        })
    }

    /// Whether a typed row or typed metadata would take a whole cell or value.
    ///
    /// # Errors
    /// With the fault of the first item that it would not take.
    pub fn check(&self, text: &str) -> Result<(), ParseError> {
        if self.kind == Kind::Text {
            return Ok(());
        }
        for item in self.items(text).flatten() {
            // Every row has another spectrum, whose id is not worth a copy.
            if self.kind == Kind::SpectrumReference {
                split_spectrum_reference(item, self.syntax().target)?;
            } else if self.kind != Kind::Modifications || !are_plain_modifications(item) {
                self.parse(item)?;
            }
        }
        Ok(())
    }

    /// The text that writing gives a value of this field, with plain decimals for a number.
    pub fn canonical_text(&self, value: &TypedValue<'_>) -> String {
        let syntax = self.syntax();
        let mut text = String::new();
        let out = &mut text;
        match value {
            TypedValue::Text(value) | TypedValue::Keyword(value) => out.push_str(value),
            TypedValue::Integer(value) => value.write(syntax, out),
            TypedValue::RowId(value) => value.write(syntax, out),
            TypedValue::Number(value) => value.write(syntax, out),
            TypedValue::Boolean(value) => value.write(syntax, out),
            TypedValue::Reference(value) => value.write(syntax, out),
            TypedValue::Parameter(value) => value.write(syntax, out),
            TypedValue::TextOrParameter(value) => value.write(syntax, out),
            TypedValue::Datatype(value) => value.write(syntax, out),
            TypedValue::SpectrumReference(value) => value.write(syntax, out),
            TypedValue::PublicationItem(value) => value.write(syntax, out),
            TypedValue::ColumnUnit(value) => value.write(syntax, out),
            TypedValue::Modifications(value) => value.write(syntax, out),
        }
        text
    }
}

fn find_keyword(text: &str, words: &[&'static str]) -> Result<&'static str, ParseError> {
    match words.iter().find(|word| word.eq_ignore_ascii_case(text)) {
        Some(word) => Ok(word),
        None => Err(ParseError::expected("one of its keywords")),
    }
}

/// A type that a cell can be read as: that of any field, such as `f64`, `u64` or [`Parameter`], or a
/// `Vec` of one for a list.
///
/// ```
/// use mztab_model::FromCell;
///
/// assert_eq!(i64::from_cell("2.0", None)?, 2);
/// assert_eq!(Vec::<Option<f64>>::from_cell("1.5|null", None)?, [Some(1.5), None]);
/// # Ok::<(), mztab_model::ParseError>(())
/// ```
pub trait FromCell: Sized {
    /// Reads trimmed text. `field` tells what joins a list, and what a reference names.
    ///
    /// # Errors
    /// If the text is no value of this type.
    fn from_cell(text: &str, field: Option<&Field>) -> Result<Self, ParseError>;
}

fn syntax_of(field: Option<&Field>) -> Syntax {
    field.map_or(Syntax::SPECTRUM, Field::syntax)
}

impl<T: Value> FromCell for T {
    #[inline]
    fn from_cell(text: &str, field: Option<&Field>) -> Result<Self, ParseError> {
        T::parse(text, syntax_of(field))
    }
}

impl<T: Value> FromCell for Vec<T> {
    fn from_cell(text: &str, field: Option<&Field>) -> Result<Self, ParseError> {
        let syntax = syntax_of(field);
        T::split(text, syntax).map(|item| T::parse(item, syntax)).collect()
    }
}
