//! Numbers as a spreadsheet writes them, with either decimal separator and with grouped thousands.

use std::borrow::Cow;

use crate::error::Result;

/// What separates the whole part of a number from its decimals.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum DecimalSeparator {
    /// `1,234.5`.
    Dot,
    /// `1.234,5`.
    Comma,
}

impl DecimalSeparator {
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Dot => "dot",
            Self::Comma => "comma",
        }
    }

    /// The text with a dot and no grouping; `None` if it is no number with this separator.
    pub(super) fn plain(self, text: &str) -> Option<Cow<'_, str>> {
        let (decimal, grouping) = match self {
            Self::Dot => ('.', ','),
            Self::Comma => (',', '.'),
        };
        let mut plain = Cow::Borrowed(text);
        if text.contains(grouping) {
            let (whole, decimals) = text.split_once(decimal).unwrap_or((text, ""));
            if decimals.contains(grouping) || !is_grouped_in_thousands(whole, grouping) {
                return None;
            }
            plain = Cow::Owned(text.replace(grouping, ""));
        }
        if self == Self::Comma {
            plain = Cow::Owned(plain.replace(',', "."));
        }
        plain.parse::<f64>().is_ok().then_some(plain)
    }

    /// The separator of the first number that can have only one; or else a number that is in doubt.
    pub(super) fn of<'a>(
        cells: impl Iterator<Item = &'a str>,
        dots_are_doubtful: bool,
    ) -> Result<Self, &'a str> {
        let mut first_doubtful = None;
        for cell in cells.filter(|cell| cell.contains(['.', ','])) {
            match (Self::Dot.plain(cell), Self::Comma.plain(cell)) {
                (Some(_), None) => return Ok(Self::Dot),
                (None, Some(_)) => return Ok(Self::Comma),
                (Some(_), Some(_)) if dots_are_doubtful || cell.contains(',') => {
                    first_doubtful.get_or_insert(cell);
                }
                _ => {}
            }
        }
        match first_doubtful {
            Some(cell) => Err(cell),
            None => Ok(Self::Dot),
        }
    }
}

fn is_grouped_in_thousands(whole: &str, grouping: char) -> bool {
    let mut groups = whole.trim_start_matches(['-', '+']).split(grouping);
    let first = groups.next().unwrap_or_default();
    (1..=3).contains(&first.len())
        && !first.starts_with('0')
        && groups.all(|group| group.len() == 3)
}

#[cfg(test)]
mod tests {
    use super::DecimalSeparator::{self, Comma, Dot};

    #[test]
    fn only_groups_of_three_are_thousands() {
        assert_eq!(Comma.plain("-1.234.567,5").unwrap(), "-1234567.5");
        for text in ["1,23.5", "0,123", "1.5,000"] {
            assert_eq!(Dot.plain(text), None, "{text}");
        }
    }

    #[test]
    fn one_clear_number_settles_the_separator() {
        assert_eq!(DecimalSeparator::of(["1,234", "0,5"].into_iter(), false), Ok(Comma));
        assert_eq!(DecimalSeparator::of(["1,234", "7"].into_iter(), false), Err("1,234"));
    }
}
