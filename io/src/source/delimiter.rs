//! Turns the delimiters of a file that was saved as CSV into tabs. Its quotes stay, and are
//! unwrapped like those of any other spreadsheet.

use crate::tab::line::is_known_prefix;

const LINES_SEARCHED: usize = 100;

pub(super) struct Delimiter {
    delimiter: char,
    quoted: bool,
    /// Whether a quote here would open a cell, or reopen one as the second of a pair.
    may_open: bool,
}

impl Delimiter {
    /// What follows the prefix of the first mzTab line, if it is not a tab.
    pub(super) fn detect(text: &str) -> Option<Self> {
        let lines = text.split(['\n', '\r']).filter(|line| !line.is_empty()).take(LINES_SEARCHED);
        let mut delimiters = lines.filter_map(|line| {
            let end = line.find(['\t', ',', ';'])?;
            is_known_prefix(line[..end].trim().trim_matches('"'))
                .then(|| char::from(line.as_bytes()[end]))
        });
        delimiters.next().filter(|found| *found != '\t').map(|delimiter| Self {
            delimiter,
            quoted: false,
            may_open: true,
        })
    }

    pub(super) fn name(&self) -> &'static str {
        if self.delimiter == ',' { "commas" } else { "semicolons" }
    }

    pub(super) fn replace_in(&mut self, buffer: &mut String, from: usize) {
        let block = buffer.split_off(from);
        buffer.extend(block.chars().map(|character| {
            let splits = character == self.delimiter && !self.quoted;
            match character {
                '"' => (self.quoted, self.may_open) = (!self.quoted && self.may_open, self.quoted),
                '\n' | '\r' => (self.quoted, self.may_open) = (false, true),
                ' ' => {}
                _ => self.may_open = splits,
            }
            if splits { '\t' } else { character }
        }));
    }
}
