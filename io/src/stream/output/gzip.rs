//! Compresses on all cores.
//!
//! The text is cut into pieces of a fixed size, so the result is the same on any machine. Each
//! piece ends on a whole byte, which lets them be joined into one ordinary gzip member.

use std::collections::VecDeque;
use std::io::{self, Write};
use std::mem;
use std::sync::Arc;
use std::thread::{self, JoinHandle};

use flate2::write::DeflateEncoder;
use flate2::{Compression, Crc};

use crate::limits::MIB;
use crate::options::ReadOptions;

const PIECE_BYTES: usize = MIB;
/// On tables it takes under half of the time of the default level, for a tenth more bytes.
const LEVEL: Compression = Compression::new(2);
/// That of RFC 1952 for deflate, with no name, no time and no system.
const HEADER: [u8; 10] = [0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 255];

pub(super) struct Gzip {
    piece: Vec<u8>,
    /// The pieces that are being compressed, in their order.
    at_work: VecDeque<JoinHandle<io::Result<Vec<u8>>>>,
    threads: usize,
    checksum: Crc,
    has_header: bool,
}

impl Gzip {
    pub(super) fn new() -> Self {
        Self {
            piece: Vec::new(),
            at_work: VecDeque::new(),
            threads: ReadOptions::default().threads(),
            checksum: Crc::new(),
            has_header: false,
        }
    }

    /// Passes on to `out` what is due.
    pub(super) fn write(&mut self, mut bytes: &[u8], out: &mut impl Write) -> io::Result<()> {
        self.checksum.update(bytes);
        while let Some((start, rest)) = bytes.split_at_checked(PIECE_BYTES - self.piece.len()) {
            self.piece.extend_from_slice(start);
            self.hand_on_piece(out)?;
            bytes = rest;
        }
        self.piece.extend_from_slice(bytes);
        Ok(())
    }

    fn hand_on_piece(&mut self, out: &mut impl Write) -> io::Result<()> {
        self.write_until(self.threads, out)?;
        let piece = Arc::new(mem::replace(&mut self.piece, Vec::with_capacity(PIECE_BYTES)));
        let shared = Arc::clone(&piece);
        match thread::Builder::new().spawn(move || deflate_and_go_on(&shared)) {
            Ok(thread) => self.at_work.push_back(thread),
            // If the system refuses a thread, this one does the work.
            Err(_) => {
                self.write_until(0, out)?;
                out.write_all(&deflate_and_go_on(&piece)?)?;
            }
        }
        Ok(())
    }

    /// Waits for the oldest pieces and writes them, until only so many are at work.
    fn write_until(&mut self, most_at_work: usize, out: &mut impl Write) -> io::Result<()> {
        if !self.has_header {
            out.write_all(&HEADER)?;
            self.has_header = true;
        }
        while self.at_work.len() > most_at_work
            && let Some(oldest) = self.at_work.pop_front()
        {
            let deflated = oldest.join().map_err(|_| io::Error::other("compressing failed"))?;
            out.write_all(&deflated?)?;
        }
        Ok(())
    }

    pub(super) fn finish(mut self, out: &mut impl Write) -> io::Result<()> {
        let last = encoder_with(&self.piece)?.finish()?;
        self.write_until(0, out)?;
        out.write_all(&last)?;
        out.write_all(&self.checksum.sum().to_le_bytes())?;
        out.write_all(&self.checksum.amount().to_le_bytes())
    }
}

fn encoder_with(piece: &[u8]) -> io::Result<DeflateEncoder<Vec<u8>>> {
    let mut encoder = DeflateEncoder::new(Vec::with_capacity(piece.len() / 2), LEVEL);
    encoder.write_all(piece)?;
    Ok(encoder)
}

/// Blocks of which none is marked as the last.
fn deflate_and_go_on(piece: &[u8]) -> io::Result<Vec<u8>> {
    encoder_with(piece)?.flush_finish()
}

#[cfg(test)]
mod tests {
    use std::io::Read;

    use flate2::read::GzDecoder;

    use super::*;

    fn compressed(text: &[u8], threads: usize, bytes_at_once: usize) -> Vec<u8> {
        let mut gzip = Gzip { threads, ..Gzip::new() };
        let mut out = Vec::new();
        for bytes in text.chunks(bytes_at_once) {
            gzip.write(bytes, &mut out).unwrap();
        }
        gzip.finish(&mut out).unwrap();
        out
    }

    #[test]
    fn the_pieces_make_one_member_whatever_the_threads() {
        for length in [0, PIECE_BYTES, 2 * PIECE_BYTES + 5] {
            let text: Vec<u8> = (0..length).map(|place| (place / 999) as u8).collect();
            let bytes = compressed(&text, 1, usize::MAX);
            assert!(bytes == compressed(&text, 4, 70_001));
            let mut read = Vec::new();
            GzDecoder::new(&bytes[..]).read_to_end(&mut read).unwrap();
            assert!(read == text);
        }
    }
}
