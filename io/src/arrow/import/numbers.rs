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
    /// The text with a dot and no grouping; `None` if it is no number with this separator.
    pub(super) fn plain(self, text: &str) -> Option<Cow<'_, str>> {
        let (decimal, grouping) = if self == Self::Dot { ('.', ',') } else { (',', '.') };
        if text.contains(grouping) {
            let mut groups =
                text.split(decimal).next()?.trim_start_matches(['-', '+']).split(grouping);
            let leads = groups
                .next()
                .is_some_and(|first| (1..=3).contains(&first.len()) && !first.starts_with('0'));
            let grouped =
                groups.map(|group| (group.len() == 3).then_some(1)).sum::<Option<usize>>();
            (leads && grouped == Some(text.matches(grouping).count())).then_some(())?;
        }
        let plain = if text.contains(grouping) || self == Self::Comma {
            text.replace(grouping, "").replace(decimal, ".").into()
        } else {
            Cow::from(text)
        };
        plain.parse::<f64>().is_ok().then_some(plain)
    }

    /// The separator of the first number that can have only one; or else a number that is in doubt.
    pub(super) fn of<'a>(
        cells: impl Iterator<Item = &'a str>,
        dots_are_doubtful: bool,
    ) -> Result<Self, &'a str> {
        let mut doubtful = None;
        for cell in cells.filter(|cell| cell.contains(['.', ','])) {
            match [Self::Dot, Self::Comma].map(|separator| separator.plain(cell).is_some()) {
                [true, false] => return Ok(Self::Dot),
                [false, true] => return Ok(Self::Comma),
                [true, true] if dots_are_doubtful || cell.contains(',') => {
                    doubtful = doubtful.or(Some(cell))
                }
                _ => {}
            }
        }
        doubtful.map_or(Ok(Self::Dot), Err)
    }
}
