//! Text from the file, made fit for the page.

use maud::{Markup, html};
use mztab_io::wording::printable;

/// The text, cut to this many characters.
pub(crate) fn clipped(text: &str, characters: usize) -> String {
    match text.char_indices().nth(characters) {
        Some((end, _)) => format!("{}…", printable(&text[..end])),
        None => printable(text).into_owned(),
    }
}

/// A message, with its parts in backticks as code.
pub(crate) fn prose(text: &str) -> Markup {
    const MAX_CHARACTERS: usize = 600;
    const MAX_PARTS: usize = 41;
    html! {
        @for (position, part) in clipped(text, MAX_CHARACTERS).splitn(MAX_PARTS, '`').enumerate() {
            @if position % 2 == 1 { code { (part) } } @else { (part) }
        }
    }
}
