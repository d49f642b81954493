//! Text, numbers and list items that may be `null`.

use std::fmt::Write;

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serializer};

use super::{ParseError, Syntax, Value, is_null};

impl Value for String {
    const IS_TEXT: bool = true;

    #[inline]
    fn parse(text: &str, _: Syntax) -> Result<Self, ParseError> {
        Ok(text.to_owned())
    }
    #[inline]
    fn assign(&mut self, text: &str, _: Syntax) -> Result<(), ParseError> {
        text.clone_into(self);
        Ok(())
    }
    #[inline]
    fn write(&self, _: Syntax, out: &mut String) {
        out.push_str(self);
    }
    json_by_serde!();
}

/// Reads an integer, also where a float was printed in its place: `2.0`, `1e+05`.
#[inline]
fn parse_whole<T: std::str::FromStr + TryFrom<i64>>(
    text: &str,
    expected: &'static str,
) -> Result<T, ParseError> {
    /// Up to here every integer is exactly an `f64`.
    const EXACT: f64 = (1_u64 << 53) as f64;
    text.parse().or_else(|_| {
        let whole =
            fast_float2::parse::<f64, _>(text).ok().filter(|n| n.fract() == 0.0 && n.abs() < EXACT);
        whole
            .and_then(|number| T::try_from(number as i64).ok())
            .ok_or(ParseError::expected(expected))
    })
}

macro_rules! integer {
    ($type:ty, $expected:literal) => {
        impl Value for $type {
            #[inline]
            fn parse(text: &str, _: Syntax) -> Result<Self, ParseError> {
                parse_whole(text, $expected)
            }
            #[inline]
            fn write(&self, _: Syntax, out: &mut String) {
                out.push_str(itoa::Buffer::new().format(*self));
            }
            json_by_serde!();
        }
    };
}

integer!(i64, "a whole number");
integer!(u64, "a whole number from 0 up");

impl Value for bool {
    fn parse(text: &str, _: Syntax) -> Result<Self, ParseError> {
        match text {
            "0" => Ok(false),
            "1" => Ok(true),
            _ => Err(ParseError::expected("0 or 1")),
        }
    }
    fn write(&self, _: Syntax, out: &mut String) {
        out.push(if *self { '1' } else { '0' });
    }
    json_by_serde!();
}

impl Value for f64 {
    #[inline]
    fn parse(text: &str, _: Syntax) -> Result<Self, ParseError> {
        match fast_float2::parse::<f64, _>(text) {
            Ok(number)
                if number.is_infinite() && text.ends_with(|c: char| !c.is_ascii_alphabetic()) =>
            {
                Err(ParseError::expected("a number within the range of 64-bit floats"))
            }
            Ok(number) => Ok(number),
            Err(_) => Err(ParseError::expected("a number")),
        }
    }

    #[inline]
    fn write(&self, syntax: Syntax, out: &mut String) {
        if !self.is_finite() {
            return out.push_str(if self.is_nan() {
                "NaN"
            } else if *self > 0.0 {
                "INF"
            } else {
                "-INF"
            });
        }
        let mut buffer = zmij::Buffer::new();
        let text = buffer.format_finite(*self);
        if syntax.scientific || (1e-4..1e15).contains(&self.abs()) || !text.contains('e') {
            out.push_str(text.strip_suffix(".0").unwrap_or(text));
        } else {
            // `Display` gives the same digits without an exponent, and cannot fail on a string.
            let _ = write!(out, "{self}");
        }
    }

    #[inline]
    fn to_json<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match *self {
            number if number.is_finite() => serializer.serialize_f64(number),
            f64::INFINITY => serializer.serialize_str("Infinity"),
            f64::NEG_INFINITY => serializer.serialize_str("-Infinity"),
            _ => serializer.serialize_str("NaN"),
        }
    }

    fn from_json<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        #[derive(Deserialize)]
        #[serde(untagged, expecting = "a number, or \"NaN\"")]
        enum Number {
            Plain(f64),
            Named(String),
        }
        match Number::deserialize(deserializer)? {
            Number::Plain(number) => Ok(number),
            Number::Named(text) => Self::parse(&text, Syntax::PLAIN).map_err(D::Error::custom),
        }
    }
}

/// An item of a list that may be `null`.
impl<T: Value> Value for Option<T> {
    const IS_TEXT: bool = T::IS_TEXT;

    #[inline]
    fn parse(text: &str, syntax: Syntax) -> Result<Self, ParseError> {
        let mut item = None;
        item.assign(text, syntax).map(|()| item)
    }

    #[inline]
    fn assign(&mut self, text: &str, syntax: Syntax) -> Result<(), ParseError> {
        crate::cells::read_single(self, Some(text).filter(|t| !t.is_empty() && !is_null(t)), syntax)
    }

    #[inline]
    fn write(&self, syntax: Syntax, out: &mut String) {
        match self {
            Some(value) => value.write(syntax, out),
            None => out.push_str("null"),
        }
    }

    #[inline]
    fn to_json<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Some(value) => value.to_json(serializer),
            // The standard's lists of strings admit no null.
            None if T::IS_TEXT => serializer.serialize_str("null"),
            None => serializer.serialize_none(),
        }
    }

    fn from_json<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        if !T::IS_TEXT {
            return crate::json::single::deserialize(deserializer);
        }
        let text = Option::<String>::deserialize(deserializer)?.unwrap_or_default();
        Self::parse(&text, Syntax::PLAIN).map_err(D::Error::custom)
    }
}
