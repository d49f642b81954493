//! Says what input seems to be, where it is not mzTab.

use super::decompress::Compression;
use crate::error::{Error, ErrorKind, Result};
use crate::line::is_known_prefix;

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

pub(super) fn refuse_binary(block: &[u8], utf16: bool) -> Result<()> {
    if let Some(inner) = Compression::of_signature(block) {
        let name = inner.name();
        return Err(not_mztab(&format!("compressed twice, with {name} inside; unpack it once")));
    }
    if let Some((_, what)) = SIGNATURES.iter().find(|(signature, _)| block.starts_with(signature)) {
        return Err(not_mztab(what));
    }
    if block.get(TAR_MARK_AT..).is_some_and(|rest| rest.starts_with(b"ustar")) && block.contains(&0)
    {
        return Err(not_mztab("a tar archive; unpack it first"));
    }
    let zeros = block.iter().take(1024).filter(|byte| **byte == 0).count();
    let is_ours = |line: &[u8]| matches!(line, [a, b, c, b'\t', ..] if str::from_utf8(&[*a, *b, *c]).is_ok_and(|prefix| is_known_prefix(prefix)));
    if !utf16
        && zeros > block.len().min(1024) / 512
        && !block.split(|byte| *byte == b'\n').any(is_ours)
    {
        return Err(not_mztab("binary data"));
    }
    Ok(())
}

/// `start` is the beginning of text in which no mzTab line was found.
pub(crate) fn describe_text(start: &str) -> Error {
    let lower = start.trim_start().to_lowercase();
    let first_line = lower.lines().next().unwrap_or_default();
    if lower.is_empty() {
        return Error::new(ErrorKind::NotMzTab, "not mzTab: the input is empty");
    }
    not_mztab(match MARKERS.iter().find(|(marker, _)| lower.contains(marker)) {
        Some((_, what)) => what,
        None if lower.chars().filter(|c| c.is_control() && !c.is_whitespace()).count()
            > lower.len() / 50 =>
        {
            "binary data"
        }
        None if lower.lines().any(|line| line.starts_with("mtd ")) => {
            "mzTab whose tabs were replaced by spaces"
        }
        None if lower.starts_with("com") && lower[3..].starts_with(char::is_whitespace) => {
            "only comments, with no MTD line and no table"
        }
        None if lower.starts_with('[') => {
            "a JSON array or an INI file; mzTab's JSON is an object with `metadata`"
        }
        None if lower.starts_with('>') => "a FASTA file",
        None if first_line.contains(['\t', ',', ';']) => "a plain table without MTD lines",
        None => "plain text without MTD lines",
    })
}
