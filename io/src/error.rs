//! The one error type.

use std::{fmt, io};

use crate::location::Location;
use crate::wording::printable;

/// The result of reading or writing.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why work could not go on. A file that is only invalid gives diagnostics instead.
///
/// It displays as the file, the place and the cause.
///
/// ```
/// use mztab_io::{ErrorKind, Reader};
///
/// let error = Reader::open("absent.mztab").unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::Io(std::io::ErrorKind::NotFound));
/// assert_eq!(error.file(), Some("absent.mztab"));
/// assert!(error.raw_os_error().is_some());
/// assert!(std::error::Error::source(&error).is_some());
/// ```
#[derive(Debug)]
pub struct Error(Box<Details>);

#[derive(Debug)]
struct Details {
    kind: ErrorKind,
    message: String,
    file: Option<String>,
    location: Location,
    settings: Vec<Setting>,
    // An `io::Error` by itself would keep this type from crossing a `catch_unwind`.
    source: Option<std::panic::AssertUnwindSafe<io::Error>>,
}

/// What kind of failure an [`Error`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The system could not read or write.
    Io(io::ErrorKind),
    /// The input is something other than mzTab.
    NotMzTab,
    /// Its compression or its JSON syntax is broken or cut short.
    Corrupt,
    /// The input is past a limit on size or nesting.
    Limit,
    /// A value has no form in the output, such as text with a tab in it.
    Unwritable,
    /// A conversion would lose content, and that was not allowed.
    Lossy,
    /// What was asked for does not fit the input, such as a table that it lacks.
    Usage,
    /// Rows came in an order that cannot be streamed.
    OutOfOrder,
    /// The caller has [stopped](crate::ReadOptions::with_stop_flag) the work.
    Stopped,
}

/// Something that the caller can set to get past an [`Error`].
///
/// Messages do not say how, since each front end has its own flag or keyword for it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Setting {
    /// The most bytes in a line, with which the limit on metadata grows.
    MaxLineLength,
    /// Whether a conversion may lose content.
    Loss,
    /// The version to convert to first.
    TargetVersion,
    /// For an import, the polarity of the scans.
    Polarity,
    /// For an import, the program that made the table.
    Software,
    /// For an import, what the abundances are.
    AbundanceUnit,
    /// For an import, the unit of retention times.
    TimeUnit,
    /// For an import, the decimal separator.
    DecimalSeparator,
    /// For an import, the column that names the samples.
    SampleColumn,
    /// For an import, what follows a sample's name in a header.
    SampleSuffix,
    /// For an import, the charge of the features that have none.
    Charge,
    /// For an import, the sample sheet.
    SampleSheet,
    /// For an import, which of several measures is the abundance.
    Abundance,
    /// For an import, the sheet of a workbook.
    Worksheet,
    /// For an import, the words that stand for no value.
    MissingValue,
}

impl Error {
    /// An error without a file or a place.
    pub fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self(Box::new(Details {
            kind,
            message: message.into(),
            file: None,
            location: Location::default(),
            settings: Vec::new(),
            source: None,
        }))
    }

    /// An error of the kind [`ErrorKind::Usage`].
    pub fn usage(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Usage, message)
    }

    /// For an input whose second pass does not bear out its first.
    pub(crate) fn changed() -> Self {
        Self::usage("the file changed while it was read")
    }

    /// Sets the place.
    #[must_use]
    pub fn at(mut self, location: Location) -> Self {
        self.0.location = location;
        self
    }

    /// Names the file, unless one is named already.
    #[must_use]
    pub fn in_file(mut self, name: impl fmt::Display) -> Self {
        if self.0.file.is_none() {
            self.0.file = Some(name.to_string());
        }
        self
    }

    /// Names a setting that gets past it.
    #[must_use]
    pub fn mended_by(mut self, setting: Setting) -> Self {
        self.0.settings.push(setting);
        self
    }

    /// What kind of failure this is.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The name of the input or output that it is about.
    pub fn file(&self) -> Option<&str> {
        self.0.file.as_deref()
    }

    /// Where in the input it happened, as far as that is known.
    pub fn location(&self) -> &Location {
        &self.0.location
    }

    /// The system's number for the failure, if the system failed.
    pub fn raw_os_error(&self) -> Option<i32> {
        self.0.source.as_ref()?.raw_os_error()
    }

    /// What the caller can set to get past it.
    pub fn settings(&self) -> &[Setting] {
        &self.0.settings
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(file) = &self.0.file {
            write!(f, "{}: ", printable(file))?;
        }
        if self.0.location.is_known() {
            write!(f, "{}: ", self.0.location)?;
        }
        f.write_str(&self.0.message)
    }
}

impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        let source: &io::Error = self.0.source.as_ref()?;
        Some(source)
    }
}

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        // Our readers and writers pass their own errors through `io::Read` and `io::Write`.
        match error.downcast::<Self>() {
            Ok(ours) => ours,
            Err(cause) => {
                let mut error = Self::new(ErrorKind::Io(cause.kind()), cause.to_string());
                error.0.source = Some(std::panic::AssertUnwindSafe(cause));
                error
            }
        }
    }
}

#[doc(hidden)]
impl From<serde_json::Error> for Error {
    fn from(error: serde_json::Error) -> Self {
        io::Error::from(error).into()
    }
}
