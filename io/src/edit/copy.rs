//! Lines as bytes, in and out, each with the line end that it has.

use std::io::{self, BufRead, BufReader, BufWriter, Read, Write};

use mztab_model::Version;

use super::origins::Origins;
use crate::error::Result;
use crate::line::{ClassifiedLine, LineKind};
use crate::stream::input::{Bytes, Input};
use crate::stream::lines::LineEnd;
use crate::stream::text::Unpacked;

const BUFFER_BYTES: usize = 256 << 10;
const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

#[derive(Clone, Default)]
pub(super) struct RawLine {
    pub(super) bytes: Vec<u8>,
    pub(super) number: u64,
    pub(super) ending: Option<LineEnd>,
}

impl RawLine {
    pub(super) fn kind(&self, version: Version) -> LineKind {
        /// Enough to tell a row or a header by. Other lines are rare, and are looked at whole.
        const USUAL_START: usize = 4;
        let length = match self.bytes[..] {
            [b'A'..=b'Z', _, _, b'\t', b'#'..=b'~', ..] => USUAL_START + 1,
            _ => self.bytes.len(),
        };
        let text = String::from_utf8_lossy(&self.bytes[..length]);
        ClassifiedLine::new(&text, version.spec().tables).kind
    }
}

pub(super) struct LineReader {
    bytes: BufReader<io::Chain<io::Cursor<Vec<u8>>, Unpacked<Bytes>>>,
    has_mark: bool,
    /// The latest line.
    pub(super) line: RawLine,
}

impl LineReader {
    pub(super) fn open(input: &Input) -> Result<Self> {
        let mut unpacked = Unpacked::open(input.open()?)?;
        let mut start = Vec::new();
        unpacked.by_ref().take(BYTE_ORDER_MARK.len() as u64).read_to_end(&mut start)?;
        let has_mark = start == BYTE_ORDER_MARK;
        if has_mark {
            start.clear();
        }
        let bytes = BufReader::with_capacity(BUFFER_BYTES, io::Cursor::new(start).chain(unpacked));
        Ok(Self { bytes, has_mark, line: RawLine::default() })
    }

    /// Reads the next line. Returns false at the end, where the line before stays the latest.
    pub(super) fn advance(&mut self) -> io::Result<bool> {
        if self.bytes.fill_buf()?.is_empty() {
            return Ok(false);
        }
        self.line.bytes.clear();
        self.line.number += 1;
        loop {
            let buffer = self.bytes.fill_buf()?;
            let length = memchr::memchr2(b'\n', b'\r', buffer).unwrap_or(buffer.len());
            let is_complete = length < buffer.len() || buffer.is_empty();
            self.line.bytes.extend_from_slice(&buffer[..length]);
            self.bytes.consume(length);
            if is_complete {
                self.line.ending = self.read_ending()?;
                return Ok(true);
            }
        }
    }

    fn read_ending(&mut self) -> io::Result<Option<LineEnd>> {
        let has_return = self.skip(b'\r')?;
        let has_feed = self.skip(b'\n')?;
        Ok(match (has_return, has_feed) {
            (true, true) => Some(LineEnd::CrLf),
            (true, false) => Some(LineEnd::Cr),
            (false, true) => Some(LineEnd::Lf),
            (false, false) => None,
        })
    }

    fn skip(&mut self, byte: u8) -> io::Result<bool> {
        let is_next = self.bytes.fill_buf()?.first() == Some(&byte);
        self.bytes.consume(usize::from(is_next));
        Ok(is_next)
    }
}

/// Holds each line end back until more follows, so that a file which had none after its last line
/// has none either, whichever line that now is.
pub(super) struct LineWriter<W: Write> {
    out: BufWriter<W>,
    /// What a new line ends in.
    usual_end: LineEnd,
    held_end: Option<LineEnd>,
    lines: u64,
    origins: Origins,
}

impl<W: Write> LineWriter<W> {
    pub(super) fn new(out: W) -> Self {
        Self {
            out: BufWriter::with_capacity(BUFFER_BYTES, out),
            usual_end: LineEnd::default(),
            held_end: None,
            lines: 0,
            origins: Origins::default(),
        }
    }

    /// Starts as the input does.
    pub(super) fn like(reader: &LineReader, out: W) -> io::Result<Self> {
        let mut writer = Self::new(out);
        if reader.has_mark {
            writer.out.write_all(BYTE_ORDER_MARK)?;
        }
        Ok(writer)
    }

    pub(super) fn copy(&mut self, line: &RawLine) -> io::Result<()> {
        self.write(&line.bytes, Some(line.number), line.ending)
    }

    /// Without an `ending`, the line gets that of the line before.
    pub(super) fn write(
        &mut self,
        bytes: &[u8],
        origin: Option<u64>,
        ending: Option<LineEnd>,
    ) -> io::Result<()> {
        self.begin_line(origin)?;
        self.usual_end = ending.unwrap_or(self.usual_end);
        self.held_end = Some(self.usual_end);
        self.out.write_all(bytes)
    }

    fn begin_line(&mut self, origin: Option<u64>) -> io::Result<()> {
        self.lines += 1;
        self.origins.note(self.lines, origin);
        self.release_end()
    }

    fn release_end(&mut self) -> io::Result<()> {
        match self.held_end.take() {
            Some(ending) => self.out.write_all(ending.bytes()),
            None => Ok(()),
        }
    }

    /// Copies all that the reader has left, without looking for its lines.
    pub(super) fn finish_with_rest(mut self, mut reader: LineReader) -> io::Result<Origins> {
        if reader.bytes.fill_buf()?.is_empty() {
            return self.finish(reader.line.ending.is_some());
        }
        self.begin_line(Some(reader.line.number + 1))?;
        loop {
            let buffer = reader.bytes.fill_buf()?;
            let length = buffer.len();
            if length == 0 {
                return self.finish(false);
            }
            self.out.write_all(buffer)?;
            reader.bytes.consume(length);
        }
    }

    pub(super) fn finish(mut self, has_last_end: bool) -> io::Result<Origins> {
        if has_last_end {
            self.release_end()?;
        }
        self.out.flush()?;
        Ok(self.origins)
    }
}
