//! The notation `[label, accession, name, value]`, read without allocating.

use std::borrow::Cow;

use super::list::may_precede_opening_quote;
use super::{ParseError, trim};

/// How deeply brackets may nest inside a parameter.
pub const MAX_NESTING: usize = 32;

const CURLY_QUOTES: [char; 2] = ['“', '”'];
const NOT_A_PARAMETER: ParseError =
    ParseError::expected("a parameter, [label, accession, name, value]");
const TOO_MANY_FIELDS: ParseError = ParseError::expected(
    "a parameter of four fields, with quotes round a name or value that holds a comma",
);

/// A parameter as it stands in a file. Its fields are without their quotes.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ParameterText<'a> {
    /// The label of the vocabulary.
    pub label: Cow<'a, str>,
    /// The term's accession.
    pub accession: Cow<'a, str>,
    /// The term's name.
    pub name: Cow<'a, str>,
    /// The value.
    pub value: Cow<'a, str>,
    /// How many fields were written: 3, 4, or 5 with the last one empty.
    pub field_count: usize,
    /// Whether a field was in typographic quotes.
    pub has_curly_quotes: bool,
    /// Whether the value was in quotes, which make it plain text.
    pub is_value_quoted: bool,
    /// Whether the text could be cut into four fields in another way too.
    pub is_doubtful: bool,
}

impl<'a> ParameterText<'a> {
    /// Reads trimmed text.
    ///
    /// # Errors
    /// If it is not in brackets, has too few or too many fields, or is nested too deeply.
    pub fn parse(text: &'a str) -> Result<Self, ParseError> {
        let inside = text.strip_prefix('[').and_then(|text| text.strip_suffix(']'));
        let mut rest = Some(inside.ok_or(NOT_A_PARAMETER)?);
        let mut parsed = Self::default();
        let mut from_name = "";
        let mut from_value = "";
        while let Some(text) = rest {
            let field = FieldText::read(text)?;
            match parsed.field_count {
                0 => parsed.label = field.content,
                1 => parsed.accession = field.content,
                2 => {
                    parsed.name = field.content;
                    from_name = text;
                }
                3 => {
                    parsed.value = field.content;
                    parsed.is_value_quoted = field.quotes != Quotes::None;
                    from_value = text;
                }
                4 if field.content.is_empty() => {}
                _ => return Err(TOO_MANY_FIELDS),
            }
            parsed.has_curly_quotes |= field.quotes == Quotes::Curly;
            parsed.field_count += 1;
            rest = field.rest;
        }
        match parsed.field_count {
            0..3 => return Err(NOT_A_PARAMETER),
            3 => parsed.settle_three_fields(),
            4 => {}
            _ => parsed.settle_five_fields(from_name, from_value),
        }
        Ok(parsed)
    }

    /// The absent field is the value, unless the first two are no label and accession.
    fn settle_three_fields(&mut self) {
        if self.label.is_empty() && self.accession.is_empty() {
            return;
        }
        let has_accession = self.accession.contains(':');
        self.is_doubtful = self.label.is_empty() || !has_accession;
        if self.label.is_empty() && !has_accession {
            // `[, name, value]` lacks one of its two empty fields.
            self.value = std::mem::take(&mut self.name);
            self.name = std::mem::take(&mut self.accession);
            self.is_value_quoted = true;
        }
    }

    /// A value before an empty fifth field may as well be the end of a name that holds a comma.
    fn settle_five_fields(&mut self, from_name: &'a str, from_value: &'a str) {
        self.is_doubtful = !self.value.is_empty();
        // As in `N,O-bis`, the comma of a name has no space after it, where the others have one.
        let splits_a_word = from_name.starts_with(' ') && !from_value.starts_with(' ');
        if self.is_doubtful
            && splits_a_word
            && !from_name.contains(['"', '“', '”'])
            && let Some((name, _)) = from_name.rsplit_once(',')
        {
            self.name = Cow::Borrowed(trim(name));
            self.value = Cow::Borrowed("");
        }
    }

    /// The value, if it is a parameter itself.
    pub fn nested(&self) -> Option<ParameterText<'_>> {
        if self.is_value_quoted { None } else { parse_nested(&self.value) }
    }
}

/// Only four fields make a value a parameter: `[1, 2, 3]` is a list of numbers.
pub(super) fn parse_nested(value: &str) -> Option<ParameterText<'_>> {
    ParameterText::parse(value).ok().filter(|nested| nested.field_count == 4)
}

#[derive(Clone, Copy, PartialEq)]
enum Quotes {
    None,
    Straight,
    Curly,
}

/// One field of a parameter.
struct FieldText<'a> {
    content: Cow<'a, str>,
    quotes: Quotes,
    /// What follows its comma; `None` if it is the last.
    rest: Option<&'a str>,
}

impl<'a> FieldText<'a> {
    #[inline]
    fn read(text: &'a str) -> Result<Self, ParseError> {
        let text = trim_start(text);
        let quoted = match text.strip_prefix('"') {
            Some(inside) => Self::in_straight_quotes(inside),
            None => text.strip_prefix(CURLY_QUOTES).and_then(Self::in_curly_quotes),
        };
        if let Some(field) = quoted {
            return Ok(field);
        }
        let end = bare_field_end(text)?;
        let content = Cow::Borrowed(trim(&text[..end]));
        Ok(Self { content, quotes: Quotes::None, rest: text.get(end + 1..) })
    }

    /// `None` unless a comma or the parameter's end comes next.
    fn closed(content: &'a str, quotes: Quotes, after_quote: &'a str) -> Option<Self> {
        let after_quote = after_quote.trim_start();
        let rest = if after_quote.is_empty() { None } else { Some(after_quote.strip_prefix(',')?) };
        Some(Self { content: Cow::Borrowed(content), quotes, rest })
    }

