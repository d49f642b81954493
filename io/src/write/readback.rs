//! Makes sure that the start of a tab file reads back as what it was written from.
//!
//! The tab form has no way to say that a line is only kept text, and it states no version but
//! the file's own. In a file that mixes formats, putting the lines in order can change both.

use mztab_model::Version;

use crate::error::{Error, ErrorKind, Result};
use crate::metadata::section::MetadataLines;
use crate::options::ReadOptions;
use crate::read::reader::Reader;
use crate::tab::write::kept_line_would_be_read;
use crate::table::kept::has_content;

/// The lines up to the first header.
pub(super) struct Readback {
    pub(super) text: String,
    version: Version,
    kept: Vec<String>,
}

impl Readback {
    /// `None` for the usual file, which states its version and has no stray lines.
    pub(super) fn if_in_doubt(metadata: &MetadataLines) -> Option<Self> {
        let version = metadata.version();
        let stated = metadata.version_entry().map(|entry| entry.value());
        let kept = metadata.unknown_lines().iter().filter(|line| has_content(line));
        let kept: Vec<String> = kept.cloned().collect();
        let is_usual = stated == Some(version.spec().name) && kept.is_empty();
        if is_usual { None } else { Some(Self { text: String::new(), version, kept }) }
    }

    pub(super) fn check(self) -> Result<()> {
        let options = ReadOptions::default().with_max_line_length(usize::MAX);
        let reader = match Reader::with_options(self.text.as_bytes(), &options) {
            Ok(reader) => reader,
            Err(error) if error.kind() == ErrorKind::NotMzTab => {
                return Err(Error::new(ErrorKind::Unwritable, "there is no metadata to write"));
            }
            Err(error) => return Err(error),
        };
        if !reader.version().is_family_of(self.version) {
            let message = format!(
                "it is read as mzTab {}, but in the tab form it would be read as {}; state its version, and take out the lines of other formats",
                self.version,
                reader.version()
            );
            return Err(Error::new(ErrorKind::Unwritable, message));
        }
        let still_kept = reader.metadata_lines().unknown_lines();
        match self.kept.get(still_kept.len()) {
            Some(line) => Err(kept_line_would_be_read(line)),
            None => Ok(()),
        }
    }
}
