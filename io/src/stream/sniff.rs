//! Says what input seems to be, where it is not mzTab.

use crate::compression::Compression;
use crate::error::{Error, ErrorKind, Result};
use crate::line::is_known_prefix;

/// Text has at most one zero in so many bytes, and one control character in so many.
const BYTES_PER_STRAY_ZERO: usize = 512;
const BYTES_PER_STRAY_CONTROL: usize = 50;

const TAR_MARK_AT: usize = 257;

const SIGNATURES: [(&[u8], &str); 7] = [
    (b"\xd0\xcf\x11\xe0", "an Excel or Word file; save the sheet as tab-separated text"),
    (b"%PDF", "a PDF document"),
    (b"PAR1", "a Parquet file"),
    (b"\x89PNG", "a PNG image"),
    (b"\x89HDF", "an HDF5 file"),
    (b"\xff\xfe\0\0", "in UTF-32; save it as UTF-8"),
    (b"\0\0\xfe\xff", "in UTF-32; save it as UTF-8"),
];

const MARKERS: [(&str, &str); 8] = [
    ("<mzml", "an mzML file of spectra"),
    ("<mzidentml", "an mzIdentML file"),
    ("<mzquantml", "an mzQuantML file"),
    ("<html", "a web page, perhaps saved in place of a download"),
    ("<!doctype html", "a web page, perhaps saved in place of a download"),
    ("<?xml", "an XML document"),
    ("git-lfs.github.com", "a Git LFS pointer; fetch the file with `git lfs pull`"),
    ("begin ions", "an MGF file of spectra"),
];

pub(crate) fn not_mztab(what: &str) -> Error {
    Error::new(ErrorKind::NotMzTab, format!("not mzTab: it seems to be {what}"))
}

pub(super) fn refuse_binary(block: &[u8], is_utf16: bool) -> Result<()> {
    if let Some(inner) = Compression::of_signature(block) {
        let name = inner.name();
        return Err(not_mztab(&format!("compressed twice, with {name} inside; unpack it once")));
    }
    if let Some((_, what)) = SIGNATURES.iter().find(|(signature, _)| block.starts_with(signature)) {
        return Err(not_mztab(what));
    }
    let has_tar_mark = block.get(TAR_MARK_AT..).is_some_and(|rest| rest.starts_with(b"ustar"));
    // Before the mark is the name of a link, which nearly always ends in zeros.
    if has_tar_mark && block[TAR_MARK_AT - 2..].starts_with(&[0, 0]) {
        return Err(not_mztab("a tar archive; unpack it first"));
    }
    let start = &block[..block.len().min(1024)];
    let zeros = start.iter().filter(|byte| **byte == 0).count();
    let has_many_zeros = zeros > start.len() / BYTES_PER_STRAY_ZERO;
    if has_many_zeros && !is_utf16 && !block.split(|byte| *byte == b'\n').any(starts_like_mztab) {
        return Err(not_mztab("binary data"));
    }
    Ok(())
}

fn starts_like_mztab(line: &[u8]) -> bool {
    match line.split_at_checked(3) {
        Some((prefix, [b'\t', ..])) => is_known_prefix(str::from_utf8(prefix).unwrap_or_default()),
        _ => false,
    }
}

/// `start` is the beginning of text in which no mzTab line was found.
pub(crate) fn describe_text(start: &str) -> Error {
    let text = start.trim_start().to_lowercase();
    if text.is_empty() {
        return Error::new(ErrorKind::NotMzTab, "not mzTab: the input is empty");
    }
    not_mztab(kind_of_text(&text))
}

/// `text` is in lower case.
fn kind_of_text(text: &str) -> &'static str {
    if let Some((_, what)) = MARKERS.iter().find(|(marker, _)| text.contains(marker)) {
        return what;
    }
    let is_unprintable = |character: &char| character.is_control() && !character.is_whitespace();
    let first_line = text.lines().next().unwrap_or_default();
    if text.chars().filter(is_unprintable).count() > text.len() / BYTES_PER_STRAY_CONTROL {
        "binary data"
    } else if text.lines().any(|line| line.starts_with("mtd ")) {
        "mzTab whose tabs were replaced by spaces"
    } else if text.strip_prefix("com").is_some_and(|rest| rest.starts_with(char::is_whitespace)) {
        "only comments, with no MTD line and no table"
    } else if text.starts_with('[') {
        "a JSON array or an INI file; mzTab's JSON is an object with `metadata`"
    } else if text.starts_with('>') {
        "a FASTA file"
    } else if first_line.contains(['\t', ',', ';']) {
        "a plain table without MTD lines"
    } else {
        "plain text without MTD lines"
    }
}