    fn in_curly_quotes(inside: &'a str) -> Option<Self> {
        inside.match_indices(CURLY_QUOTES).find_map(|(end, quote)| {
            Self::closed(&inside[..end], Quotes::Curly, &inside[end + quote.len()..])
        })
    }

    fn in_straight_quotes(inside: &'a str) -> Option<Self> {
        let mut searched = 0;
        loop {
            let end = searched + inside[searched..].find('"')?;
            let after_quote = &inside[end + 1..];
            if after_quote.starts_with('"') {
                searched = end + 2;
                continue;
            }
            if let Some(mut field) = Self::closed(&inside[..end], Quotes::Straight, after_quote) {
                if searched > 0 {
                    field.content = Cow::Owned(field.content.replace("\"\"", "\""));
                }
                return Some(field);
            }
            searched = end + 1;
        }
    }
}

/// Like `str::trim_start`, at no cost for the usual single space.
#[inline]
fn trim_start(text: &str) -> &str {
    let text = text.strip_prefix(' ').unwrap_or(text);
    match text.as_bytes() {
        [b'!'..=b'~', ..] => text,
        _ => text.trim_start(),
    }
}

/// Where a field without quotes ends: at the first comma outside its brackets.
fn bare_field_end(text: &str) -> Result<usize, ParseError> {
    let mut depth = 0_usize;
    let mut is_quoted = false;
    for (position, byte) in text.bytes().enumerate() {
        match byte {
            b',' if depth == 0 => return Ok(position),
            b'"' if depth > 0 => is_quoted = !is_quoted,
            b'[' if !is_quoted && depth == MAX_NESTING => return Err(ParseError::TOO_DEEP),
            b'[' if !is_quoted => depth += 1,
            b']' if !is_quoted => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    // A bracket that never closes is only text.
    let comma = if depth > 0 { text.find(',') } else { None };
    Ok(comma.unwrap_or(text.len()))
}

/// Whether `text`, written bare, is read back as one field, in a list too.
fn stands_bare(text: &str, may_nest: bool) -> bool {
    if trim(text).len() != text.len() || text.starts_with(CURLY_QUOTES) {
        return false;
    }
    // Without an early exit, the compiler tests many bytes at once.
    let mut has_punctuation = false;
    for byte in text.bytes() {
        has_punctuation |= matches!(byte, b',' | b'"' | b'|' | b'[' | b']');
    }
    !has_punctuation || is_punctuation_in_brackets(text, may_nest)
}

/// Whether brackets are balanced, and all other punctuation is inside them.
fn is_punctuation_in_brackets(text: &str, may_nest: bool) -> bool {
    let mut depth = 0_usize;
    let mut is_quoted = false;
    let mut previous = b' ';
    for byte in text.bytes() {
        match byte {
            b'"' if depth == 0 => return false,
            b'"' if !is_quoted && !may_precede_opening_quote(previous) => return false,
            b'"' => is_quoted = !is_quoted,
            b',' | b'|' if depth == 0 || !may_nest => return false,
            _ if is_quoted => {}
            b'[' if depth == MAX_NESTING => return false,
            b'[' => depth += 1,
            b']' if depth == 0 => return false,
            b']' => depth -= 1,
            _ => {}
        }
        if byte != b' ' {
            previous = byte;
        }
    }
    depth == 0
}

/// Appends a parameter. `nests` lets a value in brackets keep its commas without quotes.
pub(super) fn write_fields(fields: [&str; 4], nests: bool, out: &mut String) {
    let [label, accession, name, value] = fields;
    out.push('[');
    write_field(label, false, out);
    // The standard writes a user parameter as `[,, name, value]`.
    out.push_str(if label.is_empty() && accession.is_empty() { "," } else { ", " });
    write_field(accession, false, out);
    out.push_str(", ");
    write_field(name, false, out);
    out.push_str(", ");
    write_field(value, nests, out);
    out.push(']');
}

#[inline]
fn write_field(text: &str, may_nest: bool, out: &mut String) {
    if stands_bare(text, may_nest) {
        out.push_str(text);
    } else {
        out.push('"');
        out.push_str(&text.replace('"', "\"\""));
        out.push('"');
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn fields(text: &str) -> [String; 4] {
        let parsed = ParameterText::parse(text).unwrap();
        [parsed.label, parsed.accession, parsed.name, parsed.value].map(Cow::into_owned)
    }

    #[test]
    fn quotes_and_brackets_protect_commas() {
        assert_eq!(fields(r#"[A,A:1,"a, ""b""",[1, 2]]"#), ["A", "A:1", r#"a, "b""#, "[1, 2]"]);
        assert_eq!(fields("[,, “a, b”, 5\" disk]"), ["", "", "a, b", "5\" disk"]);
    }

    #[test]
    fn three_or_five_fields_are_read_in_the_likelier_way() {
        assert_eq!(fields("[MS, MS:1, name]"), ["MS", "MS:1", "name", ""]);
        assert_eq!(fields("[, name, value]"), ["", "", "name", "value"]);
        assert_eq!(fields("[A, A:1, N,O-bis, ]"), ["A", "A:1", "N,O-bis", ""]);
        assert!(ParameterText::parse("[A, A:1, N,O-bis, ]").unwrap().is_doubtful);
    }

    #[test]
    fn other_text_is_refused() {
        for text in ["name", "[a, b]", "[a, b, c, d, e]"] {
            assert!(ParameterText::parse(text).is_err(), "{text}");
        }
        let deep = format!("[,, a, {}]", "[".repeat(MAX_NESTING + 1));
        assert!(ParameterText::parse(&deep).unwrap_err().is_too_deep());
    }
}
