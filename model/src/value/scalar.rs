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
    if let Ok(integer) = text.parse() {
        return Ok(integer);
    }
    if let Ok(number) = fast_float2::parse::<f64, _>(text)
        && number.fract() == 0.0
        && number.abs() < EXACT
        && let Ok(integer) = T::try_from(number as i64)
    {
        return Ok(integer);
    }
    Err(ParseError::expected(expected))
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
        let Ok(number) = fast_float2::parse::<f64, _>(text) else {
            return Err(ParseError::expected("a number"));
        };
        // `INF` is meant to be infinite, and `1e999` is not.
        if number.is_infinite() && !text.ends_with(|last: char| last.is_ascii_alphabetic()) {
            return Err(ParseError::expected("a number within the range of 64-bit floats"));
        }
        Ok(number)
    }

    #[inline]
    fn write(&self, syntax: Syntax, out: &mut String) {
        if !self.is_finite() {
            out.push_str(match *self {
                f64::INFINITY => "INF",
                f64::NEG_INFINITY => "-INF",
                _ => "NaN",
            });
            return;
        }
        let mut buffer = zmij::Buffer::new();
        let text = buffer.format_finite(*self);
        // The range spares most numbers the search.
        let has_exponent = !(1e-4..1e15).contains(&self.abs()) && text.contains('e');
        if has_exponent && !syntax.scientific {
            // `Display` gives the same digits without an exponent, and cannot fail on a string.
            let _ = write!(out, "{self}");
        } else {
            out.push_str(text.strip_suffix(".0").unwrap_or(text));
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
        item.assign(text, syntax)?;
        Ok(item)
    }

    #[inline]
    fn assign(&mut self, text: &str, syntax: Syntax) -> Result<(), ParseError> {
        let value = if text.is_empty() || is_null(text) { None } else { Some(text) };
        crate::cells::read_single(self, value, syntax)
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

#[cfg(test)]
mod tests {
    use super::*;

    fn rewritten(text: &str) -> String {
        let mut out = String::new();
        f64::parse(text, Syntax::PLAIN).unwrap().write(Syntax::PLAIN, &mut out);
        out
    }

    #[test]
    fn a_number_is_written_in_its_shortest_plain_decimals() {
        assert_eq!(
            ["1.50", "2.0", "1e-7", "-inf"].map(rewritten),
            ["1.5", "2", "0.0000001", "-INF"]
        );
        assert!(f64::parse("1e999", Syntax::PLAIN).is_err());
    }

    #[test]
    fn a_float_is_a_whole_number_only_where_that_is_exact() {
        let whole = |text| i64::parse(text, Syntax::PLAIN).ok();
        assert_eq!(
            ["2.0", "1e+05", "2.5", "1e17"].map(whole),
            [Some(2), Some(100_000), None, None]
        );
    }
}
