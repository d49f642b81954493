//! The lines of a tab file, without what a spreadsheet did to their layout.

use crate::repair::{Edit, Repair};
use std::borrow::Cow;
use std::io::Read;

use super::delimiter::Delimiter;
use super::text::Text;
use crate::diagnostic::Code;
use crate::diagnostic::collector::{Collector, Note, Scope};
use crate::error::{ErrorKind, Result};
use crate::line::without_margin;
use crate::location::Location;

/// How much text after a line is searched for the quote that closes its last cell.
const MAX_CELL_BYTES: usize = 1 << 20;

/// One line, with tabs between its cells and its prefix in the first.
pub(crate) struct SourceLine<'a> {
    pub(crate) text: &'a str,
    /// From 1.
    pub(crate) number: u64,
    /// Only the last line of a file can lack one.
    pub(crate) ending: Option<LineEnd>,
}

/// What ends a line.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum LineEnd {
    #[default]
    Lf,
    CrLf,
    Cr,
}

impl LineEnd {
    /// The line end that the bytes start with.
    #[inline]
    pub(crate) fn at_start_of(bytes: &[u8]) -> Option<Self> {
        match bytes {
            [b'\n', ..] => Some(Self::Lf),
            [b'\r', b'\n', ..] => Some(Self::CrLf),
            [b'\r', ..] => Some(Self::Cr),
            _ => None,
        }
    }

    pub(crate) fn bytes(self) -> &'static [u8] {
        match self {
            Self::Lf => b"\n",
            Self::CrLf => b"\r\n",
            Self::Cr => b"\r",
        }
    }
}

/// How much of the input the next line takes.
struct Extent {
    /// Without the last line end.
    length: usize,
    ending: usize,
    /// How many further lines its quoted cells take.
    further_lines: u64,
    /// Its text, unless that is as it stands in the input.
    rewritten: Option<String>,
}

/// Hands out lines. Each can be looked at before it is passed.
pub(crate) struct Lines<R> {
    pub(crate) text: Text<R>,
    /// What was odd about the layout.
    pub(crate) findings: Collector,
    delimiter: Delimiter,
    next: Option<Extent>,
    next_number: u64,
}

impl<R: Read> Lines<R> {
    /// Tells the delimiter from the first block.
    pub(crate) fn new(text: Text<R>) -> Self {
        let delimiter = Delimiter::detect(text.rest());
        let mut findings = Collector::outside_rows(&text.options);
        if delimiter != Delimiter::Tab {
            let message = format!("cells are separated by {}, not by tabs", delimiter.name());
            let note =
                Note::at(Location::line(1), message).repair(resaving("put tabs between them"));
            findings.add(Code::WrongDelimiter, Scope::File, || note);
        }
        Self { text, findings, delimiter, next: None, next_number: 1 }
    }

