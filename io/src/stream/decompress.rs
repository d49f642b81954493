//! Decompresses gzip, bzip2, xz and Zstandard, which are told from their first bytes.

use std::io::{self, BufRead, BufReader, Chain, Cursor, Read};

use bzip2::bufread::BzDecoder;
use flate2::bufread::GzDecoder;
use lzma_rust2::{Action, Status, XzStream};
use ruzstd::decoding::errors::{FrameDecoderError, ReadFrameHeaderError};
use ruzstd::decoding::{BlockDecodingStrategy, FrameDecoder};

use crate::compression::Compression;
use crate::error::{Error, ErrorKind};

/// Enough bytes to tell any compression.
const SIGNATURE_BYTES: usize = 4;
/// The largest window that xz and Zstandard may ask for. Their highest levels stay within it.
const MAX_WINDOW_MIB: u32 = 128;

/// Says what a decoder's failure means. Failures of the system, and our own, pass through.
pub(super) fn explain_failure(compression: Compression, error: io::Error) -> io::Error {
    let is_ours = error.get_ref().is_some_and(|cause| cause.is::<Error>());
    if is_ours || error.raw_os_error().is_some() {
        return error;
    }
    let (kind, fault) = match error.kind() {
        io::ErrorKind::Interrupted => return error,
        io::ErrorKind::UnexpectedEof => {
            let fault = "is truncated: the file ends before the compressed stream does";
            (ErrorKind::Corrupt, fault.to_owned())
        }
        io::ErrorKind::OutOfMemory => {
            (ErrorKind::Limit, format!("has a window past the limit of {MAX_WINDOW_MIB} MiB"))
        }
        _ => (ErrorKind::Corrupt, format!("is corrupt: {error}")),
    };
    io::Error::other(Error::new(kind, format!("the {} data {fault}", compression.name())))
}

/// An input with its first bytes put back.
pub(super) type Peeked<R> = Chain<Cursor<Vec<u8>>, R>;

/// Reads the first bytes of the input to tell its compression.
pub(super) fn peek<R: Read>(mut input: R) -> io::Result<(Option<Compression>, Peeked<R>)> {
    let mut start = Vec::new();
    input.by_ref().take(SIGNATURE_BYTES as u64).read_to_end(&mut start)?;
    Ok((Compression::of_signature(&start), Cursor::new(start).chain(input)))
}

/// The bytes of a stream, decompressed. Several streams end to end are read as one.
pub(crate) enum Decompressor<R> {
    Plain(R),
    /// The decoder is `None` after the last stream.
    Gzip(Option<Box<GzDecoder<BufReader<R>>>>),
    Bzip2(Option<Box<BzDecoder<BufReader<R>>>>),
    Xz(Box<XzStream>, BufReader<R>),
    Zstandard(Box<ZstandardFrames<BufReader<R>>>),
}

impl<R: Read> Decompressor<R> {
    /// A zip archive is no stream, and is left as it is.
    pub(super) fn new(input: R, compression: Option<Compression>) -> Self {
        match compression {
            None | Some(Compression::Zip) => Self::Plain(input),
            Some(Compression::Gzip) => {
                Self::Gzip(Some(Box::new(GzDecoder::new(BufReader::new(input)))))
            }
            Some(Compression::Bzip2) => {
                Self::Bzip2(Some(Box::new(BzDecoder::new(BufReader::new(input)))))
            }
            Some(Compression::Xz) => {
                // The decoder counts its own state too.
                let limit_kib = (MAX_WINDOW_MIB + 1) << 10;
                Self::Xz(Box::new(XzStream::new_mem_limit(true, limit_kib)), BufReader::new(input))
            }
            Some(Compression::Zstandard) => {
                Self::Zstandard(Box::new(ZstandardFrames::new(BufReader::new(input))))
            }
        }
    }
}

impl<R: Read> Read for Decompressor<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let (compression, result) = match self {
            Self::Plain(input) => return input.read(buffer),
            Self::Gzip(decoder) => (
                Compression::Gzip,
                read_streams(decoder, buffer, GzDecoder::into_inner, GzDecoder::new),
            ),
            Self::Bzip2(decoder) => (
                Compression::Bzip2,
                read_streams(decoder, buffer, BzDecoder::into_inner, BzDecoder::new),
            ),
            Self::Xz(decoder, input) => (Compression::Xz, read_xz(decoder, input, buffer)),
            Self::Zstandard(decoder) => (Compression::Zstandard, decoder.read(buffer)),
        };
        result.map_err(|error| explain_failure(compression, error))
    }
}

