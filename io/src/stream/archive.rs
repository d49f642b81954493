//! The one file in a zip archive.

use std::io::{self, Read, Seek, SeekFrom};

use flate2::CrcReader;
use flate2::read::DeflateDecoder;
use tempfile::SpooledTempFile;
use zip::{CompressionMethod, ZipArchive};

use super::decompress::{Decompressor, explain_failure};
use super::sniff::not_mztab;
use super::spool::spool;
use crate::compression::Compression;
use crate::error::{Error, Result};
use crate::wording::{counted, listed, quoted};

/// Every Office document has this part.
const OFFICE_PART: &str = "[Content_Types].xml";

/// The unpacked bytes of the file, checked against its checksum when they end.
pub(crate) struct ZippedFile {
    bytes: CrcReader<Box<dyn Read + Send + Sync>>,
    checksum: u32,
}

impl ZippedFile {
    /// An archive lists its files at its end, so the input is copied first.
    pub(super) fn open(mut input: impl Read) -> Result<Self> {
        let mut copy = spool();
        io::copy(&mut input, &mut copy)?;
        let mut archive = ZipArchive::new(copy).map_err(|_| broken())?;
        let index = only_file(&archive)?;

        // The library's reader borrows the archive, so only the file's place is taken from it.
        let file = archive.by_index_raw(index).map_err(|_| broken())?;
        if file.encrypted() {
            return Err(not_mztab("a zip archive with a password; unpack it first"));
        }
        let start = file.data_start().ok_or_else(broken)?;
        let length = file.compressed_size();
        let method = file.compression();
        let checksum = file.crc32();
        drop(file);

        let mut copy = archive.into_inner();
        copy.seek(SeekFrom::Start(start))?;
        let bytes = unpacked(copy.take(length), method)?;
        Ok(Self { bytes: CrcReader::new(bytes), checksum })
    }
}

impl Read for ZippedFile {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count =
            self.bytes.read(buffer).map_err(|error| explain_failure(Compression::Zip, error))?;
        if count == 0 && !buffer.is_empty() && self.bytes.crc().sum() != self.checksum {
            let error = io::Error::other("its checksum does not match");
            return Err(explain_failure(Compression::Zip, error));
        }
        Ok(count)
    }
}

fn broken() -> Error {
    not_mztab("a zip archive or an Excel workbook that is truncated or corrupt")
}

fn only_file(archive: &ZipArchive<SpooledTempFile>) -> Result<usize> {
    let mut files = Vec::new();
    for (index, name) in archive.file_names().enumerate() {
        let name = name.map_err(|_| broken())?;
        if name == OFFICE_PART {
            return Err(not_mztab("an Excel workbook; save the sheet as tab-separated text"));
        }
        if is_content(&name) {
            files.push((index, name));
        }
    }
    match &files[..] {
        [(index, _)] => Ok(*index),
        [] => Err(not_mztab("an empty zip archive")),
        several => {
            let count = counted(several.len() as u64, "file");
            let names = listed(several.iter().map(|(_, name)| quoted(name)));
            Err(not_mztab(&format!("a zip archive of {count}, {names}; unpack it first")))
        }
    }
}

/// Whether an entry is a file, other than those that macOS adds by itself.
fn is_content(name: &str) -> bool {
    let is_folder = name.ends_with(['/', '\\']);
    let is_from_macos = name.starts_with("__MACOSX/") || name.ends_with(".DS_Store");
    !is_folder && !is_from_macos
}

fn unpacked(
    packed: impl Read + Send + Sync + 'static,
    method: CompressionMethod,
) -> Result<Box<dyn Read + Send + Sync>> {
    let compression = match method {
        CompressionMethod::DEFLATE => return Ok(Box::new(DeflateDecoder::new(packed))),
        CompressionMethod::STORE => None,
        CompressionMethod::BZIP2 => Some(Compression::Bzip2),
        CompressionMethod::XZ => Some(Compression::Xz),
        CompressionMethod::ZSTD => Some(Compression::Zstandard),
        _ => return Err(not_mztab("a zip archive packed in an unusual way; unpack it first")),
    };
    Ok(Box::new(Decompressor::new(packed, compression)))
}
