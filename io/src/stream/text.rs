//! From bytes as they were saved to UTF-8 text: decompression and decoding.

use std::io::{self, Read};

use super::archive::ZippedFile;
use super::decode::Decoder;
use super::decompress::{self, Decompressor, Peeked};
use crate::compression::Compression;
use crate::diagnostic::collector::Collector;
use crate::error::Result;
use crate::limits::ensure_memory;
use crate::options::{Form, ReadOptions};

/// Blocks are always filled to this size, so that guesses do not depend on how reads fall.
const BLOCK_BYTES: usize = 256 << 10;

/// The bytes of the text itself.
pub(crate) enum Unpacked<R> {
    Direct(Decompressor<Peeked<R>>),
    /// The file in an archive may be compressed by itself.
    Zipped(Decompressor<Peeked<ZippedFile>>),
}

impl<R: Read> Unpacked<R> {
    pub(crate) fn open(input: R) -> Result<Self> {
        let (compression, input) = decompress::peek(input)?;
        if compression != Some(Compression::Zip) {
            return Ok(Self::Direct(Decompressor::new(input, compression)));
        }
        let (compression, file) = decompress::peek(ZippedFile::open(input)?)?;
        Ok(Self::Zipped(Decompressor::new(file, compression)))
    }
}

impl<R: Read> Read for Unpacked<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match self {
            Self::Direct(bytes) => bytes.read(buffer),
            Self::Zipped(bytes) => bytes.read(buffer),
        }
    }
}

/// A window of decoded text that slides over the input.
pub(crate) struct Text<R> {
    bytes: Unpacked<R>,
    pub(super) options: ReadOptions,
    block: Vec<u8>,
    /// How many unpacked bytes have been read.
    bytes_read: u64,
    decoder: Decoder,
    ended: bool,
    buffer: String,
    /// Where the unconsumed text starts in the buffer.
    start: usize,
    /// How much text has left the buffer.
    dropped: u64,
}

impl<R: Read> Text<R> {
    /// Reads the first block.
    pub(crate) fn open(input: R, options: &ReadOptions) -> Result<Self> {
        let mut text = Self {
            bytes: Unpacked::open(input)?,
            options: options.clone(),
            block: Vec::new(),
            bytes_read: 0,
            decoder: Decoder::default(),
            ended: false,
            buffer: String::new(),
            start: 0,
            dropped: 0,
        };
        text.read_block()?;
        let (decoder, mark) = Decoder::for_start(&text.block, options.encoding)?;
        text.decoder = decoder;
        text.decoder.decode(&text.block[mark..], text.ended, &mut text.buffer);
        Ok(text)
    }

    /// Reads all the rest.
    pub(super) fn into_string(mut self, findings: &mut Collector) -> Result<String> {
        while self.fill()? {
            // Whoever parses it makes several times as much of it.
            ensure_memory(self.buffer.len() * 4)?;
        }
        self.report_encoding(findings);
        Ok(self.buffer)
    }

    /// The form that the first block is in.
    pub(crate) fn form(&self) -> Form {
        if self.buffer.trim_start().starts_with('{') { Form::Json } else { Form::Tab }
    }

    fn read_block(&mut self) -> Result<()> {
        // The block grows only as far as a small input needs, and then keeps its length.
        const FIRST_BYTES: usize = 4 << 10;
        let mut length = 0;
        while length < BLOCK_BYTES && !self.ended {
            if length == self.block.len() {
                self.block.resize((length * 4).clamp(FIRST_BYTES, BLOCK_BYTES), 0);
            }
            match self.bytes.read(&mut self.block[length..]) {
                Ok(0) => self.ended = true,
                Ok(count) => length += count,
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => return Err(error.into()),
            }
        }
        self.block.truncate(length);
        self.bytes_read += length as u64;
        self.options.check_size(self.bytes_read)
    }

    /// Adds a block to [`rest`](Self::rest). Returns false at the end of the input.
    pub(crate) fn fill(&mut self) -> Result<bool> {
        if self.ended {
            return Ok(false);
        }
        self.options.check_deadline()?;
        // Moving text only when most of the buffer is spent keeps the cost linear.
        if self.start >= self.buffer.len() / 2 {
            self.drop_consumed();
        }
        self.read_block()?;
        self.decoder.decode(&self.block, self.ended, &mut self.buffer);
        Ok(true)
    }

    fn drop_consumed(&mut self) {
        self.buffer.drain(..self.start);
        self.dropped += self.start as u64;
        self.start = 0;
    }

    /// Frees the memory that a long value has taken, once it is consumed.
    pub(crate) fn shrink(&mut self) {
        if self.start > 4 * BLOCK_BYTES {
            self.drop_consumed();
            self.buffer.shrink_to_fit();
        }
    }

    /// Reads until [`rest`](Self::rest) has this many bytes, or the input ends.
    pub(crate) fn fill_to(&mut self, bytes: usize) -> Result<()> {
        while self.rest().len() < bytes && self.fill()? {}
        Ok(())
    }

    /// The text that is read but not yet consumed.
    #[inline]
    pub(crate) fn rest(&self) -> &str {
        &self.buffer[self.start..]
    }

    /// Moves past `length` bytes of [`rest`](Self::rest).
    #[inline]
    pub(crate) fn consume(&mut self, length: usize) {
        self.start += length;
    }

    /// The offset of [`rest`](Self::rest) in the decoded text.
    pub(crate) fn offset(&self) -> u64 {
        self.dropped + self.start as u64
    }

    /// The length of the next line, and of its end, which is 0 for a last line without one.
    #[inline]
    pub(super) fn peek_line(&mut self) -> Result<Option<(usize, usize)>> {
        let mut searched = 0;
        loop {
            let rest = &self.buffer.as_bytes()[self.start..];
            let found = memchr::memchr2(b'\n', b'\r', &rest[searched..]).map(|at| searched + at);
            searched = found.unwrap_or(rest.len());
            if searched > self.options.max_line_length {
                return Err(self.options.too_long("the line"));
            }
            match found.map(|at| &rest[at..]) {
                Some([b'\r', b'\n', ..]) => return Ok(Some((searched, 2))),
                // The line feed of this pair may be in the next block.
                Some([b'\r']) if !self.ended => {}
                Some(_) => return Ok(Some((searched, 1))),
                None if self.ended && searched == 0 => return Ok(None),
                None if self.ended => return Ok(Some((searched, 0))),
                None => {}
            }
            self.fill()?;
        }
    }

    /// The encoding that the text has turned out to be in so far.
    pub(crate) fn encoding(&self) -> &'static str {
        self.decoder.encoding().name()
    }

    pub(crate) fn report_encoding(&self, findings: &mut Collector) {
        self.decoder.report(findings);
    }
}
