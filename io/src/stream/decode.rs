//! Decodes blocks of bytes. Input is taken for UTF-8 until it proves not to be.

use crate::repair::{Edit, Repair};
use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::sniff;
use crate::diagnostic::Code;
use crate::diagnostic::collector::{Collector, Note, Scope};
use crate::error::Result;

#[derive(Default)]
pub(super) struct Decoder {
    /// For any encoding but unproven UTF-8.
    other: Option<encoding_rs::Decoder>,
    /// The start of a UTF-8 character that the last block cut off.
    cut_character: Vec<u8>,
    has_seen_multibyte_utf8: bool,
    has_mark: bool,
    is_guessed: bool,
    /// UTF-8 with stray bytes of a code page, as after pasting files together.
    is_mixed: bool,
    has_replaced_bytes: bool,
}

impl Decoder {
    /// A decoder for input that starts with this block, and the length of its byte-order mark.
    pub(super) fn for_start(
        block: &[u8],
        named: Option<&'static Encoding>,
    ) -> Result<(Self, usize)> {
        let (encoding, mark_length) = match Encoding::for_bom(block) {
            Some((marked, length)) => (Some(marked), length),
            None => (named.or_else(|| unmarked_utf16(block)), 0),
        };
        let is_utf16 = encoding == Some(UTF_16LE) || encoding == Some(UTF_16BE);
        sniff::refuse_binary(block, is_utf16)?;

        let mut decoder = Self { has_mark: mark_length > 0, ..Self::default() };
        if let Some(encoding) = encoding
            && (encoding != UTF_8 || named.is_some())
        {
            decoder.other = Some(encoding.new_decoder_without_bom_handling());
        }
        Ok((decoder, mark_length))
    }

    pub(super) fn decode(&mut self, block: &[u8], is_last: bool, out: &mut String) {
        if let Some(decoder) = &mut self.other {
            out.reserve(decoder.max_utf8_buffer_length(block.len()).unwrap_or(block.len() * 4));
            let (_, _, has_replaced) = decoder.decode_to_string(block, out, is_last);
            self.has_replaced_bytes |= has_replaced;
        } else if self.cut_character.is_empty() {
            self.decode_as_utf8(block, is_last, out);
        } else {
            let mut joined = std::mem::take(&mut self.cut_character);
            joined.extend_from_slice(block);
            self.decode_as_utf8(&joined, is_last, out);
        }
    }

    fn decode_as_utf8(&mut self, bytes: &[u8], is_last: bool, out: &mut String) {
        let length = if is_last { bytes.len() } else { length_of_whole_characters(bytes) };
        let (whole, cut) = bytes.split_at(length);
        if let Ok(text) = simdutf8::basic::from_utf8(whole) {
            self.has_seen_multibyte_utf8 = self.has_seen_multibyte_utf8 || !text.is_ascii();
            out.push_str(text);
        } else if self.has_mark || self.has_seen_multibyte_utf8 || is_mostly_utf8(whole) {
            self.is_mixed = true;
            for piece in whole.utf8_chunks() {
                let (stray, _) = WINDOWS_1252.decode_without_bom_handling(piece.invalid());
                out.extend([piece.valid(), &stray]);
            }
        } else {
            self.is_guessed = true;
            self.other = Some(guess(whole).new_decoder_without_bom_handling());
            self.decode(bytes, is_last, out);
            return;
        }
        self.cut_character = cut.to_vec();
    }

    pub(super) fn encoding(&self) -> &'static Encoding {
        match &self.other {
            Some(decoder) => decoder.encoding(),
            None => UTF_8,
        }
    }

    pub(super) fn report(&self, findings: &mut Collector) {
        let name = self.encoding().name();
        let doubtful = |message: String| {
            Note::new(message).help("if that is wrong, name the encoding".to_owned())
        };
        let (code, note) = if self.is_mixed {
            let message =
                "the file is UTF-8 with some bytes that are not; those were read as windows-1252";
            (Code::GuessedEncoding, Note::new(message))
        } else if self.has_replaced_bytes {
            let message = format!("some bytes are not {name}, and were replaced by U+FFFD");
            (Code::GuessedEncoding, doubtful(message))
        } else if self.is_guessed {
            let message = format!("the file is not UTF-8; it was read as {name}");
            (Code::GuessedEncoding, doubtful(message))
        } else if self.encoding() != UTF_8 {
            (Code::NotUtf8, Note::new(format!("the file is in {name}")))
        } else if self.has_mark {
            (Code::ByteOrderMark, Note::new("the file starts with a byte-order mark"))
        } else {
            return;
        };
        let repair = Repair::safe("save it as plain UTF-8", [Edit::Resave]);
        findings.add(code, Scope::File, || note.repair(repair));
    }
}

/// The length without a last character that may go on in the next block.
fn length_of_whole_characters(bytes: &[u8]) -> usize {
    const LOWEST_LEADING_BYTE: u8 = 0xc0;
    for (position, byte) in bytes.iter().enumerate().rev().take(3) {
        if *byte >= LOWEST_LEADING_BYTE {
            return position;
        }
        if byte.is_ascii() {
            break;
        }
    }
    bytes.len()
}

/// Whether a good part of the lines, or most of the characters, that are more than ASCII are UTF-8.
/// A code page gives valid UTF-8 only by rare chance.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let mut lines = 0;
    let mut valid_lines = 0;
    for line in bytes.split(|byte| matches!(byte, b'\n' | b'\r')) {
        if !line.is_ascii() {
            lines += 1;
            valid_lines += usize::from(str::from_utf8(line).is_ok());
        }
    }
    let mut valid_characters = 0;
    let mut invalid_bytes = 0;
    for piece in bytes.utf8_chunks() {
        valid_characters += piece.valid().chars().filter(|character| !character.is_ascii()).count();
        invalid_bytes += piece.invalid().len();
    }
    (valid_lines > 0 && valid_lines * 3 >= lines) || valid_characters > 2 * invalid_bytes
}

/// mzTab starts in ASCII, so every other byte of UTF-16 is zero.
fn unmarked_utf16(block: &[u8]) -> Option<&'static Encoding> {
    match block {
        [1..=127, 0, 1..=127, 0, 1..=127, 0, ..] => Some(UTF_16LE),
        [0, 1..=127, 0, 1..=127, 0, 1..=127, ..] => Some(UTF_16BE),
        _ => None,
    }
}

fn guess(bytes: &[u8]) -> &'static Encoding {
    // A few lone symbols, such as ° and µ, mislead the detector; other scripts come in runs.
    let has_run = bytes.windows(3).any(|run| run.iter().all(|byte| !byte.is_ascii()));
    if !has_run {
        return WINDOWS_1252;
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(bytes, false);
    detector.guess(None, Utf8Detection::Deny)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn decoded(first: &[u8], last: &[u8]) -> String {
        let mut decoder = Decoder::default();
        let mut text = String::new();
        decoder.decode(first, false, &mut text);
        decoder.decode(last, true, &mut text);
        text
    }

    #[test]
    fn a_character_may_span_two_blocks() {
        assert_eq!(decoded(b"a\xe2\x82", b"\xacb"), "a€b");
    }

    #[test]
    fn a_stray_byte_leaves_the_utf8_round_it_alone() {
        assert_eq!(decoded("β\n".as_bytes(), b"5 \xb5l"), "β\n5 µl");
    }
}
