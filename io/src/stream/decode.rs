//! Decodes blocks of bytes. Input is taken for UTF-8 until it proves not to be.

use std::str::Utf8Chunk;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::sniff;
use crate::diagnostic::Code;
use crate::diagnostic::collector::{Collector, Note};
use crate::error::Result;

#[derive(Default)]
pub(super) struct Decoder {
    /// For any encoding but unproven UTF-8.
    other: Option<encoding_rs::Decoder>,
    /// The start of a UTF-8 character that the last block cut off.
    cut_character: Vec<u8>,
    seen_multibyte_utf8: bool,
    has_mark: bool,
    guessed: bool,
    /// UTF-8 with stray bytes of a code page, as after pasting files together.
    mixed: bool,
    replaced: bool,
}

impl Decoder {
    /// Also gives the length of the byte-order mark.
    pub(super) fn for_start(
        block: &[u8],
        named: Option<&'static Encoding>,
    ) -> Result<(Self, usize)> {
        let marked = Encoding::for_bom(block);
        let encoding =
            marked.map(|(encoding, _)| encoding).or(named).or_else(|| unmarked_utf16(block));
        let wide = encoding.is_some_and(|encoding| encoding == UTF_16LE || encoding == UTF_16BE);
        sniff::refuse_binary(block, wide)?;
        let other = encoding.filter(|encoding| *encoding != UTF_8 || named.is_some());
        let other = other.map(Encoding::new_decoder_without_bom_handling);
        Ok((
            Self { other, has_mark: marked.is_some(), ..Self::default() },
            marked.map_or(0, |mark| mark.1),
        ))
    }

    pub(super) fn decode(&mut self, block: &[u8], last: bool, out: &mut String) {
        if let Some(decoder) = &mut self.other {
            out.reserve(decoder.max_utf8_buffer_length(block.len()).unwrap_or(block.len() * 4));
            self.replaced |= decoder.decode_to_string(block, out, last).2;
            return;
        }
        let joined = (!self.cut_character.is_empty())
            .then(|| [&std::mem::take(&mut self.cut_character), block].concat());
        let bytes = joined.as_deref().unwrap_or(block);
        let (whole, cut) = bytes.split_at(if last { bytes.len() } else { whole_characters(bytes) });
        if let Ok(text) = simdutf8::basic::from_utf8(whole) {
            self.seen_multibyte_utf8 = self.seen_multibyte_utf8 || !text.is_ascii();
            out.push_str(text);
        } else if self.has_mark || self.seen_multibyte_utf8 || mostly_utf8(whole) {
            self.mixed = true;
            for piece in whole.utf8_chunks() {
                out.extend([
                    piece.valid(),
                    &WINDOWS_1252.decode_without_bom_handling(piece.invalid()).0,
                ]);
            }
        } else {
            self.guessed = true;
            self.other = Some(guess(whole).new_decoder_without_bom_handling());
            return self.decode(bytes, last, out);
        }
        self.cut_character = cut.to_vec();
    }

    pub(super) fn encoding(&self) -> &'static Encoding {
        self.other.as_ref().map_or(UTF_8, encoding_rs::Decoder::encoding)
    }

    pub(super) fn report(&self, findings: &mut Collector) {
        let name = self.encoding().name();
        let hint = || "if that is wrong, name the encoding with --encoding".to_owned();
        if self.mixed {
            let message =
                "the file is UTF-8 with some bytes that are not; those were read as windows-1252";
            findings.add(Code::GuessedEncoding, 0, || Note::new(message));
        } else if self.replaced {
            let message = format!("some bytes are not {name}, and were replaced by U+FFFD");
            findings.add(Code::GuessedEncoding, 0, || Note::new(message).help(hint()));
        } else if self.guessed {
            findings.add(Code::GuessedEncoding, 0, || {
                Note::new(format!("the file is not UTF-8; it was read as {name}")).help(hint())
            });
        } else if self.encoding() != UTF_8 {
            findings.add(Code::NotUtf8, 0, || Note::new(format!("the file is in {name}")));
        } else if self.has_mark {
            findings.add(Code::ByteOrderMark, 0, || {
                Note::new("the file starts with a byte-order mark")
            });
        }
    }
}

/// The length without a last character that may go on in the next block.
fn whole_characters(bytes: &[u8]) -> usize {
    let mut tail = bytes.iter().rev().take(3).zip(1..).take_while(|(byte, _)| !byte.is_ascii());
    tail.find(|(byte, _)| **byte >= 0xc0).map_or(bytes.len(), |(_, back)| bytes.len() - back)
}

/// Whether a good part of the lines, or most of the characters, that are more than ASCII are UTF-8.
/// A code page gives valid UTF-8 only by rare chance.
fn mostly_utf8(bytes: &[u8]) -> bool {
    let lines = bytes.split(|byte| matches!(byte, b'\n' | b'\r')).filter(|line| !line.is_ascii());
    let (valid, all) = lines.fold((0, 0), |(valid, all), line| {
        (valid + usize::from(str::from_utf8(line).is_ok()), all + 1)
    });
    let count =
        |measure: fn(Utf8Chunk<'_>) -> usize| bytes.utf8_chunks().map(measure).sum::<usize>();
    let characters = count(|piece| piece.valid().chars().filter(|c| !c.is_ascii()).count());
    (valid > 0 && valid * 3 >= all) || characters > 2 * count(|piece| piece.invalid().len())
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
    if !bytes.windows(3).any(|run| run.iter().all(|byte| !byte.is_ascii())) {
        return WINDOWS_1252;
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(bytes, false);
    detector.guess(None, Utf8Detection::Deny)
}
