//! Finds where JSON values end, without parsing them, so that rows can be cut into batches.

use std::io::Read;

use crate::error::{Error, ErrorKind, Result};
use crate::limits::MAX_JSON_NESTING;
use crate::simd::{BLOCK, Block, set_bits};
use crate::stream::text::Text;

/// A position in a [`Text`] that can run ahead of what is consumed.
pub(crate) struct Scanner<R> {
    pub(crate) text: Text<R>,
    pub(super) ahead: usize,
    /// While set, nothing is consumed, so that the scanner can go back.
    pinned: bool,
}

/// How far into an array, object or string a scan is.
#[derive(Default)]
struct Nesting {
    depth: usize,
    in_string: bool,
    escaped: bool,
}

impl Nesting {
    /// Takes up to 64 bytes. Gives the length up to the end of the value, if that is among them.
    #[inline]
    fn feed(&mut self, bytes: &[u8]) -> Option<usize> {
        let block = Block::load(bytes);
        if self.depth == 0 && bytes[0] != b'{' || self.escaped || block.matching(b'\\', 0) != 0 {
            return bytes.iter().take(BLOCK).position(|byte| self.step(*byte)).map(|at| at + 1);
        }
        // Each bit becomes the parity of the quotes up to it, which is set inside strings.
        let mut inside = [1, 2, 4, 8, 16, 32]
            .iter()
            .fold(block.matching(b'"', 0), |mask, shift| mask ^ (mask << shift));
        inside = if self.in_string { !inside } else { inside };
        self.in_string = inside >> 63 == 1;
        // `[` and `{` differ in one bit, as do `]` and `}`.
        let (opening, closing) = (block.matching(b'{', 0x20), block.matching(b'}', 0x20));
        set_bits((opening | closing) & !inside)
            .find(|at| self.bracket(opening >> at & 1 == 1))
            .map(|at| at + 1)
    }

    fn step(&mut self, byte: u8) -> bool {
        match byte {
            _ if self.escaped => self.escaped = false,
            b'\\' => self.escaped = self.in_string,
            b'"' => {
                self.in_string = !self.in_string;
                return !self.in_string && self.depth == 0;
            }
            b'[' | b'{' | b']' | b'}' if !self.in_string => {
                return self.bracket(matches!(byte, b'[' | b'{'));
            }
            _ => {}
        }
        false
    }

    /// Whether the scan is over: the value has ended, or is too deep.
    #[inline]
    fn bracket(&mut self, opens: bool) -> bool {
        self.depth = if opens { self.depth + 1 } else { self.depth.saturating_sub(1) };
        self.depth == 0 || self.depth > MAX_JSON_NESTING
    }
}

impl<R: Read> Scanner<R> {
    pub(super) fn new(text: Text<R>) -> Self {
        Self { text, ahead: 0, pinned: false }
    }

    pub(super) fn pin(&mut self) {
        self.pinned = true;
    }

    /// Goes back to where it was pinned.
    pub(super) fn rewind(&mut self) {
        (self.ahead, self.pinned) = (0, false);
    }

    #[inline]
    pub(super) fn advance(&mut self, length: usize) {
        if self.pinned { self.ahead += length } else { self.text.consume(length) }
    }

    #[inline]
    pub(super) fn rest(&self) -> &str {
        &self.text.rest()[self.ahead..]
    }

    pub(super) fn malformed(&self, expected: &str) -> Error {
        let offset = self.text.offset() + self.ahead as u64;
        match self.rest().chars().next() {
            Some(found) => Error::new(
                ErrorKind::Corrupt,
                format!(
                    "the JSON is malformed at byte {offset}: expected {expected}, found {found:?}"
                ),
            ),
            None => truncated(),
        }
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
        let found = self.peek()? == Some(byte);
        self.advance(usize::from(found));
        Ok(found)
    }

    pub(super) fn expect(&mut self, byte: u8, expected: &str) -> Result<()> {
        if self.accept(byte)? { Ok(()) } else { Err(self.malformed(expected)) }
    }

    /// The length of the next value, which then starts [`rest`](Self::rest); `None` past `limit`.
    pub(super) fn value_length(&mut self, limit: usize) -> Result<Option<usize>> {
        let nested = matches!(self.peek()?.ok_or_else(truncated)?, b'{' | b'[' | b'"');
        let (mut nesting, mut scanned) = (Nesting::default(), 0);
        while scanned <= limit {
            while self.rest().len() == scanned {
                self.text.fill()?.then_some(()).ok_or_else(truncated)?;
            }
            let rest = &self.rest().as_bytes()[scanned..];
            let ends_scalar = |byte: &u8| b",]} \t\r\n".contains(byte);
            let end = if nested {
                nesting.feed(rest)
            } else {
                rest.iter().take(BLOCK).position(ends_scalar)
            };
            match end {
                Some(_) if nesting.depth > MAX_JSON_NESTING => {
                    return Err(Error::new(
                        ErrorKind::Limit,
                        format!("the JSON is nested past the limit of {MAX_JSON_NESTING} levels"),
                    ));
                }
                Some(0) if scanned == 0 => return Err(self.malformed("a value")),
                Some(end) => return Ok(Some(scanned + end).filter(|length| *length <= limit)),
                None => scanned += (self.rest().len() - scanned).min(BLOCK),
            }
        }
        Ok(None)
    }
}

fn truncated() -> Error {
    Error::new(ErrorKind::Corrupt, "the JSON is truncated: the file ends inside it")
}
