//! From bytes as they were saved to UTF-8 text: decompression, decoding, and CSV delimiters.

mod decode;
mod delimiter;
pub(crate) mod sniff;

use std::io::{self, Chain, Cursor, Read};

use decode::Decoder;
use delimiter::Delimiter;
use flate2::read::MultiGzDecoder;

use crate::diagnostic::{Findings, Note};
use crate::{Code, Error, ErrorKind, Form, Input, Location, ReadOptions, Result};

/// Blocks are always filled to this size, so that guesses do not depend on how reads fall.
const BLOCK_BYTES: usize = 256 << 10;

type Peeked<R> = Chain<Cursor<Vec<u8>>, R>;

enum Bytes<R> {
    Plain(Peeked<R>),
    Gzip(Box<MultiGzDecoder<Peeked<R>>>),
}

/// A window of decoded text that slides over the input.
pub struct Text<R> {
    bytes: Bytes<R>,
    block: Vec<u8>,
    decoder: Decoder,
    delimiter: Option<Delimiter>,
    ended: bool,
    buffer: String,
    /// Where the unconsumed text starts in the buffer.
    start: usize,
    /// How much text has left the buffer.
    dropped: u64,
}

/// All of a text file that goes with mzTab, decompressed and decoded in the same way.
pub fn read_text(input: &Input) -> Result<String> {
    let read = || -> Result<String> {
        let mut text = Text::open(input.open()?, input.options())?;
        while text.fill()? {}
        Ok(text.buffer)
    };
    read().map_err(|error| error.in_file(input.name()))
}

impl<R: Read> Text<R> {
    /// Reads the first block.
    pub fn open(mut input: R, options: &ReadOptions) -> Result<Self> {
        let mut magic = Vec::new();
        input.by_ref().take(2).read_to_end(&mut magic)?;
        let compressed = magic == [0x1f, 0x8b];
        let peeked = Cursor::new(magic).chain(input);
        let mut text = Self {
            bytes: if compressed {
                Bytes::Gzip(Box::new(MultiGzDecoder::new(peeked)))
            } else {
                Bytes::Plain(peeked)
            },
            block: vec![0; BLOCK_BYTES],
            decoder: Decoder::default(),
            delimiter: None,
            ended: false,
            buffer: String::new(),
            start: 0,
            dropped: 0,
        };
        let length = text.read_block()?;
        let (decoder, mark) = Decoder::for_start(&text.block[..length], options.encoding)?;
        text.decoder = decoder;
        text.decoder.decode(&text.block[mark..length], text.ended, &mut text.buffer);
        Ok(text)
    }

    /// Tells the form from the first block, and from then on turns a CSV's delimiters into tabs.
    pub(crate) fn detect_form(&mut self, findings: &mut Findings) -> Form {
        if self.buffer.trim_start().starts_with('{') {
            return Form::Json;
        }
        self.delimiter = Delimiter::detect(&self.buffer);
        if let Some(delimiter) = &mut self.delimiter {
            let message = format!("cells are separated by {}, not by tabs", delimiter.name());
            findings.add(Code::WrongDelimiter, 0, || Note::at(Location::line(1), message));
            delimiter.replace_in(&mut self.buffer, 0);
        }
        Form::Tab
    }

    fn read_block(&mut self) -> Result<usize> {
        let mut length = 0;
        while length < BLOCK_BYTES && !self.ended {
            let read = match &mut self.bytes {
                Bytes::Plain(input) => input.read(&mut self.block[length..]),
                Bytes::Gzip(input) => input.read(&mut self.block[length..]),
            };
            match read {
                Ok(count) => (length, self.ended) = (length + count, count == 0),
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => return Err(self.explain(error)),
            }
        }
        Ok(length)
    }

    fn explain(&self, error: io::Error) -> Error {
        match (&self.bytes, error.kind()) {
            (Bytes::Gzip(_), io::ErrorKind::UnexpectedEof) => Error::new(
                ErrorKind::Corrupt,
                "the gzip data is truncated: the file ends before the compressed stream does",
            ),
            (Bytes::Gzip(_), io::ErrorKind::InvalidInput | io::ErrorKind::InvalidData) => {
                Error::new(ErrorKind::Corrupt, format!("the gzip data is corrupt: {error}"))
            }
            _ => error.into(),
        }
    }

    /// Adds a block to [`rest`](Self::rest). Returns false at the end of the input.
    pub fn fill(&mut self) -> Result<bool> {
        if self.ended {
            return Ok(false);
        }
        // Moving text only when most of the buffer is spent keeps the cost linear.
        if self.start >= self.buffer.len() / 2 {
            self.buffer.drain(..self.start);
            self.dropped += std::mem::take(&mut self.start) as u64;
        }
        let (length, from) = (self.read_block()?, self.buffer.len());
        self.decoder.decode(&self.block[..length], self.ended, &mut self.buffer);
        if let Some(delimiter) = &mut self.delimiter {
            delimiter.replace_in(&mut self.buffer, from);
        }
        Ok(true)
    }

    /// The text that is read but not yet consumed.
    #[inline]
    pub fn rest(&self) -> &str {
        &self.buffer[self.start..]
    }

    /// Moves past `length` bytes of [`rest`](Self::rest).
    #[inline]
    pub fn consume(&mut self, length: usize) {
        self.start += length;
    }

    /// The offset of [`rest`](Self::rest) in the decoded text.
    pub(crate) fn offset(&self) -> u64 {
        self.dropped + self.start as u64
    }

    /// The length of the next line, and of its end, which is 0 for a last line without one.
    #[inline]
    pub(crate) fn peek_line(&mut self, options: &ReadOptions) -> Result<Option<(usize, usize)>> {
        let mut searched = 0;
        loop {
            let rest = &self.buffer.as_bytes()[self.start..];
            let found = memchr::memchr2(b'\n', b'\r', &rest[searched..]).map(|at| searched + at);
            searched = found.unwrap_or(rest.len());
            if searched > options.max_line_length {
                return Err(options.too_long("the line"));
            }
            match found.map(|at| &rest[at..]) {
                Some([b'\r', b'\n', ..]) => return Ok(Some((searched, 2))),
                // The line feed of this pair may be in the next block.
                Some([b'\r']) if !self.ended => {}
                Some(_) => return Ok(Some((searched, 1))),
                None if self.ended => return Ok(Some((searched, 0)).filter(|_| searched > 0)),
                None => {}
            }
            self.fill()?;
        }
    }

    /// The encoding that the text has turned out to be in so far.
    pub(crate) fn encoding(&self) -> &'static str {
        self.decoder.encoding().name()
    }

    pub(crate) fn report_encoding(&self, findings: &mut Findings) {
        self.decoder.report(findings);
    }
}
