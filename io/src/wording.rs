//! Puts text from a file into messages, short and harmless.
//!
//! ```
//! use mztab_io::wording::{counted, quoted};
//!
//! assert_eq!(quoted("a\x1b[2Jb"), r"`a\u{1b}[2Jb`");
//! assert_eq!(counted(2, "row"), "2 rows");
//! ```

use std::borrow::Cow;
use std::fmt::Display;

const QUOTED_CHARACTERS: usize = 80;
const LISTED_ITEMS: usize = 8;
const LEAST_LIKENESS: f64 = 0.6;

/// Escapes what could steer a terminal: control characters, and those that reorder text.
pub fn printable(text: &str) -> Cow<'_, str> {
    if !text.contains(steers_a_terminal) {
        return Cow::Borrowed(text);
    }
    let mut escaped = String::new();
    for character in text.chars() {
        if steers_a_terminal(character) {
            escaped.extend(character.escape_default());
        } else {
            escaped.push(character);
        }
    }
    Cow::Owned(escaped)
}

fn steers_a_terminal(character: char) -> bool {
    character.is_control() || matches!(character, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// The text in backticks, cut short if it is long.
pub fn quoted(text: &str) -> String {
    match text.char_indices().nth(QUOTED_CHARACTERS) {
        Some((end, _)) => format!("`{}…`", printable(&text[..end])),
        None => format!("`{}`", printable(text)),
    }
}

/// `1 row`, `2 rows`.
pub fn counted(count: u64, noun: &str) -> String {
    let ending = if count == 1 { "" } else { "s" };
    format!("{count} {noun}{ending}")
}

/// A number of bytes, in MiB if it is a whole number of those.
pub fn size_in_words(bytes: usize) -> String {
    const MEBIBYTE: usize = 1 << 20;
    if bytes.is_multiple_of(MEBIBYTE) {
        format!("{} MiB", bytes / MEBIBYTE)
    } else {
        format!("{bytes} bytes")
    }
}

/// The first few items, and how many more there are.
pub fn listed(items: impl IntoIterator<Item = impl Display>) -> String {
    let mut items = items.into_iter();
    let shown: Vec<_> = items.by_ref().take(LISTED_ITEMS).map(|item| item.to_string()).collect();
    match items.count() {
        0 => shown.join(", "),
        more => format!("{} and {more} more", shown.join(", ")),
    }
}

/// The candidate that `text` is most likely a misspelling of. Of equally likely ones, the first.
pub fn nearest<S: AsRef<str>>(text: &str, candidates: impl IntoIterator<Item = S>) -> Option<S> {
    if text.len() > 2 * QUOTED_CHARACTERS {
        return None;
    }
    let text = text.to_lowercase();
    let mut best: Option<(f64, S)> = None;
    for candidate in candidates {
        let spelling = candidate.as_ref().to_lowercase();
        if likeness_at_most(&text, &spelling) < LEAST_LIKENESS {
            continue;
        }
        let likeness = strsim::normalized_damerau_levenshtein(&text, &spelling);
        let is_better = best.as_ref().is_none_or(|(highest, _)| likeness > *highest);
        if likeness >= LEAST_LIKENESS && is_better {
            best = Some((likeness, candidate));
        }
    }
    best.map(|(_, candidate)| candidate)
}

/// The share of the letters that two texts have in common, in whatever order. It rules out most
/// candidates for a small part of the cost of the real measure.
fn likeness_at_most(one: &str, other: &str) -> f64 {
    const CLASSES: usize = 128;
    let mut unmatched = [0_usize; CLASSES];
    for character in one.chars() {
        unmatched[character as usize % CLASSES] += 1;
    }
    let mut common = 0;
    for character in other.chars() {
        let count = &mut unmatched[character as usize % CLASSES];
        if *count > 0 {
            *count -= 1;
            common += 1;
        }
    }
    let longer = one.chars().count().max(other.chars().count());
    f64::from(common + 1) / (longer + 1) as f64
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_nearest_candidate_must_be_near() {
        let candidates = ["title", "email", "e-mail"];
        assert_eq!(nearest("Emial", candidates), Some("email"));
        assert_eq!(nearest("liame", candidates), None);
    }
}
