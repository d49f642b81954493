//! Output that appears whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, Seek, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::{fmt, mem};

use flate2::Compression;
use flate2::write::GzEncoder;
use tempfile::NamedTempFile;

use crate::{Error, Result};

static UNFINISHED: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

fn unfinished() -> MutexGuard<'static, Vec<PathBuf>> {
    UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Removes the temporary file of every unfinished [`Output`], then calls `exit`, during which no
/// output can be begun or finished. For a thread that handles interrupts.
pub fn abandon_outputs(exit: impl FnOnce()) {
    let paths = unfinished();
    paths.iter().for_each(|path| drop(fs::remove_file(path)));
    exit();
}

/// Somewhere to write to.
///
/// A file is written under a temporary name and takes its own in [`finish`](Self::finish). If
/// the output is dropped before that, a file that was there stands untouched.
pub struct Output<'a> {
    name: String,
    target: BufWriter<Target<'a>>,
    /// Compresses into a buffer, which is emptied into the target after each write.
    gzip: Option<GzEncoder<Vec<u8>>>,
}

enum Target<'a> {
    File { temporary: NamedTempFile, path: PathBuf, _listed: Listed },
    Stream(Box<dyn Write + Send + 'a>),
    Discard,
}

/// A temporary file's entry among the unfinished ones.
struct Listed(PathBuf);

impl Drop for Listed {
    fn drop(&mut self) {
        unfinished().retain(|path| *path != self.0);
    }
}

impl<'a> Output<'a> {
    /// A file, compressed if its name ends in `.gz`. A device or named pipe is written directly.
    ///
    /// # Errors
    /// If nothing can be written there.
    pub fn file(path: impl AsRef<Path>) -> Result<Self> {
        let (path, name) = (path.as_ref(), path.as_ref().display().to_string());
        let target = Target::open(path).map_err(|error| Error::from(error).in_file(&name))?;
        let compressed =
            path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("gz"));
        Ok(Self { name, target: BufWriter::new(target), gzip: compressed.then(encoder) })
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
        let finish = || {
            if let Some(gzip) = self.gzip.take() {
                self.target.write_all(&gzip.finish()?)?;
            }
            self.target.flush()?;
            match self.target.into_parts().0 {
                Target::File { temporary, path, _listed } => {
                    temporary.persist(path).map(drop).map_err(|e| e.error)
                }
                _ => Ok(()),
            }
        };
        finish().map_err(|error| Error::from(error).in_file(name))
    }

    pub(crate) fn can_restart(&self) -> bool {
        !matches!(self.target.get_ref(), Target::Stream(_))
    }

    /// Forgets what was written.
    pub(crate) fn restart(&mut self) -> Result<()> {
        self.flush()?;
        self.gzip = self.gzip.take().map(|_| encoder());
        if let Target::File { temporary, .. } = self.target.get_mut() {
            temporary
                .as_file()
                .set_len(0)
                .and_then(|()| temporary.rewind())
                .map_err(|error| self.named(error))?;
        }
        Ok(())
    }

    fn named(&self, error: io::Error) -> io::Error {
        io::Error::new(error.kind(), Error::from(error).in_file(&self.name))
    }
}

fn encoder() -> GzEncoder<Vec<u8>> {
    GzEncoder::new(Vec::new(), Compression::default())
}

impl Target<'_> {
    fn open(path: &Path) -> io::Result<Self> {
        let existing = fs::metadata(path).ok();
        if path == Path::new("/dev/null") {
            return Ok(Self::Discard);
        }
        if let Some(existing) = &existing {
            // Opening it also refuses a folder, and a file that may not be changed.
            let opened = File::options().write(true).open(path)?;
            if !existing.is_file() {
                return Ok(Self::Stream(Box::new(opened)));
            }
        }
        // Write through a symbolic link, not over it.
        let path = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
        let mut paths = unfinished();
        // Unlike tempfile's own, a file made this way has the user's usual permissions.
        let create = |path: &Path| File::create_new(path);
        let folder = path.parent().unwrap_or(&path);
        let temporary =
            tempfile::Builder::new().prefix(".mztab-").suffix(".part").make_in(folder, create)?;
        if let Some(existing) = existing {
            temporary.as_file().set_permissions(existing.permissions())?;
        }
        paths.push(temporary.path().into());
        Ok(Self::File { _listed: Listed(temporary.path().into()), temporary, path })
    }
}

impl Write for Target<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match self {
            Self::File { temporary, .. } => temporary.as_file_mut().write(bytes),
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
        let written = match &mut self.gzip {
            Some(gzip) => gzip
                .write_all(bytes)
                .and_then(|()| self.target.write_all(&mem::take(gzip.get_mut()))),
            None => self.target.write_all(bytes),
        };
        written.map(|()| bytes.len()).map_err(|error| self.named(error))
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
