//! Splitting and joining the items of a list.

use super::{Syntax, Value, trim};

/// The trimmed items of a list.
pub(crate) struct Items<'a> {
    rest: Option<&'a str>,
    border: Border,
}

/// What ends an item.
#[derive(Clone, Copy, PartialEq)]
enum Border {
    /// The text is no list, and is its own only item.
    None,
    Each(u8),
    OutsideBrackets(u8),
    /// Producers mix up bars and commas in lists of references, and end lists in them.
    BarOrComma,
}

impl<'a> Items<'a> {
    #[inline]
    pub(crate) fn whole(text: &'a str) -> Self {
        Self { rest: Some(text), border: Border::None }
    }

    /// `separator` is ASCII, as the generator makes sure.
    #[inline]
    pub(crate) fn plain(text: &'a str, separator: char) -> Self {
        Self { rest: Some(text), border: Border::Each(separator as u8) }
    }

    #[inline]
    pub(crate) fn outside_brackets(text: &'a str, separator: u8) -> Self {
        Self { rest: Some(text), border: Border::OutsideBrackets(separator) }
    }

    pub(crate) fn references(text: &'a str) -> Self {
        Self { rest: Some(text), border: Border::BarOrComma }
    }
}

impl<'a> Iterator for Items<'a> {
    type Item = &'a str;

    #[inline]
    fn next(&mut self) -> Option<&'a str> {
        loop {
            let text = self.rest.take()?;
            let end = match self.border {
                Border::None => return Some(text),
                Border::Each(separator) => text.bytes().position(|byte| byte == separator),
                Border::OutsideBrackets(separator) => find_outside_brackets(text, separator),
                Border::BarOrComma => text.find(['|', ',']),
            };
            let item = match end {
                Some(end) => {
                    self.rest = Some(&text[end + 1..]);
                    trim(&text[..end])
                }
                None => trim(text),
            };
            if !item.is_empty() || self.border != Border::BarOrComma {
                return Some(item);
            }
        }
    }
}

/// The first `separator` that is outside all brackets and quoted fields.
pub(super) fn find_outside_brackets(text: &str, separator: u8) -> Option<usize> {
    // Most lists have one item.
    if !text.as_bytes().contains(&separator) {
        return None;
    }
    let mut depth = 0_usize;
    let mut is_quoted = false;
    let mut previous = b' ';
    for (position, byte) in text.bytes().enumerate() {
        match byte {
            b'"' => is_quoted = !is_quoted && may_precede_opening_quote(previous),
            _ if is_quoted => {}
            b'[' => depth += 1,
            b']' => depth = depth.saturating_sub(1),
            _ if byte == separator && depth == 0 => return Some(position),
            _ => {}
        }
        if byte != b' ' {
            previous = byte;
        }
    }
    None
}

/// A quote opens a field, or opens it again as the second of a doubled pair.
pub(super) fn may_precede_opening_quote(byte: u8) -> bool {
    matches!(byte, b'[' | b',' | b'"')
}

/// The items of a list of parameters. A bar inside a parameter ends none.
pub fn split_parameters(text: &str) -> impl Iterator<Item = &str> {
    Items::outside_brackets(text, b'|')
}

/// The items of a list of references, between bars or commas. Empty ones are passed over.
pub fn split_references(text: &str) -> impl Iterator<Item = &str> {
    Items::references(text)
}

/// Appends the joined items. Returns whether they would be read back as the same items.
#[inline]
pub fn write_list<T: Value>(items: &[T], syntax: Syntax, out: &mut String) -> bool {
    let start = out.len();
    for (position, item) in items.iter().enumerate() {
        if position > 0 {
            out.push(syntax.separator);
        }
        item.write(syntax, out);
    }
    if !T::IS_TEXT || items.is_empty() {
        return true;
    }
    let is_separator = |byte: &u8| char::from(*byte) == syntax.separator;
    out[start..].bytes().filter(is_separator).count() == items.len() - 1
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_bar_in_brackets_or_quotes_ends_no_parameter() {
        let items: Vec<_> = split_parameters(r#"[,, a|b, ] | [,, "]|", ]|"#).collect();
        assert_eq!(items, ["[,, a|b, ]", r#"[,, "]|", ]"#, ""]);
    }

    #[test]
    fn references_take_either_separator() {
        let items: Vec<_> = split_references("assay[1], assay[2] | assay[3]|").collect();
        assert_eq!(items, ["assay[1]", "assay[2]", "assay[3]"]);
    }

    #[test]
    fn an_item_that_holds_the_separator_is_noticed() {
        let is_intact = |items: &[String]| write_list(items, Syntax::PLAIN, &mut "a|".to_owned());
        assert!(is_intact(&["b".to_owned(), "c".to_owned()]));
        assert!(!is_intact(&["b|c".to_owned()]));
    }
}
