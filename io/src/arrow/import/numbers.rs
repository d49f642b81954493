//! Numbers as a spreadsheet writes them, with either decimal separator and with grouped thousands.

use std::borrow::Cow;

use crate::grid::Table;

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
    #[doc(hidden)]
    pub fn name(self) -> &'static str {
        match self {
            Self::Dot => "dot",
            Self::Comma => "comma",
        }
    }

    /// The text with a dot and no grouping; `None` if it is no number with this separator.
    #[doc(hidden)]
    pub fn plain(self, text: &str) -> Option<Cow<'_, str>> {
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

    /// The separator that the numbers in these columns, which ascend, leave beyond doubt; or else
    /// a number that is in doubt.
    #[doc(hidden)]
    pub fn evident_in<'a>(table: &Table<'a>, columns: &[usize]) -> Result<Self, &'a str> {
        let (Some(first), Some(last)) = (columns.first(), columns.last()) else {
            return Ok(Self::Dot);
        };
        let mut evidence = Evidence::default();
        for row in &table.rows {
            let is_settled =
                evidence.separator == Some(Self::Dot) && !row.may_have_comma_in(*first..=*last);
            if !is_settled {
                for cell in columns.iter().filter_map(|column| row.cell(*column)) {
                    evidence.add(cell);
                }
            }
        }
        evidence.verdict(table.grid.has_semicolons)
    }
}

#[derive(Default)]
struct Evidence<'a> {
    /// That of the first number that can have only one.
    separator: Option<DecimalSeparator>,
    /// Whether a number surely has grouped thousands.
    has_grouping: bool,
    /// The first that is like `1.234`.
    doubtful_dot: Option<&'a str>,
    /// The first that is like `1,234`.
    doubtful_comma: Option<&'a str>,
}

impl<'a> Evidence<'a> {
    fn add(&mut self, cell: &'a str) {
        let separators = cell.matches(['.', ',']).count();
        if separators == 0 {
            return;
        }
        let separator =
            match (DecimalSeparator::Dot.plain(cell), DecimalSeparator::Comma.plain(cell)) {
                (Some(_), None) => DecimalSeparator::Dot,
                (None, Some(_)) => DecimalSeparator::Comma,
                (Some(_), Some(_)) => {
                    let first = if cell.contains(',') {
                        &mut self.doubtful_comma
                    } else {
                        &mut self.doubtful_dot
                    };
                    first.get_or_insert(cell);
                    return;
                }
                (None, None) => return,
            };
        self.separator.get_or_insert(separator);
        self.has_grouping |= separators > 1;
    }

    /// Fails with a number that is in doubt. Columns that were pasted together may differ in their
    /// separators, so only sure grouping shows that `84,125` beside `3.5` has thousands.
    fn verdict(&self, dots_are_doubtful: bool) -> Result<DecimalSeparator, &'a str> {
        let doubtful = match self.separator {
            _ if self.has_grouping => None,
            Some(DecimalSeparator::Dot) => self.doubtful_comma,
            Some(DecimalSeparator::Comma) => self.doubtful_dot,
            None => self.doubtful_comma.or(self.doubtful_dot.filter(|_| dots_are_doubtful)),
        };
        match doubtful {
            Some(cell) => Err(cell),
            None => Ok(self.separator.unwrap_or(DecimalSeparator::Dot)),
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
    use super::Evidence;

    fn separator_of(cells: &[&'static str]) -> Result<DecimalSeparator, &'static str> {
        let mut evidence = Evidence::default();
        cells.iter().for_each(|cell| evidence.add(cell));
        evidence.verdict(false)
    }

    #[test]
    fn only_groups_of_three_are_thousands() {
        assert_eq!(Comma.plain("-1.234.567,5").unwrap(), "-1234567.5");
        for text in ["1,23.5", "0,123", "1.5,000"] {
            assert_eq!(Dot.plain(text), None, "{text}");
        }
    }

    #[test]
    fn one_clear_number_settles_the_separator() {
        assert_eq!(separator_of(&["1,234", "0,5"]), Ok(Comma));
        assert_eq!(separator_of(&["1,234", "7"]), Err("1,234"));
    }

    #[test]
    fn thousands_need_a_number_that_surely_has_them() {
        assert_eq!(separator_of(&["3.5", "84,125"]), Err("84,125"));
        assert_eq!(separator_of(&["3.5", "84,125", "1,250,000"]), Ok(Dot));
    }
}
