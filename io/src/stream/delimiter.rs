//! The delimiter and the quotes with which a spreadsheet saved a file.

use crate::line::{COMMENT_PREFIX, is_known_prefix};

const LINES_COUNTED: usize = 1000;
/// A quote that is not closed within this many lines is only text.
const MAX_LINES_IN_CELL: usize = 100;

/// What separates the cells of a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Delimiter {
    Tab,
    Semicolon,
    Comma,
}

impl Delimiter {
    const ALL: [Self; 3] = [Self::Tab, Self::Semicolon, Self::Comma];

    /// What follows the prefix of most lines. Comments do not count, since they are free text.
    pub(super) fn detect(text: &str) -> Self {
        let known = text.split(['\n', '\r']).filter_map(prefix_and_delimiter);
        let votes: Vec<Self> = known
            .filter(|(prefix, _)| !prefix.eq_ignore_ascii_case(COMMENT_PREFIX))
            .map(|(_, delimiter)| delimiter)
            .take(LINES_COUNTED)
            .collect();
        let count = |delimiter| votes.iter().filter(|vote| **vote == delimiter).count();
        let mut best = Self::Tab;
        for delimiter in Self::ALL {
            if count(delimiter) > count(best) {
                best = delimiter;
            }
        }
        best
    }

    fn of(character: char) -> Option<Self> {
        Self::ALL.into_iter().find(|delimiter| delimiter.character() == character)
    }

    fn character(self) -> char {
        match self {
            Self::Tab => '\t',
            Self::Semicolon => ';',
            Self::Comma => ',',
        }
    }

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Tab => "tabs",
            Self::Semicolon => "semicolons",
            Self::Comma => "commas",
        }
    }

    /// The delimiter of one line of such a file. A line whose first cell ends in a tab has tabs.
    pub(super) fn in_line(self, line: &str) -> Self {
        match line.chars().find(|found| *found == '\t' || *found == self.character()) {
            Some('\t') => Self::Tab,
            _ => self,
        }
    }

    /// The line with tabs between its cells. Quotes stay, and are unwrapped like any others.
    pub(super) fn replace_by_tabs(self, line: &str) -> String {
        let mut quoting = Quoting::BeforeCell;
        let mut replaced = String::with_capacity(line.len());
        for character in line.chars() {
            let ends_cell = character == self.character() && quoting != Quoting::Open;
            replaced.push(if ends_cell { '\t' } else { character });
            quoting = quoting.after(character, self);
        }
        replaced
    }

    /// Whether this is an mzTab line whose last cell opens a quote and does not close it.
    pub(crate) fn leaves_quote_open(self, line: &str) -> bool {
        line.contains('"')
            && prefix_and_delimiter(line).is_some()
            && self.quoting_after(line) == Quoting::Open
    }

    /// How many of the lines after an open quote belong to its cell; `None` if it never closes.
    pub(crate) fn lines_to_close_quote<'a>(
        self,
        following: impl Iterator<Item = &'a str>,
    ) -> Option<usize> {
        for (line, count) in following.zip(1..=MAX_LINES_IN_CELL) {
            let looks_like_mztab = prefix_and_delimiter(line).is_some();
            // Between tabs, a quote that nothing closes is usual text.
            if looks_like_mztab && self == Self::Tab {
                return None;
            }
            if self.continue_quoted_cell(line)? != Quoting::Open {
                return Some(count);
            }
            if looks_like_mztab {
                return None;
            }
        }
        None
    }

    /// Where a scan is after a line that starts inside quotes; `None` if text follows a quote.
    fn continue_quoted_cell(self, line: &str) -> Option<Quoting> {
        let mut quoting = Quoting::Open;
        for character in line.chars() {
            let next = quoting.after(character, self);
            if quoting == Quoting::Closed && next == Quoting::Plain {
                return None;
            }
            quoting = next;
        }
        Some(quoting)
    }

    fn quoting_after(self, line: &str) -> Quoting {
        let mut quoting = Quoting::BeforeCell;
        for character in line.chars() {
            quoting = quoting.after(character, self);
        }
        quoting
    }
}

/// Where in a cell a scan is.
#[derive(Clone, Copy, PartialEq)]
enum Quoting {
    BeforeCell,
    /// In a cell that did not start with a quote.
    Plain,
    Open,
    /// After a quote that closes its cell, unless another one follows.
    Closed,
}

impl Quoting {
    fn after(self, character: char, delimiter: Delimiter) -> Self {
        match (self, character) {
            (Self::Open, '"') => Self::Closed,
            (Self::Open, _) | (Self::BeforeCell | Self::Closed, '"') => Self::Open,
            (_, ' ') => self,
            _ if character == delimiter.character() => Self::BeforeCell,
            _ => Self::Plain,
        }
    }
}

/// The known prefix of a line, after any empty cells, and the delimiter that follows it.
fn prefix_and_delimiter(line: &str) -> Option<(&str, Delimiter)> {
    let is_delimiter = |character| Delimiter::of(character).is_some();
    let line = line.trim_start_matches(is_delimiter);
    let (prefix, rest) = line.split_at(line.find(is_delimiter)?);
    let prefix = prefix.trim().trim_matches('"');
    let delimiter = Delimiter::of(rest.chars().next()?)?;
    is_known_prefix(prefix).then_some((prefix, delimiter))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn most_lines_decide_the_delimiter() {
        assert_eq!(Delimiter::detect("COM, by hand\nMTD\ta\tb\n"), Delimiter::Tab);
        assert_eq!(Delimiter::detect("MTD,a,b\nMTD\tc\td\nSML\t1\n"), Delimiter::Tab);
        assert_eq!(Delimiter::detect("MTD\ta\tb\nMTD;c;d\n;\"SML\";1\n"), Delimiter::Semicolon);
    }

    #[test]
    fn a_delimiter_in_quotes_is_text() {
        let replaced = Delimiter::Comma.replace_by_tabs(r#"MTD,5" disk, "a,""b"",c",d"#);
        assert_eq!(replaced, "MTD\t5\" disk\t \"a,\"\"b\"\",c\"\td");
    }

    #[test]
    fn a_quote_closes_only_before_the_next_mztab_line() {
        let lines_to_close = |text: &str| Delimiter::Tab.lines_to_close_quote(text.lines());
        assert_eq!(lines_to_close("two\n\nthree\"\t5"), Some(3));
        assert_eq!(lines_to_close("two\nMTD\tthree\""), None);
        assert_eq!(lines_to_close("a \"word\""), None);
    }

    #[test]
    fn in_a_csv_the_line_that_closes_a_quote_may_look_like_mztab() {
        let lines_to_close = |text: &str| Delimiter::Comma.lines_to_close_quote(text.lines());
        assert_eq!(lines_to_close("COM, checked\""), Some(1));
        assert_eq!(lines_to_close("COM,\"checked\""), None);
        assert_eq!(lines_to_close("COM,checked\nlater\""), None);
    }
}
