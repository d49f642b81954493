//! The names of keys and columns: their indices, what they may hold, and keeping them distinct.

use std::fmt::Write;

use foldhash::HashMap;

/// What the name of a producer's own column starts with.
pub const OPT: &str = "opt_";

/// Whether the name of an `opt_` column may have this character.
pub fn is_legal_in_name(character: char) -> bool {
    character.is_ascii_alphanumeric() || "_-[]:".contains(character)
}

/// The name with an underscore for each character that an `opt_` column may not have.
pub fn legal_name(name: &str) -> String {
    name.replace(|character| !is_legal_in_name(character), "_")
}

/// The text with `[n]` for each index, and the indices.
pub(crate) fn without_indices(text: &str) -> (String, Vec<u32>) {
    let mut template = String::new();
    let mut indices = Vec::new();
    let mut rest = text;
    while let Some((before, after_bracket)) = rest.split_once('[') {
        template.push_str(before);
        if let Some((digits, after)) = after_bracket.split_once(']')
            && let Ok(index) = digits.parse()
        {
            template.push_str("[n]");
            indices.push(index);
            rest = after;
        } else {
            template.push('[');
            rest = after_bracket;
        }
    }
    template.push_str(rest);
    (template, indices)
}

/// The numbers in a name, however they are set off. A hint keeps them as its indices.
pub(crate) fn numbers_in(name: &str) -> Vec<u32> {
    let runs = name.split(|character: char| !character.is_ascii_digit());
    runs.filter_map(|digits| digits.parse().ok()).collect()
}

/// Puts indices in the place of each `[n]`; 1 where they run out.
pub fn with_indices(template: &str, indices: &[u32]) -> String {
    let mut parts = template.split("[n]");
    let mut text = parts.next().unwrap_or_default().to_owned();
    for (place, part) in parts.enumerate() {
        let index = indices.get(place).unwrap_or(&1);
        // Writing to a string cannot fail.
        let _ = write!(text, "[{index}]{part}");
    }
    text
}

/// Hands out names, with a number after those that were handed out before.
#[derive(Default)]
pub struct UniqueNames {
    /// Each name that is taken, and the last number that was tried after it.
    taken: HashMap<String, usize>,
    /// Whether names must be legal for `opt_` columns: `name_2` and not `name (2)`.
    for_columns: bool,
}

impl UniqueNames {
    /// For further columns beside these.
    pub fn of_columns<'a>(taken: impl IntoIterator<Item = &'a str>) -> Self {
        let taken = taken.into_iter().map(|name| (name.to_owned(), 1)).collect();
        Self { taken, for_columns: true }
    }

    /// The name that is wanted, or the first like it that is free.
    pub fn take(&mut self, wanted: &str) -> String {
        let mut name = wanted.to_owned();
        while self.taken.contains_key(&name) {
            let number = self.taken.entry(wanted.to_owned()).or_insert(1);
            *number += 1;
            name = if self.for_columns {
                format!("{wanted}_{number}")
            } else {
                format!("{wanted} ({number})")
            };
        }
        self.taken.insert(name.clone(), 1);
        name
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn indices_come_out_and_go_back_in() {
        let (template, indices) = without_indices("score[2]_ms_run[10]_[x]");
        assert_eq!((&template[..], &indices[..]), ("score[n]_ms_run[n]_[x]", &[2, 10][..]));
        assert_eq!(with_indices(&template, &[7]), "score[7]_ms_run[1]_[x]");
    }

    #[test]
    fn a_name_that_is_taken_gets_a_number() {
        let mut names = UniqueNames::of_columns(["a", "a_2"]);
        assert_eq!([names.take("a"), names.take("b"), names.take("a")], ["a_3", "b", "a_4"]);
    }
}