    /// The next line, which stays the next until [`advance`](Self::advance).
    #[inline]
    pub(crate) fn peek(&mut self) -> Result<Option<SourceLine<'_>>> {
        if self.next.is_none() {
            self.next = self.measure().map_err(|error| match error.kind() {
                ErrorKind::Limit => error.at(Location::line(self.next_number)),
                _ => error,
            })?;
        }
        let Some(extent) = &self.next else { return Ok(None) };
        let text = match &extent.rewritten {
            Some(rewritten) => rewritten,
            None => &self.text.rest()[..extent.length],
        };
        let ending = LineEnd::at_start_of(&self.text.rest().as_bytes()[extent.length..]);
        Ok(Some(SourceLine { text, number: self.next_number, ending }))
    }

    /// Moves past the line that was looked at.
    #[inline]
    pub(crate) fn advance(&mut self) {
        if let Some(extent) = self.next.take() {
            self.text.consume(extent.length + extent.ending);
            self.next_number += 1 + extent.further_lines;
        }
    }

    /// The lines in about this many bytes from here on, without moving past them.
    pub(crate) fn sample(&mut self, bytes: usize) -> Result<impl Iterator<Item = Cow<'_, str>>> {
        self.text.fill_to(bytes)?;
        let delimiter = self.delimiter;
        Ok(self.text.rest().split(['\n', '\r']).map(move |line| {
            match with_tabs(line, delimiter.in_line(line)) {
                Cow::Borrowed(line) => Cow::Borrowed(without_margin(line)),
                Cow::Owned(line) => Cow::Owned(without_margin(&line).to_owned()),
            }
        }))
    }

    #[inline]
    fn measure(&mut self) -> Result<Option<Extent>> {
        let Some((length, ending)) = self.text.peek_line()? else { return Ok(None) };
        let extent = Extent { length, ending, further_lines: 0, rewritten: None };
        // Nearly every line is followed by one of its own kind, and needs no closer look.
        let rest = self.text.rest().as_bytes();
        if let [b'A'..=b'Z', _, _, b'\t', ..] = rest[..length]
            && rest[length + ending..].starts_with(&rest[..4])
            && self.delimiter == Delimiter::Tab
        {
            return Ok(Some(extent));
        }
        self.tidy(extent).map(Some)
    }

    fn tidy(&mut self, mut extent: Extent) -> Result<Extent> {
        let here = Location::line(self.next_number);
        let first_line = &self.text.rest()[..extent.length];
        let delimiter = self.delimiter.in_line(first_line);
        if delimiter.leaves_quote_open(first_line) {
            self.extend_to_closing_quote(&mut extent, delimiter)?;
        }

        let mut line = Cow::Borrowed(&self.text.rest()[..extent.length]);
        if extent.further_lines > 0 {
            line = Cow::Owned(line.replace("\r\n", " ").replace(['\r', '\n'], " "));
            let message =
                "a cell in quotes goes on in the next line; it is read with a space there";
            self.findings.add(Code::LineEndInCell, Scope::File, || {
                Note::at(here.clone(), message).repair(resaving("join the lines"))
            });
        }
        let with_tabs = with_tabs(&line, delimiter);
        let tidy = without_margin(&with_tabs);
        if tidy.len() < with_tabs.len() {
            let message = "the first column is empty; the line is read from its prefix on";
            self.findings.add(Code::EmptyFirstColumn, Scope::File, || {
                Note::at(here, message).repair(resaving("remove that column"))
            });
        }
        if tidy != &self.text.rest()[..extent.length] {
            extent.rewritten = Some(tidy.to_owned());
        }
        Ok(extent)
    }

    fn extend_to_closing_quote(&mut self, extent: &mut Extent, delimiter: Delimiter) -> Result<()> {
        let start = extent.length + extent.ending;
        self.text.fill_to(start + MAX_CELL_BYTES)?;
        let after = &self.text.rest()[start..];
        let after = &after[..after.floor_char_boundary(MAX_CELL_BYTES)];
        let following = split_lines(after).map(|(line, _)| line);
        let count = delimiter.lines_to_close_quote(following).unwrap_or(0);
        for (line, ending) in split_lines(after).take(count) {
            extent.length += extent.ending + line.len();
            extent.ending = ending;
            extent.further_lines += 1;
        }
        Ok(())
    }
}

fn resaving(description: &str) -> Repair {
    Repair::safe(description, [Edit::Resave])
}

/// Each line, and the length of its end.
fn split_lines(mut text: &str) -> impl Iterator<Item = (&str, usize)> {
    std::iter::from_fn(move || {
        if text.is_empty() {
            return None;
        }
        let (line, rest) = text.split_at(text.find(['\n', '\r']).unwrap_or(text.len()));
        let ending = if rest.starts_with("\r\n") { 2 } else { rest.len().min(1) };
        text = &rest[ending..];
        Some((line, ending))
    })
}

fn with_tabs(line: &str, delimiter: Delimiter) -> Cow<'_, str> {
    match delimiter {
        Delimiter::Tab => Cow::Borrowed(line),
        other => Cow::Owned(other.replace_by_tabs(line)),
    }
}
