//! The name of a person in the three parts that ISA-Tab has.

const TITLES: [&str; 6] = ["dr", "prof", "professor", "phd", "md", "msc"];
const SUFFIXES: [&str; 4] = ["jr", "sr", "ii", "iii"];

#[derive(Default)]
pub struct PersonName {
    pub first: String,
    pub middle: String,
    pub last: String,
}

impl PersonName {
    /// The last name is the last word with its particles, or all before a comma. Titles are left out.
    pub fn of(name: &str) -> Self {
        let mut parts: Vec<Vec<&str>> = Vec::new();
        let mut suffixes = Vec::new();
        for part in name.split(',') {
            let mut words: Vec<_> = part.split_whitespace().collect();
            suffixes.extend(words.iter().copied().filter(|word| is_among(&SUFFIXES, word)));
            words.retain(|word| !is_among(&TITLES, word) && !is_among(&SUFFIXES, word));
            if !words.is_empty() {
                parts.push(words);
            }
        }
        let (given, last) = match &parts[..] {
            [] => return Self::default(),
            [words] => words.split_at(start_of_last_name(words)),
            [last, given, ..] => (&given[..], &last[..]),
        };
        let (first, middle) = given.split_first().unwrap_or((&"", &[]));
        Self {
            first: (*first).to_owned(),
            middle: middle.join(" "),
            last: [last, &suffixes].concat().join(" "),
        }
    }
}

fn is_among(known: &[&str], word: &str) -> bool {
    known.contains(&word.replace('.', "").to_lowercase().as_str())
}

/// `words` has at least one.
fn start_of_last_name(words: &[&str]) -> usize {
    let particle = (1..words.len()).find(|at| words[*at].starts_with(char::is_lowercase));
    particle.unwrap_or(words.len() - 1)
}

#[cfg(test)]
mod tests {
    use super::PersonName;

    #[test]
    fn a_name_is_split_where_its_owner_would() {
        for (text, parts) in [
            ("Given B. Family", ["Given", "B.", "Family"]),
            ("Given van der Family", ["Given", "", "van der Family"]),
            ("Two Families, G Middle", ["G", "Middle", "Two Families"]),
            ("Given Family, Jr.", ["Given", "", "Family Jr."]),
            ("Prof. Dr. Given Family, PhD", ["Given", "", "Family"]),
            ("Family", ["", "", "Family"]),
        ] {
            let name = PersonName::of(text);
            assert_eq!([name.first, name.middle, name.last], parts);
        }
    }
}
