//! Output that appears whole or not at all.

pub(crate) mod destination;
mod gzip;
pub(crate) mod replacement;

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::Path;
use std::{fmt, mem};

use destination::Destination;
use gzip::Gzip;
use replacement::Replacement;

use crate::compression::Compression;
use crate::error::{Error, Result};

pub use replacement::abandon_outputs;

/// Somewhere to write to.
///
/// A file is written under a temporary name and takes its own in [`finish`](Self::finish). If
/// the output is dropped before that, a file that was there stands untouched.
pub struct Output<'a> {
    name: String,
    target: BufWriter<Target<'a>>,
    gzip: Option<Gzip>,
}

enum Target<'a> {
    File(Replacement),
    Stream(Box<dyn Write + Send + 'a>),
    Discard,
}

impl<'a> Output<'a> {
    /// A file, compressed if its name ends in `.gz`.
    ///
    /// A symbolic link is written through. A device, a named pipe, or an open file such as
    /// `/dev/stdout` is written directly. A file that is replaced keeps its permissions, and its
    /// owner and group as far as the system allows.
    ///
    /// # Errors
    /// If nothing can be written there, or the name asks for another compression than gzip.
    pub fn file(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        let name = path.display().to_string();
        let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        let gzip = match Compression::of_extension(&extension) {
            None => None,
            Some(Compression::Gzip) => Some(Gzip::new()),
            Some(other) => {
                let message =
                    format!("{} is read but not written; end the name in .gz", other.name());
                return Err(Error::usage(message).in_file(name));
            }
        };
        let target = Target::open(path).map_err(|error| Error::from(error).in_file(&name))?;
        Ok(Self { name, target: BufWriter::new(target), gzip })
    }

    /// A stream, such as standard output or a `&mut Vec<u8>`.
    pub fn stream(name: impl Into<String>, stream: impl Write + Send + 'a) -> Self {
        Self {
            name: name.into(),
            target: BufWriter::new(Target::Stream(Box::new(stream))),
            gzip: None,
        }
    }

    /// Nowhere, for a dry run.
    pub fn discard() -> Self {
        Self { name: String::new(), target: BufWriter::new(Target::Discard), gzip: None }
    }

    /// Writes out what is buffered, and gives a file its name.
    ///
    /// # Errors
    /// If that fails, as on a full disk.
    pub fn finish(mut self) -> Result<()> {
        let name = mem::take(&mut self.name);
        self.write_out().map_err(|error| Error::from(error).in_file(name))
    }

    fn write_out(mut self) -> io::Result<()> {
        if let Some(gzip) = self.gzip.take() {
            gzip.finish(&mut self.target)?;
        }
        self.target.flush()?;
        match self.target.into_parts() {
            (Target::File(replacement), _) => replacement.finish(),
            _ => Ok(()),
        }
    }

    fn write_bytes(&mut self, bytes: &[u8]) -> io::Result<()> {
        match &mut self.gzip {
            Some(gzip) => gzip.write(bytes, &mut self.target),
            None => self.target.write_all(bytes),
        }
    }

    pub(crate) fn can_restart(&self) -> bool {
        !matches!(self.target.get_ref(), Target::Stream(_))
    }

    /// Forgets what was written.
    pub(crate) fn restart(&mut self) -> Result<()> {
        self.flush()?;
        if self.gzip.is_some() {
            self.gzip = Some(Gzip::new());
        }
        if let Target::File(replacement) = self.target.get_mut() {
            replacement.restart().map_err(|error| self.named(error))?;
        }
        Ok(())
    }

    fn named(&self, error: io::Error) -> io::Error {
        io::Error::new(error.kind(), Error::from(error).in_file(&self.name))
    }
}

impl Target<'_> {
    fn open(path: &Path) -> io::Result<Self> {
        if path == Path::new("/dev/null") {
            return Ok(Self::Discard);
        }
        // What a shell has opened for us is written on, never replaced.
        let stream: Box<dyn Write + Send> = match Destination::of(path)? {
            Destination::Descriptor(1) => Box::new(io::stdout()),
            Destination::Descriptor(2) => Box::new(io::stderr()),
            Destination::Descriptor(_) => Box::new(File::options().append(true).open(path)?),
            Destination::Path(path) => {
                let Ok(existing) = fs::metadata(&path) else {
                    return Replacement::begin(path, None).map(Self::File);
                };
                // Opening it also refuses a folder, and a file that may not be changed.
                let opened = File::options().write(true).open(&path)?;
                if existing.is_file() {
                    return Replacement::begin(path, Some(&existing)).map(Self::File);
                }
                Box::new(opened)
            }
        };
        Ok(Self::Stream(stream))
    }
}

impl Write for Target<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match self {
            Self::File(replacement) => replacement.file().write(bytes),
            Self::Stream(stream) => stream.write(bytes),
            Self::Discard => Ok(bytes.len()),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        if let Self::Stream(stream) = self { stream.flush() } else { Ok(()) }
    }
}

impl Write for Output<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.write_bytes(bytes).map_err(|error| self.named(error))?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.target.flush().map_err(|error| self.named(error))
    }
}

impl fmt::Debug for Output<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Output").field("name", &self.name).finish_non_exhaustive()
    }
}
