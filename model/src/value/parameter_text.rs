//! The notation `[label, accession, name, value]`, read without allocating.

use std::borrow::Cow;

use super::{ParseError, trim};

/// How deeply brackets may nest inside a parameter.
pub const MAX_NESTING: usize = 32;

const CURLY_QUOTES: [char; 2] = ['“', '”'];
const NOT_A_PARAMETER: ParseError =
    ParseError::expected("a parameter, [label, accession, name, value]");
const TOO_MANY_FIELDS: ParseError = ParseError::expected(
    "a parameter of four fields, with quotes round a name or value that holds a comma",
);

/// A parameter as it stands in a file.
#[derive(Clone, Debug, Default)]
pub struct ParameterText<'a> {
    /// Label, accession, name and value, without their quotes.
    pub fields: [Cow<'a, str>; 4],
    /// How many fields were written: 3, 4, or 5 with the last one empty.
    pub written: usize,
    /// Whether a field was in typographic quotes.
    pub curly_quotes: bool,
    /// Whether the value was in quotes, which make it plain text.
    pub value_quoted: bool,
    /// Whether the text could be cut into four fields in another way too.
    pub doubtful: bool,
}

impl<'a> ParameterText<'a> {
    /// Reads trimmed text.
    pub fn parse(text: &'a str) -> Result<Self, ParseError> {
        let inner = text.strip_prefix('[').and_then(|text| text.strip_suffix(']'));
        let mut rest = Some(inner.ok_or(NOT_A_PARAMETER)?);
        let mut parsed = Self::default();
        // The text from the name on, and from the value on.
        let mut from_name = "";
        let mut from_value = "";
        while let Some(text) = rest {
            match parsed.written {
                2 => from_name = text,
                3 => from_value = text,
                _ => {}
            }
            let text = text.strip_prefix(' ').unwrap_or(text);
            let text = if text.starts_with(|c: char| c.is_ascii_graphic()) {
                text
            } else {
                text.trim_start()
            };
            let (field, quoted);
            (field, rest, quoted) = match quoted_field(text) {
                Some((field, rest)) => {
                    parsed.curly_quotes |= !text.starts_with('"');
                    (field, rest, true)
                }
                None => {
                    let end = bare_field_end(text)?;
                    (Cow::Borrowed(trim(&text[..end])), text.get(end + 1..), false)
                }
            };
            match parsed.written {
                position @ 0..4 => {
                    parsed.value_quoted = quoted;
                    parsed.fields[position] = field;
                }
                4 if field.is_empty() => {}
                _ => return Err(TOO_MANY_FIELDS),
            }
            parsed.written += 1;
        }
        match parsed.written {
            0..3 => return Err(NOT_A_PARAMETER),
            3 => parsed.settle_three_fields(),
            4 => {}
            _ => parsed.settle_five_fields(from_name, from_value),
        }
        Ok(parsed)
    }

    /// The absent field is the value, unless the first two are no label and accession.
    fn settle_three_fields(&mut self) {
        let [label, second, ..] = &self.fields;
        if label.is_empty() && second.is_empty() {
            return;
        }
        let is_accession = second.contains(':');
        self.doubtful = label.is_empty() || !is_accession;
        if label.is_empty() && !is_accession {
            // `[, name, value]` lacks one of its two empty fields.
            self.fields.rotate_right(1);
            self.value_quoted = true;
        }
    }

    /// A value before an empty fifth field may as well be the end of a name that holds a comma.
    fn settle_five_fields(&mut self, from_name: &'a str, from_value: &'a str) {
        self.doubtful = !self.fields[3].is_empty();
        // As in `N,O-bis`, the comma of a name has no space after it, where the others have one.
        let splits_a_word = from_name.starts_with(' ') && !from_value.starts_with(' ');
        if self.doubtful
            && splits_a_word
            && !from_name.contains(['"', '“', '”'])
            && let Some((name, _)) = from_name.rsplit_once(',')
        {
            self.fields[2] = Cow::Borrowed(trim(name));
            self.fields[3] = Cow::Borrowed("");
        }
    }

