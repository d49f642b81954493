//! Options for reading and writing, and the limits on input.

use std::num::NonZero;
use std::path::Path;
use std::time::Instant;

use encoding_rs::Encoding;

use crate::diagnostic::quoted;
use crate::{Error, ErrorKind, Result};

const MIB: usize = 1 << 20;
/// Cells in one line.
pub(crate) const MAX_COLUMNS: usize = 1_000_000;
/// Bars and commas in one row, or in JSON's metadata. Each can stand for an item that is held.
const MAX_SEPARATORS: usize = 4_000_000;
/// Levels of JSON arrays and objects.
pub(crate) const MAX_JSON_NESTING: usize = 64;
/// Rows are handed out in batches of about this size. It must not depend on the number of
/// threads, or diagnostics would.
pub(crate) const BATCH_BYTES: usize = 256 << 10;
/// The most cells in a batch, however short its lines are.
pub(crate) const BATCH_CELLS: usize = 1 << 18;
/// More threads than this only wait for the one that reads, and each holds batches.
const MAX_DEFAULT_THREADS: usize = 16;

/// The two forms of a file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Form {
    /// Tab-separated lines.
    #[default]
    Tab,
    /// One JSON object.
    Json,
}

impl Form {
    /// The form that a file's extension stands for, looking past `.gz`.
    pub fn of_path(path: impl AsRef<Path>) -> Option<Self> {
        match extension(path.as_ref())?.as_str() {
            "json" => Some(Self::Json),
            "mztab" | "mztabm" | "mztab-m" | "tsv" | "tab" | "txt" => Some(Self::Tab),
            _ => None,
        }
    }
}

/// The extension in lower case, looking past `.gz`.
pub(crate) fn extension(path: &Path) -> Option<String> {
    let name = path.file_name()?.to_string_lossy().to_lowercase();
    Some(name.strip_suffix(".gz").unwrap_or(&name).rsplit_once('.')?.1.to_owned())
}

/// How to read. Form, version, encoding and compression are told from the content.
#[derive(Clone, Debug)]
pub struct ReadOptions {
    pub(crate) encoding: Option<&'static Encoding>,
    pub(crate) max_line_length: usize,
    threads: Option<NonZero<usize>>,
    deadline: Option<Instant>,
}

impl Default for ReadOptions {
    fn default() -> Self {
        Self { encoding: None, max_line_length: 64 * MIB, threads: None, deadline: None }
    }
}

impl ReadOptions {
    /// Reads text in this encoding, named as on the web: `windows-1251`, `shift_jis`, `latin2`.
    ///
    /// # Errors
    /// If there is no encoding of that name.
    pub fn with_encoding(self, label: &str) -> Result<Self> {
        let encoding = Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(|| {
            Error::usage(format!(
                "there is no encoding {}; try utf-8, windows-1252 or shift_jis",
                quoted(label)
            ))
        })?;
        Ok(Self { encoding: Some(encoding), ..self })
    }

    /// Sets the most bytes in a line or a JSON row: 64 MiB by default, and 512 MiB at most.
    #[must_use]
    pub fn with_max_line_length(self, bytes: usize) -> Self {
        Self { max_line_length: bytes.min(512 * MIB), ..self }
    }

    /// Sets how many threads work on rows; 0, the default, is one per core up to 16.
    /// Results do not depend on it.
    #[must_use]
    pub fn with_threads(self, threads: usize) -> Self {
        Self { threads: NonZero::new(threads.min(256)), ..self }
    }

    /// Makes reading rows fail after this time, with an I/O error of the kind `TimedOut`.
    #[must_use]
    pub fn with_deadline(self, deadline: Instant) -> Self {
        Self { deadline: Some(deadline), ..self }
    }

    /// The same limits, for text that we wrote.
    #[doc(hidden)]
    #[must_use]
    pub fn without_encoding(self) -> Self {
        Self { encoding: None, ..self }
    }

    pub(crate) fn check_deadline(&self) -> Result<()> {
        match self.deadline {
            Some(deadline) if Instant::now() > deadline => Err(Error::new(
                ErrorKind::Io(std::io::ErrorKind::TimedOut),
                "the work took too long",
            )),
            _ => Ok(()),
        }
    }

    pub(crate) fn threads(&self) -> usize {
        let cores = || {
            std::thread::available_parallelism().map_or(1, NonZero::get).min(MAX_DEFAULT_THREADS)
        };
        self.threads.map_or_else(cores, NonZero::get)
    }

    /// The most memory for what cannot stream: the metadata, or the lines between two rows.
    pub(crate) fn max_held(&self) -> usize {
        self.max_line_length.max(64 * MIB) * 4
    }

    pub(crate) fn too_long(&self, what: &str) -> Error {
        let message = format!(
            "{what} is longer than the limit of {}; --max-line-length raises it",
            size_in_words(self.max_line_length)
        );
        Error::new(ErrorKind::Limit, message)
    }

    pub(crate) fn too_much_held(&self, what: &str) -> Error {
        let limit = size_in_words(self.max_held());
        let message = format!(
            "{what} needs more memory than the limit of {limit}; that grows with --max-line-length"
        );
        Error::new(ErrorKind::Limit, message)
    }
}

pub(crate) fn too_many_columns() -> Error {
    Error::new(ErrorKind::Limit, format!("there are more cells than the limit of {MAX_COLUMNS}"))
}

#[inline]
pub(crate) fn check_items(text: &str) -> Result<()> {
    if text.len() > MAX_SEPARATORS
        && memchr::memchr2_iter(b'|', b',', text.as_bytes()).nth(MAX_SEPARATORS).is_some()
    {
        return Err(Error::new(
            ErrorKind::Limit,
            format!("there are more items than the limit of {MAX_SEPARATORS}"),
        ));
    }
    Ok(())
}

/// A number of bytes, in MiB if it is a whole number of those.
pub fn size_in_words(bytes: usize) -> String {
    if bytes.is_multiple_of(MIB) {
        format!("{} MiB", bytes / MIB)
    } else {
        format!("{bytes} bytes")
    }
}

/// How to write.
#[derive(Clone, Debug, Default)]
pub struct WriteOptions {
    pub(crate) form: Form,
    pub(crate) plain_json: bool,
    pub(crate) inverse_links: bool,
    pub(crate) completion: Completion,
}

/// How far a table is brought into the shape of the standard.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Completion {
    /// Every required column, in order.
    #[default]
    Full,
    /// In order, adding only the columns that may be `null`.
    Nullable,
    /// The columns as they are, and short rows left short.
    None,
}

impl WriteOptions {
    /// Leaves the `x-mztab` members out of JSON, and with them what has no standard place.
    #[must_use]
    pub fn with_plain_json(self, plain_json: bool) -> Self {
        Self { plain_json, ..self }
    }

    /// Writes `study_variable[n]-group_refs`, as early drafts of 2.1 did, instead of listing the
    /// variables on their group. Only the tab form has this.
    #[must_use]
    pub fn with_links_on_variables(self, inverse_links: bool) -> Self {
        Self { inverse_links, ..self }
    }

    #[doc(hidden)]
    #[must_use]
    pub fn with_completion(self, completion: Completion) -> Self {
        Self { completion, ..self }
    }
}

impl From<Form> for WriteOptions {
    fn from(form: Form) -> Self {
        Self { form, ..Self::default() }
    }
}
