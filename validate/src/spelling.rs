//! Which key or column a misspelt name stands for.

use mztab_io::Certainty;
use mztab_io::wording::nearest;

/// Longer names are no misspelling of any that the standard has.
const MAX_LETTERS: usize = 80;
const MAX_DISTANCE: usize = 3;
const LETTERS_PER_SLIP: usize = 5;

/// The standard's name that is meant.
pub(crate) struct Match<T> {
    pub(crate) meant: T,
    /// The numbers in the written name, which may be fewer than the indices of the one meant.
    pub(crate) indices: Vec<u32>,
    pub(crate) certainty: Certainty,
}

/// The letters of a name, in lower case.
fn letters(name: &str) -> String {
    name.replace("[n]", "").to_lowercase().replace(|character: char| !character.is_alphabetic(), "")
}

fn numbers(name: &str) -> Option<Vec<u32>> {
    let runs = name.split(|character: char| !character.is_ascii_digit());
    runs.filter(|digits| !digits.is_empty()).map(|digits| digits.parse().ok()).collect()
}

/// The one candidate that a name is near. Each has a template with `[n]` for its indices.
///
/// It is safe if only punctuation differs. A few wrong letters, or an index too few, make it a guess.
pub(crate) fn one_near_match<'a, T>(
    name: &str,
    candidates: impl IntoIterator<Item = (&'a str, T)>,
) -> Option<Match<T>> {
    let written = letters(name);
    let indices = numbers(name).filter(|_| written.len() <= MAX_LETTERS)?;
    let allowed_distance = (written.len() / LETTERS_PER_SLIP).clamp(1, MAX_DISTANCE);
    // `sample[1-2]` is a range, and no two indices.
    if name
        .split(char::is_alphabetic)
        .any(|piece| numbers(piece).is_none_or(|found| found.len() > 1))
    {
        return None;
    }
    let mut near = Vec::new();
    for (template, candidate) in candidates {
        let standard = letters(template);
        let Some(lacking) = template.matches("[n]").count().checked_sub(indices.len()) else {
            continue;
        };
        if standard.len().abs_diff(written.len()) <= allowed_distance {
            near.push(((strsim::osa_distance(&written, &standard), lacking), candidate));
        }
    }
    near.retain(|((distance, _), _)| *distance <= allowed_distance);
    near.sort_by_key(|(difference, _)| *difference);
    let mut near = near.into_iter();
    let (difference, meant) = near.next()?;
    if near.next().is_some_and(|(next, _)| next == difference) {
        return None;
    }
    // `%` or `+` may well say something that the standard's name does not.
    let has_plain_punctuation =
        name.chars().all(|character| character.is_alphanumeric() || " _-.[]()".contains(character));
    let is_certain = difference == (0, 0) && has_plain_punctuation;
    let certainty = if is_certain { Certainty::Safe } else { Certainty::Guess };
    Some(Match { meant, indices, certainty })
}

/// Whether a name is like a template at all. It errs on the side of yes.
pub(crate) fn may_stand_for(name: &str, template: &str) -> bool {
    let written = letters(name);
    let standard = letters(template);
    let is_shortened = written.len() >= LETTERS_PER_SLIP && standard.starts_with(&written);
    is_shortened || nearest(&written, [standard]).is_some()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn matched(name: &str) -> Option<(&'static str, Vec<u32>, Certainty)> {
        let templates = ["retention_time_in_seconds", "abundance_assay[n]", "pre", "uri", "uni"];
        let found = one_near_match(name, templates.map(|template| (template, template)))?;
        Some((found.meant, found.indices, found.certainty))
    }

    #[test]
    fn punctuation_is_safe_and_a_slip_is_a_guess() {
        assert_eq!(
            matched("abundance_assay.2."),
            Some(("abundance_assay[n]", vec![2], Certainty::Safe))
        );
        assert_eq!(
            matched("abundanse_assay[2]"),
            Some(("abundance_assay[n]", vec![2], Certainty::Guess))
        );
    }

    #[test]
    fn another_word_or_a_tie_is_no_match() {
        for name in
            ["retention_time_in_minutes", "retention_time", "uxi", "abundance_assay[1-2]", "pre2"]
        {
            assert_eq!(matched(name), None, "{name}");
        }
    }
}