    /// The value, if it is a parameter itself.
    pub fn nested(&self) -> Option<ParameterText<'_>> {
        if self.value_quoted { None } else { parse_nested(&self.fields[3]) }
    }
}

/// Only four fields make a value a parameter: `[1, 2, 3]` is a list of numbers.
pub(super) fn parse_nested(value: &str) -> Option<ParameterText<'_>> {
    ParameterText::parse(value).ok().filter(|nested| nested.written == 4)
}

/// The content of a field in quotes, and what follows the comma after it.
fn quoted_field(text: &str) -> Option<(Cow<'_, str>, Option<&str>)> {
    /// `Some` if the field ends here.
    fn after_field(text: &str) -> Option<Option<&str>> {
        let text = text.trim_start();
        if text.is_empty() { Some(None) } else { text.strip_prefix(',').map(Some) }
    }
    let Some(inner) = text.strip_prefix('"') else {
        let inner = text.strip_prefix(CURLY_QUOTES)?;
        let mut closings = inner.match_indices(CURLY_QUOTES);
        return closings.find_map(|(at, quote)| {
            Some((inner[..at].into(), after_field(&inner[at + quote.len()..])?))
        });
    };
    let mut from = 0;
    loop {
        let at = from + inner[from..].find('"')?;
        let after = &inner[at + 1..];
        if after.starts_with('"') {
            from = at + 2;
        } else if let Some(rest) = after_field(after) {
            let field = &inner[..at];
            return Some((
                if from == 0 { field.into() } else { field.replace("\"\"", "\"").into() },
                rest,
            ));
        } else {
            from = at + 1;
        }
    }
}

/// Where a field without quotes ends: at the first comma outside its brackets.
fn bare_field_end(text: &str) -> Result<usize, ParseError> {
    let (mut depth, mut quoted) = (0_usize, false);
    for (position, byte) in text.bytes().enumerate() {
        match byte {
            b',' if depth == 0 => return Ok(position),
            b'"' if depth > 0 => quoted = !quoted,
            b'[' if !quoted && depth == MAX_NESTING => return Err(ParseError::TOO_DEEP),
            b'[' if !quoted => depth += 1,
            b']' if !quoted => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    // A bracket that never closes is only text.
    Ok(if depth > 0 { text.find(',').unwrap_or(text.len()) } else { text.len() })
}

/// Whether `text`, written bare, is read back as one field, in a list too.
fn stands_bare(text: &str, may_nest: bool) -> bool {
    let special = |byte: u8| matches!(byte, b',' | b'"' | b'|' | b'[' | b']');
    if trim(text).len() != text.len() || text.starts_with(CURLY_QUOTES) {
        return false;
    }
    // Folding, unlike `any`, lets the compiler test many bytes at once.
    if !text.bytes().fold(false, |found, byte| found | special(byte)) {
        return true;
    }
    let (mut depth, mut quoted, mut previous) = (0_usize, false, 0);
    for byte in text.bytes() {
        match byte {
            b'"' if depth == 0 || !(quoted || matches!(previous, b'[' | b',' | b'"')) => {
                return false;
            }
            b'"' => quoted = !quoted,
            b',' | b'|' if depth == 0 || !may_nest => return false,
            _ if quoted => {}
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
    out.push('[');
    for (position, field) in fields.into_iter().enumerate() {
        match position {
            0 => {}
            1 if fields[0].is_empty() && field.is_empty() => out.push(','),
            _ => out.push_str(", "),
        }
        if stands_bare(field, nests && position == 3) {
            out.push_str(field);
        } else {
            out.push('"');
            out.push_str(&field.replace('"', "\"\""));
            out.push('"');
        }
    }
    out.push(']');
}
