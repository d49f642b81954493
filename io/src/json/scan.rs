//! Finds where JSON values end, without parsing them, so that rows can be cut into batches.

use std::io::Read;

use crate::error::{Error, ErrorKind, Result};
use crate::limits::MAX_JSON_NESTING;
use crate::simd::{WINDOW, Window, set_bits};
use crate::stream::text::Text;

/// A position in a [`Text`] that can run ahead of what is consumed.
pub(super) struct Scanner<R> {
    pub(super) text: Text<R>,
    pub(super) ahead: usize,
    /// While set, nothing is consumed, so that the scanner can go back.
    is_pinned: bool,
}

impl<R: Read> Scanner<R> {
    pub(super) fn new(text: Text<R>) -> Self {
        Self { text, ahead: 0, is_pinned: false }
    }

    pub(super) fn pin(&mut self) {
        self.is_pinned = true;
    }

    /// Goes back to where it was pinned.
    pub(super) fn rewind(&mut self) {
        self.ahead = 0;
        self.is_pinned = false;
    }

    #[inline]
    pub(super) fn advance(&mut self, length: usize) {
        if self.is_pinned {
            self.ahead += length;
        } else {
            self.text.consume(length);
        }
    }

    #[inline]
    pub(super) fn rest(&self) -> &str {
        &self.text.rest()[self.ahead..]
    }

    pub(super) fn malformed(&self, expected: &str) -> Error {
        let Some(found) = self.rest().chars().next() else { return truncated() };
        let offset = self.text.offset() + self.ahead as u64;
        let message =
            format!("the JSON is malformed at byte {offset}: expected {expected}, found {found:?}");
        Error::new(ErrorKind::Corrupt, message)
    }

    /// Skips white space, and shows the next byte.
    #[inline]
    pub(super) fn peek(&mut self) -> Result<Option<u8>> {
        loop {
            let rest = self.rest().as_bytes();
            let blank = rest.iter().take_while(|byte| byte.is_ascii_whitespace()).count();
            let next = rest.get(blank).copied();
            self.advance(blank);
            if next.is_some() || !self.text.fill()? {
                return Ok(next);
            }
        }
    }

    /// Moves past `byte` if it is next.
    #[inline]
    pub(super) fn accept(&mut self, byte: u8) -> Result<bool> {
        let is_next = self.peek()? == Some(byte);
        if is_next {
            self.advance(1);
        }
        Ok(is_next)
    }

    pub(super) fn expect(&mut self, byte: u8, expected: &str) -> Result<()> {
        if self.accept(byte)? { Ok(()) } else { Err(self.malformed(expected)) }
    }

    /// The length of the next value, which then starts [`rest`](Self::rest); `None` past `limit`.
    pub(super) fn value_length(&mut self, limit: usize) -> Result<Option<usize>> {
        let first = self.peek()?.ok_or_else(truncated)?;
        let is_enclosed = matches!(first, b'{' | b'[' | b'"');
        let mut nesting = Nesting::default();
        let mut scanned = 0;
        while scanned <= limit {
            while self.rest().len() == scanned {
                if !self.text.fill()? {
                    return Err(truncated());
                }
            }
            let rest = &self.rest().as_bytes()[scanned..];
            let end = if is_enclosed { nesting.feed(rest) } else { end_of_scalar(rest) };
            let Some(end) = end else {
                scanned += rest.len().min(WINDOW);
                continue;
            };
            if nesting.depth > MAX_JSON_NESTING {
                let message =
                    format!("the JSON is nested past the limit of {MAX_JSON_NESTING} levels");
                return Err(Error::new(ErrorKind::Limit, message));
            }
            return match scanned + end {
                0 => Err(self.malformed("a value")),
                length => Ok((length <= limit).then_some(length)),
            };
        }
        Ok(None)
    }
}

fn truncated() -> Error {
    Error::new(ErrorKind::Corrupt, "the JSON is truncated: the file ends inside it")
}

fn end_of_scalar(bytes: &[u8]) -> Option<usize> {
    bytes.iter().take(WINDOW).position(|byte| b",]} \t\r\n".contains(byte))
}

/// How far into an array, object or string a scan is.
#[derive(Default)]
struct Nesting {
    depth: usize,
    is_in_string: bool,
    is_after_backslash: bool,
}

impl Nesting {
    /// Takes up to 64 bytes. Gives the length up to the end of the value, if that is among them.
    #[inline]
    fn feed(&mut self, bytes: &[u8]) -> Option<usize> {
        let window = Window::load(bytes);
        let may_be_bare_string = self.depth == 0 && bytes[0] != b'{';
        let has_escape = self.is_after_backslash || window.matching(b'\\') != 0;
        let last = if may_be_bare_string || has_escape {
            bytes.iter().take(WINDOW).position(|byte| self.step(*byte))
        } else {
            self.step_over_brackets(&window)
        };
        Some(last? + 1)
    }

    /// Gives the position of the bracket that ends the scan.
    #[inline]
    fn step_over_brackets(&mut self, window: &Window) -> Option<usize> {
        /// `[` and `{` differ in only this bit, as do `]` and `}`.
        const CURLY: u8 = 0x20;
        // Each bit becomes the parity of the quotes up to it, which is set inside strings.
        let mut in_strings = window.matching(b'"');
        for shift in [1, 2, 4, 8, 16, 32] {
            in_strings ^= in_strings << shift;
        }
        if self.is_in_string {
            in_strings = !in_strings;
        }
        self.is_in_string = in_strings >> (WINDOW - 1) == 1;

        let opening = window.matching_with_bits(b'{', CURLY);
        let closing = window.matching_with_bits(b'}', CURLY);
        set_bits((opening | closing) & !in_strings).find(|position| {
            let opens = (opening >> position) & 1 == 1;
            self.bracket(opens)
        })
    }

    /// Returns whether the scan is over.
    fn step(&mut self, byte: u8) -> bool {
        if self.is_after_backslash {
            self.is_after_backslash = false;
            return false;
        }
        match byte {
            b'\\' => {
                self.is_after_backslash = self.is_in_string;
                false
            }
            b'"' => {
                self.is_in_string = !self.is_in_string;
                !self.is_in_string && self.depth == 0
            }
            b'[' | b'{' if !self.is_in_string => self.bracket(true),
            b']' | b'}' if !self.is_in_string => self.bracket(false),
            _ => false,
        }
    }

    /// Returns whether the scan is over: the value has ended, or is too deep.
    #[inline]
    fn bracket(&mut self, opens: bool) -> bool {
        self.depth = if opens { self.depth + 1 } else { self.depth.saturating_sub(1) };
        self.depth == 0 || self.depth > MAX_JSON_NESTING
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::limits::MIB;
    use crate::options::ReadOptions;

    #[test]
    fn brackets_and_escaped_quotes_in_strings_end_no_value() {
        for padding in 0..2 * WINDOW {
            let value = format!(r#"{{"a": "{}}}]", "b\"": ["\\"]}}"#, "x".repeat(padding));
            let input = format!("{value}, {{}}");
            let text = Text::open(input.as_bytes(), &ReadOptions::default()).unwrap();
            assert_eq!(Scanner::new(text).value_length(MIB).unwrap(), Some(value.len()));
        }
    }
}
