//! The types of single values, with their text and JSON forms.

/// Gives a type that implements serde's traits the JSON methods of [`Value`].
macro_rules! json_by_serde {
    () => {
        #[inline]
        fn to_json<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
            serde::Serialize::serialize(self, serializer)
        }
        fn from_json<'de, D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
            serde::Deserialize::deserialize(deserializer)
        }
    };
}

/// Implements `Display` and `FromStr` as the text form of a [`Value`].
macro_rules! text_traits {
    ($type:ty, $syntax:expr) => {
        impl std::fmt::Display for $type {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                let mut text = String::new();
                $crate::value::Value::write(self, $syntax, &mut text);
                f.pad(&text)
            }
        }
        impl std::str::FromStr for $type {
            type Err = $crate::ParseError;
            fn from_str(text: &str) -> Result<Self, Self::Err> {
                $crate::value::Value::parse($crate::value::trim(text), $syntax)
            }
        }
    };
    ($type:ty) => {
        $crate::value::text_traits!($type, $crate::value::Syntax::PLAIN);
    };
}

/// Implements [`Value`] for an enum of words.
macro_rules! keywords {
    ($type:ident, $expected:literal, $($variant:ident = $word:literal),+) => {
        impl $crate::value::Value for $type {
            fn parse(text: &str, _: $crate::value::Syntax) -> Result<Self, $crate::ParseError> {
                $(if text.eq_ignore_ascii_case($word) {
                    return Ok(Self::$variant);
                })+
                Err($crate::ParseError::expected($expected))
            }
            fn write(&self, _: $crate::value::Syntax, out: &mut String) {
                out.push_str(match self { $(Self::$variant => $word,)+ });
            }
            $crate::value::json_by_serde!();
        }
        $crate::value::text_traits!($type);
    };
}

pub(crate) use {json_by_serde, keywords, text_traits};

pub(crate) mod list;
pub(crate) mod metadata;
pub(crate) mod modification;
pub(crate) mod modification_text;
pub(crate) mod parameter;
pub(crate) mod parameter_text;
pub(crate) mod reference;
mod scalar;
pub(crate) mod typed;

use std::fmt;

use modification::MAX_PARTS;
use parameter_text::MAX_NESTING;
use serde::{Deserializer, Serializer};

/// How values are spelt in one field.
#[derive(Clone, Copy, Debug)]
pub struct Syntax {
    /// The key that references name, such as `sample`.
    pub target: &'static str,
    /// What joins the items of a list.
    pub separator: char,
    /// Whether very large and small numbers are written with an exponent.
    pub scientific: bool,
    /// Whether a parameter's value may be a parameter, which is then written without quotes.
    pub nested: bool,
}

impl Syntax {
    /// For values that are neither references nor lists.
    pub const PLAIN: Self = Self::new("", '|');

    /// For a parameter that may hold another.
    pub const NESTED: Self = Self::PLAIN.with_nested(true);

    /// For a spectrum outside any field.
    pub(crate) const SPECTRUM: Self = Self::new("ms_run", '|');

    /// With plain decimal numbers.
    pub const fn new(target: &'static str, separator: char) -> Self {
        Self { target, separator, scientific: false, nested: false }
    }

    /// Sets whether a parameter's value may be a parameter.
    #[must_use]
    pub const fn with_nested(self, nested: bool) -> Self {
        Self { nested, ..self }
    }
}

/// A type that a cell or a metadata value can have.
pub trait Value: Sized {
    /// Whether its JSON form is an object, which can take an `id` member.
    const IS_OBJECT: bool = false;
    /// Whether it is free text, which may hold anything, the separator of a list too.
    const IS_TEXT: bool = false;

    /// Reads trimmed text.
    fn parse(text: &str, syntax: Syntax) -> Result<Self, ParseError>;

    /// Like [`parse`](Self::parse), reusing the buffers of `self`.
    #[inline]
    fn assign(&mut self, text: &str, syntax: Syntax) -> Result<(), ParseError> {
        *self = Self::parse(text, syntax)?;
        Ok(())
    }

    /// Appends the canonical text.
    fn write(&self, syntax: Syntax, out: &mut String);

    /// The trimmed items of a list of such values.
    #[inline]
    fn split(text: &str, syntax: Syntax) -> impl Iterator<Item = &str> {
        list::Items::plain(text, syntax.separator)
    }

    /// Writes the JSON form.
    fn to_json<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error>;
    /// Reads the JSON form.
    fn from_json<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error>;
}

/// Text is not a value of the type asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ParseError {
    cause: Cause,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Cause {
    Expected(&'static str),
    TooDeep,
    TooManyModifications,
}

impl ParseError {
    pub(crate) const TOO_DEEP: Self = Self { cause: Cause::TooDeep };
    pub(crate) const TOO_MANY_MODIFICATIONS: Self = Self { cause: Cause::TooManyModifications };

    /// For text that is not `what`, such as `a number`.
    pub const fn expected(what: &'static str) -> Self {
        Self { cause: Cause::Expected(what) }
    }

    /// Whether the text was refused for nesting brackets too deeply.
    pub fn is_too_deep(&self) -> bool {
        self.cause == Cause::TooDeep
    }

    /// Whether the text was refused for its depth or its size, and not for its form.
    pub fn is_past_a_limit(&self) -> bool {
        !matches!(self.cause, Cause::Expected(_))
    }
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.cause {
            Cause::Expected(what) => write!(f, "expected {what}"),
            Cause::TooDeep => {
                write!(f, "parameters are nested past the limit of {MAX_NESTING} levels")
            }
            Cause::TooManyModifications => {
                write!(f, "there are more modifications and sites than the limit of {MAX_PARTS}")
            }
        }
    }
}

impl std::error::Error for ParseError {}

/// Whether the text is `null`, in any case.
#[inline]
pub fn is_null(text: &str) -> bool {
    text.eq_ignore_ascii_case("null")
}

/// Removes surrounding white space, at no cost where there is none.
#[inline]
pub fn trim(text: &str) -> &str {
    match text.as_bytes() {
        [b'!'..=b'~'] | [b'!'..=b'~', .., b'!'..=b'~'] => text,
        _ => text.trim(),
    }
}