/// Reads from the decoder of one stream, and starts another when that has ended.
fn read_streams<D: Read, B: BufRead>(
    current: &mut Option<Box<D>>,
    buffer: &mut [u8],
    end_stream: fn(D) -> B,
    start_stream: fn(B) -> D,
) -> io::Result<usize> {
    while let Some(mut decoder) = current.take() {
        let result = decoder.read(buffer);
        if !matches!(result, Ok(0)) || buffer.is_empty() {
            *current = Some(decoder);
            return result;
        }
        let mut input = end_stream(*decoder);
        if skip_padding(&mut input)? {
            *current = Some(Box::new(start_stream(input)));
        }
    }
    Ok(0)
}

fn read_xz(
    decoder: &mut XzStream,
    input: &mut impl BufRead,
    buffer: &mut [u8],
) -> io::Result<usize> {
    loop {
        let compressed = input.fill_buf()?;
        let action = if compressed.is_empty() { Action::Finish } else { Action::Run };
        let step = decoder.process(compressed, buffer, action)?;
        input.consume(step.bytes_consumed);
        if step.bytes_produced > 0 || step.status == Status::StreamEnd || buffer.is_empty() {
            return Ok(step.bytes_produced);
        }
        if step.bytes_consumed == 0 {
            return Err(io::ErrorKind::UnexpectedEof.into());
        }
    }
}

/// Skips the zeros with which tapes and some transfers fill a block. Returns whether more follows.
fn skip_padding(input: &mut impl BufRead) -> io::Result<bool> {
    loop {
        let bytes = input.fill_buf()?;
        let zeros = bytes.iter().take_while(|byte| **byte == 0).count();
        if zeros == 0 {
            return Ok(!bytes.is_empty());
        }
        input.consume(zeros);
    }
}

/// The library's own reader stops after one frame, and does not compare checksums.
pub(crate) struct ZstandardFrames<B> {
    input: B,
    decoder: FrameDecoder,
    in_frame: bool,
}

impl<B: BufRead> ZstandardFrames<B> {
    fn new(input: B) -> Self {
        let mut decoder = FrameDecoder::new();
        decoder.set_max_window_size(u64::from(MAX_WINDOW_MIB) << 20);
        Self { input, decoder, in_frame: false }
    }

    fn start_frame(&mut self) -> io::Result<()> {
        match self.decoder.reset(&mut self.input) {
            Ok(()) => self.in_frame = true,
            Err(FrameDecoderError::ReadFrameHeaderError(ReadFrameHeaderError::SkipFrame {
                length,
                ..
            })) => {
                let mut skipped = self.input.by_ref().take(length.into());
                io::copy(&mut skipped, &mut io::sink())?;
                if skipped.limit() > 0 {
                    return Err(io::ErrorKind::UnexpectedEof.into());
                }
            }
            Err(FrameDecoderError::WindowSizeTooBig { .. }) => {
                return Err(io::ErrorKind::OutOfMemory.into());
            }
            Err(error) => return Err(self.failure(error)),
        }
        Ok(())
    }

    fn end_frame(&mut self) -> io::Result<()> {
        self.in_frame = false;
        let stated = self.decoder.get_checksum_from_data();
        if stated.is_some() && stated != self.decoder.get_calculated_checksum() {
            return Err(io::Error::other("its checksum does not match"));
        }
        Ok(())
    }

    fn failure(&mut self, error: FrameDecoderError) -> io::Error {
        match self.input.fill_buf() {
            Ok([]) => io::ErrorKind::UnexpectedEof.into(),
            Ok(_) => io::Error::other(error),
            Err(error) => error,
        }
    }
}

impl<B: BufRead> Read for ZstandardFrames<B> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            if !self.in_frame {
                if !skip_padding(&mut self.input)? {
                    return Ok(0);
                }
                self.start_frame()?;
            } else if self.decoder.can_collect() > 0 {
                return self.decoder.read(buffer);
            } else if self.decoder.is_finished() {
                self.end_frame()?;
            } else {
                let one_block = BlockDecodingStrategy::UptoBlocks(1);
                if let Err(error) = self.decoder.decode_blocks(&mut self.input, one_block) {
                    return Err(self.failure(error));
                }
            }
        }
    }
}
