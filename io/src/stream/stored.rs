//! The lines of a file as they are stored, as another program would meet them.

use std::io::{BufRead, BufReader};

use super::input::{Bytes, Input};
use super::text::Unpacked;
use crate::error::{Error, ErrorKind, Result};
use crate::location::Location;

const BUFFER_BYTES: usize = 256 << 10;
/// Decoding may shorten a line by this factor, so a line within the limit is never longer as stored.
const BYTES_PER_CHARACTER: usize = 4;

impl Input {
    /// Calls `take` with the number and the text of each line, until it gives `false`.
    ///
    /// The file is decompressed, but nothing is mended: its bytes are taken as UTF-8, with a
    /// replacement for what is not, and a byte-order mark stays.
    ///
    /// # Errors
    /// If it cannot be read, or is past a limit.
    pub fn for_each_stored_line(&self, mut take: impl FnMut(u64, &str) -> bool) -> Result<()> {
        let unpacked = Unpacked::open(self.open()?).map_err(|error| self.named(error))?;
        let mut bytes = BufReader::with_capacity(BUFFER_BYTES, unpacked);
        let mut line = Vec::new();
        for number in 1.. {
            let is_line = self.read_line(&mut bytes, &mut line);
            let is_line = is_line.map_err(|error| self.named(error.at(Location::line(number))))?;
            if !is_line || !take(number, &String::from_utf8_lossy(&line)) {
                break;
            }
        }
        Ok(())
    }

    /// Gives `false` at the end of the file.
    fn read_line(
        &self,
        bytes: &mut BufReader<Unpacked<Bytes>>,
        line: &mut Vec<u8>,
    ) -> Result<bool> {
        line.clear();
        self.options().check_deadline()?;
        loop {
            let buffer = bytes.fill_buf()?;
            if buffer.is_empty() {
                return Ok(!line.is_empty());
            }
            let end = memchr::memchr2(b'\n', b'\r', buffer);
            let length = end.unwrap_or(buffer.len());
            line.extend_from_slice(&buffer[..length]);
            if line.len() / BYTES_PER_CHARACTER > self.options().max_line_length {
                return Err(Error::new(ErrorKind::Limit, "the line is too long"));
            }
            let Some(end) = end else {
                bytes.consume(length);
                continue;
            };
            let is_return = buffer[end] == b'\r';
            bytes.consume(end + 1);
            if is_return && bytes.fill_buf()?.first() == Some(&b'\n') {
                bytes.consume(1);
            }
            return Ok(true);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_kind_of_line_end_ends_one_line() {
        let mut lines = Vec::new();
        let input = Input::bytes("test", b"\xef\xbb\xbfa\r\nb\r\rc\xff\nd");
        let take = |_, line: &str| {
            lines.push(line.to_owned());
            true
        };
        input.for_each_stored_line(take).unwrap();
        assert_eq!(lines, ["\u{feff}a", "b", "", "c\u{fffd}", "d"]);
    }
}
