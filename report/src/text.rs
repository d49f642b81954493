//! Text from the file, made fit for the page.

use maud::{Markup, html};
use mztab_io::design::Design;
use mztab_io::wording::printable;

/// Of an assay or a level, in a plot.
pub(crate) const CHARACTERS_PER_NAME: usize = 22;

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

/// One without a name goes by the file of its run, or else by its number.
pub(crate) fn label_of_assay(id: u32, design: &Design) -> String {
    let Some(position) = design.position(id) else { return id.to_string() };
    let assay = &design.assays[position];
    match assay.runs.first() {
        Some(run) if assay.label == format!("assay[{id}]") => file_name(run).to_owned(),
        _ => assay.label.clone(),
    }
}

pub(crate) fn file_name(location: &str) -> &str {
    location.rsplit(['/', '\\']).next().unwrap_or(location)
}

/// The names, cut to this many characters. What they all start with goes first.
pub(crate) fn told_apart(names: &[&str], characters: usize) -> Vec<String> {
    let longest = names.iter().map(|name| name.chars().count()).max().unwrap_or(0);
    let shared = shared_words(names);
    let mut short = Vec::new();
    for name in names {
        short.push(if longest > characters && shared > 1 {
            let rest: String = name.chars().skip(shared).collect();
            format!("…{}", clipped(&rest, characters - 1))
        } else {
            clipped(name, characters)
        });
    }
    short
}

/// The characters that all start with, up to the end of a word.
fn shared_words(names: &[&str]) -> usize {
    let [first, others @ ..] = names else { return 0 };
    let shared_with =
        |other: &&str| first.chars().zip(other.chars()).take_while(|(a, b)| a == b).count();
    let shared = others.iter().map(shared_with).min().unwrap_or(0);
    let start: Vec<char> = first.chars().take(shared).collect();
    match start.iter().rposition(|character| !character.is_alphanumeric()) {
        Some(last_gap) => last_gap + 1,
        None => shared,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn long_names_keep_what_tells_them_apart() {
        assert_eq!(told_apart(&["leaf 1", "leaf 2"], 6), ["leaf 1", "leaf 2"]);
        assert_eq!(told_apart(&["2024_µ_pos_01", "2024_µ_pos_02"], 6), ["…01", "…02"]);
        assert_eq!(told_apart(&["first sample", "other sample"], 6), ["first …", "other …"]);
    }
}
