//! Puts text from a file into messages, short and harmless.

use std::borrow::Cow;
use std::fmt::Display;

const QUOTED_CHARACTERS: usize = 80;
const LISTED_ITEMS: usize = 8;

/// Escapes what could steer a terminal: control characters, and those that reorder text.
pub fn printable(text: &str) -> Cow<'_, str> {
    let steers =
        |c: char| c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    if !text.contains(steers) {
        return text.into();
    }
    let mut escaped = String::new();
    text.chars()
        .for_each(|c| if steers(c) { escaped.extend(c.escape_default()) } else { escaped.push(c) });
    escaped.into()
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
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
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

/// The candidate that `text` is most likely a misspelling of.
pub fn nearest<S: AsRef<str>>(text: &str, candidates: impl IntoIterator<Item = S>) -> Option<S> {
    let text = Some(text).filter(|text| text.len() <= 2 * QUOTED_CHARACTERS)?.to_lowercase();
    let score = |candidate: &S| {
        strsim::normalized_damerau_levenshtein(&text, &candidate.as_ref().to_lowercase())
    };
    let scored = candidates.into_iter().map(|candidate| (score(&candidate), candidate));
    scored.filter(|(score, _)| *score >= 0.6).min_by(|a, b| b.0.total_cmp(&a.0)).map(|best| best.1)
}
