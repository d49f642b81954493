//! Options for reading and writing, and the limits that they set.

use std::io;
use std::num::NonZero;
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

use encoding_rs::Encoding;
use mztab_model::support::LinkSide;

use crate::compression::inner_extension;
use crate::error::{Error, ErrorKind, Result, Setting};
use crate::limits::MIB;
use crate::wording::{quoted, size_in_words};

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
    /// The form that a file's extension stands for, looking past one such as `.gz`.
    pub fn of_path(path: impl AsRef<Path>) -> Option<Self> {
        match inner_extension(path.as_ref())?.as_str() {
            "json" => Some(Self::Json),
            "mztab" | "mztabm" | "mztab-m" | "tsv" | "tab" | "txt" => Some(Self::Tab),
            _ => None,
        }
    }
}

/// How to read. Form, version, encoding and compression are told from the content.
#[derive(Clone, Debug)]
pub struct ReadOptions {
    pub(crate) encoding: Option<&'static Encoding>,
    pub(crate) max_line_length: usize,
    max_size: Option<usize>,
    threads: Option<NonZero<usize>>,
    deadline: Option<Instant>,
    stop_flag: Option<Arc<AtomicBool>>,
    pub(crate) keeps_repairs: bool,
    /// Whether the input was written from one that `max_size` held for.
    pub(crate) is_own_output: bool,
}

impl Default for ReadOptions {
    fn default() -> Self {
        Self {
            encoding: None,
            max_line_length: 64 * MIB,
            max_size: None,
            threads: None,
            deadline: None,
            stop_flag: None,
            keeps_repairs: false,
            is_own_output: false,
        }
    }
}

impl ReadOptions {
    /// Reads text in this encoding, named as on the web: `windows-1251`, `shift_jis`, `latin2`.
    ///
    /// # Errors
    /// If there is no encoding of that name.
    pub fn with_encoding(self, label: &str) -> Result<Self> {
        let Some(encoding) = Encoding::for_label_no_replacement(label.as_bytes()) else {
            let label = quoted(label);
            let message =
                format!("there is no encoding {label}; try utf-8, windows-1252 or shift_jis");
            return Err(Error::usage(message));
        };
        Ok(Self { encoding: Some(encoding), ..self })
    }

    /// Sets the most bytes in a line or a JSON row: 64 MiB by default, and 512 MiB at most.
    #[must_use]
    pub fn with_max_line_length(self, bytes: usize) -> Self {
        Self { max_line_length: bytes.min(512 * MIB), ..self }
    }

    /// Sets the most bytes that the input may have once it is decompressed. More is an I/O error
    /// of the kind `FileTooLarge`. The limit on metadata shrinks to match, and a rewritten
    /// file may have eight times as many, so that a service can keep its work in proportion to this.
    #[must_use]
    pub fn with_max_size(self, bytes: usize) -> Self {
        Self { max_size: Some(bytes), ..self }
    }

    /// Sets how many threads work on rows; 0, the default, is one per core up to 16.
    /// Results do not depend on it.
    #[must_use]
    pub fn with_threads(self, threads: usize) -> Self {
        Self { threads: NonZero::new(threads.min(256)), ..self }
    }

    /// Makes reading fail after this time, with an I/O error of the kind `TimedOut`.
    #[must_use]
    pub fn with_deadline(self, deadline: Instant) -> Self {
        Self { deadline: Some(deadline), ..self }
    }

    /// Makes reading fail once another thread sets this flag, with an error of the kind
    /// [`Stopped`](ErrorKind::Stopped).
    #[must_use]
    pub fn with_stop_flag(self, flag: Arc<AtomicBool>) -> Self {
        Self { stop_flag: Some(flag), ..self }
    }

    /// Makes [`Collector`](crate::rules::Collector)s keep the repair of every fault, for a
    /// [`Patch`](crate::edit::Patch). Otherwise a diagnostic has only that of its first place.
    #[must_use]
    pub fn with_repairs(self, keeps_repairs: bool) -> Self {
        Self { keeps_repairs, ..self }
    }

    /// The most bytes that this input may have.
    fn own_max_size(&self) -> Option<usize> {
        if self.is_own_output { None } else { self.max_size }
    }

    #[doc(hidden)]
    pub fn check_size(&self, bytes_read: u64) -> Result<()> {
        match self.own_max_size() {
            Some(limit) if bytes_read > limit as u64 => Err(too_large("decompressed", limit)),
            _ => Ok(()),
        }
    }

