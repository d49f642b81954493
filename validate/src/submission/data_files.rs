//! The data file of a run.

use mztab_model::text::is_null;
use percent_encoding::percent_decode_str;

use super::{Submission, needs};

pub struct DataFile {
    /// All of its location before its name.
    pub folder: String,
    pub name: String,
}

#[derive(Clone, Copy, PartialEq)]
pub enum FileKind {
    Raw,
    Derived,
}

impl Submission<'_> {
    pub fn data_file(&self, run: u32) -> Option<DataFile> {
        DataFile::at(self.entry(needs::RUN_FILE.fields, run)?.value())
    }
}

impl DataFile {
    fn at(location: &str) -> Option<Self> {
        let path = percent_decode_str(location.trim_matches('"')).decode_utf8_lossy();
        let path = path.trim_end_matches(['/', '\\']);
        let (folder, name) = path.rsplit_once(['/', '\\', ':']).unwrap_or(("", path));
        if name.is_empty() || is_null(name) {
            return None;
        }
        Some(Self { folder: folder.to_owned(), name: name.to_owned() })
    }

    /// `None` if MetaboLights takes no file with its ending.
    pub fn kind(&self) -> Option<FileKind> {
        let name = self.name.to_lowercase();
        let ends_in = |endings: &[&str]| endings.iter().any(|ending| name.ends_with(ending));
        if ends_in(needs::DERIVED_ENDINGS) {
            Some(FileKind::Derived)
        } else if ends_in(needs::RAW_ENDINGS) {
            Some(FileKind::Raw)
        } else {
            None
        }
    }

    pub fn may_have_in_name(character: char) -> bool {
        character.is_ascii_alphanumeric() || "._-".contains(character)
    }
}

#[cfg(test)]
mod tests {
    use super::DataFile;

    #[test]
    fn the_name_is_the_last_part_of_any_kind_of_location() {
        for location in
            ["file:///a/b%201.raw", "file:b%201.raw", "C:\\a\\b 1.raw", "ftp://a/b 1.raw/"]
        {
            assert_eq!(DataFile::at(location).unwrap().name, "b 1.raw", "{location}");
        }
        assert!(DataFile::at("file://null").is_none());
    }
}
