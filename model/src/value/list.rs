//! Splitting and joining the items of a list.

use super::{Syntax, Value, trim};

/// Cuts `text` at each place that `find` gives for what is left of it.
#[inline]
pub(super) fn split_at_each(
    text: &str,
    find: impl Fn(&[u8]) -> Option<usize>,
) -> impl Iterator<Item = &str> {
    let mut rest = Some(text);
    std::iter::from_fn(move || {
        let text = rest?;
        let end = find(text.as_bytes());
        rest = end.map(|end| &text[end + 1..]);
        Some(trim(&text[..end.unwrap_or(text.len())]))
    })
}

#[inline]
pub(super) fn split_plain(text: &str, separator: char) -> impl Iterator<Item = &str> {
    split_at_each(text, move |bytes| bytes.iter().position(|byte| char::from(*byte) == separator))
}

/// The first `separator` that is outside all brackets and quoted fields.
pub(super) fn find_outside_brackets(bytes: &[u8], separator: u8) -> Option<usize> {
    // Most lists have one item.
    bytes.contains(&separator).then_some(())?;
    let (mut depth, mut quoted, mut previous) = (0_usize, false, 0);
    for (position, &byte) in bytes.iter().enumerate() {
        match byte {
            // A quote opens a field, or opens again as the second of a doubled pair.
            b'"' => quoted = !quoted && matches!(previous, b'[' | b',' | b'"'),
            _ if quoted => {}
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

/// The items of a list of parameters.
pub fn split_parameters(text: &str) -> impl Iterator<Item = &str> {
    split_at_each(text, |bytes| find_outside_brackets(bytes, b'|'))
}

/// The items of a list of references. Producers mix up bars and commas, and end lists in them.
pub fn split_references(text: &str) -> impl Iterator<Item = &str> {
    text.split(['|', ',']).map(trim).filter(|item| !item.is_empty())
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
    let separators =
        || out.as_bytes()[start..].iter().filter(|b| char::from(**b) == syntax.separator).count();
    !T::IS_TEXT || separators() < items.len().max(1)
}