    pub(crate) fn check_rewritten_size(&self, bytes_written: usize) -> Result<()> {
        let Some(size) = self.max_size else { return Ok(()) };
        let limit = size.saturating_mul(8).max(MIB);
        if bytes_written > limit { Err(too_large("rewritten", limit)) } else { Ok(()) }
    }

    /// Fails if the deadline has passed, or the work was stopped.
    #[doc(hidden)]
    pub fn check_deadline(&self) -> Result<()> {
        if self.stop_flag.as_ref().is_some_and(|flag| flag.load(Ordering::Relaxed)) {
            return Err(Error::new(ErrorKind::Stopped, "the work was stopped"));
        }
        if self.deadline.is_some_and(|deadline| Instant::now() > deadline) {
            let kind = ErrorKind::Io(io::ErrorKind::TimedOut);
            return Err(Error::new(kind, "the work took too long"));
        }
        Ok(())
    }

    pub(crate) fn threads(&self) -> usize {
        match self.threads {
            Some(threads) => threads.get(),
            None => {
                let cores = std::thread::available_parallelism().map_or(1, NonZero::get);
                cores.min(MAX_DEFAULT_THREADS)
            }
        }
    }

    /// The most memory for what cannot stream: the metadata, or the lines between two rows.
    pub(crate) fn max_held(&self) -> usize {
        let usual = self.max_line_length.max(64 * MIB).saturating_mul(4);
        match self.own_max_size() {
            Some(size) => usual.min(size.max(4 * MIB).saturating_mul(4)),
            None => usual,
        }
    }

    pub(crate) fn too_long(&self, what: &str) -> Error {
        let limit = size_in_words(self.max_line_length);
        let message = format!("{what} is longer than the limit of {limit}");
        Error::new(ErrorKind::Limit, message).mended_by(Setting::MaxLineLength)
    }

    pub(crate) fn too_much_held(&self, what: &str) -> Error {
        let limit = size_in_words(self.max_held());
        let message = format!("{what} needs more memory than the limit of {limit}");
        let error = Error::new(ErrorKind::Limit, message);
        if self.max_size.is_none() { error.mended_by(Setting::MaxLineLength) } else { error }
    }
}

fn too_large(state: &str, limit: usize) -> Error {
    let message = format!("{state}, it is larger than the limit of {}", size_in_words(limit));
    Error::new(ErrorKind::Io(io::ErrorKind::FileTooLarge), message)
}

/// How to write.
#[derive(Clone, Debug, Default)]
pub struct WriteOptions {
    pub(crate) form: Form,
    pub(crate) plain_json: bool,
    /// `None` keeps the side of the input.
    pub(crate) link_side: Option<LinkSide>,
    pub(crate) completion: Completion,
}

/// How far a table is brought into the shape of the standard.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Completion {
    /// Every required column, in order.
    #[default]
    Full,
    /// In order, adding only the columns that may be `null`.
    Nullable,
    /// The columns as they are.
    None,
}

impl WriteOptions {
    /// The form that is written.
    pub fn form(&self) -> Form {
        self.form
    }

    /// Whether links are put on one side, and do not stay where the input has them.
    pub fn moves_links(&self) -> bool {
        self.link_side.is_some()
    }

    /// Leaves the `x-mztab` members out of JSON, and with them what has no standard place.
    #[must_use]
    pub fn with_plain_json(self, plain_json: bool) -> Self {
        Self { plain_json, ..self }
    }

    /// Writes `study_variable[n]-group_refs`, even if the input listed the variables on their
    /// group. Without this, a link stays on the side that the input had it on.
    #[must_use]
    pub fn with_links_on_variables(self, inverse_links: bool) -> Self {
        self.with_links_on(LinkSide::Variables, inverse_links)
    }

    /// Writes `study_variable_group[n]-study_variable_refs`, even if the input named the group on
    /// each variable.
    #[must_use]
    pub fn with_links_on_groups(self, on_groups: bool) -> Self {
        self.with_links_on(LinkSide::Groups, on_groups)
    }

    fn with_links_on(mut self, side: LinkSide, wanted: bool) -> Self {
        if wanted {
            self.link_side = Some(side);
        } else if self.link_side == Some(side) {
            self.link_side = None;
        }
        self
    }
}

impl From<Form> for WriteOptions {
    fn from(form: Form) -> Self {
        Self { form, ..Self::default() }
    }
}
