//! Input that can be read more than once, whether it is a file, bytes or a pipe.

use std::fmt;
use std::fs::File;
use std::io::{self, Cursor, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex, PoisonError};

use tempfile::SpooledTempFile;

use crate::error::{Error, Result};
use crate::options::ReadOptions;
use crate::read::reader::{Foreknown, Reader};

/// A stream is remembered in memory up to this size, and in an unnamed temporary file beyond.
const REMEMBERED_IN_MEMORY: usize = 16 << 20;

/// The bytes of an [`Input`].
pub type Bytes = Box<dyn Read + Send>;

/// Something to read, with its name for messages and the options to read it with.
///
/// Some jobs need two passes, such as writing a file whose tables are out of order. A stream is
/// therefore remembered as it is read.
#[derive(Clone)]
pub struct Input {
    name: String,
    origin: Origin,
    options: ReadOptions,
    size: Option<u64>,
    position: Arc<AtomicU64>,
}

#[derive(Clone)]
enum Origin {
    File(PathBuf),
    Memory(SharedBytes),
    Stream(Arc<Mutex<Remembered>>),
}

#[derive(Clone)]
struct SharedBytes(Arc<dyn AsRef<[u8]> + Send + Sync>);

impl AsRef<[u8]> for SharedBytes {
    fn as_ref(&self) -> &[u8] {
        (*self.0).as_ref()
    }
}

impl Input {
    fn new(name: String, origin: Origin, size: Option<u64>) -> Self {
        Self { name, origin, options: ReadOptions::default(), size, position: Arc::default() }
    }

    /// A file, or a named pipe.
    ///
    /// # Errors
    /// If it cannot be opened.
    pub fn file(path: impl AsRef<Path>) -> Result<Self> {
        let (path, name) = (path.as_ref(), path.as_ref().display().to_string());
        let opened = File::open(path).and_then(|file| Ok((file.metadata()?, file)));
        match opened.map_err(|error| Error::from(error).in_file(&name))? {
            (about, _) if about.is_dir() => {
                Err(Error::usage("is a folder, not a file").in_file(name))
            }
            (about, _) if about.is_file() => {
                Ok(Self::new(name, Origin::File(path.into()), Some(about.len())))
            }
            (_, pipe) => Ok(Self::stream(name, pipe)),
        }
    }

    /// Bytes in memory.
    pub fn bytes(name: impl Into<String>, bytes: impl AsRef<[u8]> + Send + Sync + 'static) -> Self {
        let size = bytes.as_ref().len() as u64;
        Self::new(name.into(), Origin::Memory(SharedBytes(Arc::new(bytes))), Some(size))
    }

    /// A stream, such as standard input.
    pub fn stream(name: impl Into<String>, stream: impl Read + Send + 'static) -> Self {
        let copy = SpooledTempFile::new(REMEMBERED_IN_MEMORY);
        let remembered =
            Remembered { stream: Box::new(stream), copy, copied: 0, read: 0, limit: u64::MAX };
        Self::new(name.into(), Origin::Stream(Arc::new(Mutex::new(remembered))), None)
    }

    /// Sets how it is read.
    #[must_use]
    pub fn with_options(self, options: ReadOptions) -> Self {
        Self { options, ..self }
    }

    /// Keeps a long stream off the disk, for a job that needs one pass, such as validation.
    /// Only its start can then be read again.
    #[must_use]
    pub fn for_one_pass(self) -> Self {
        if let Origin::Stream(remembered) = &self.origin {
            remembered.lock().unwrap_or_else(PoisonError::into_inner).limit =
                REMEMBERED_IN_MEMORY as u64;
        }
        self
    }

    /// The name that messages use.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// How it is read.
    pub fn options(&self) -> &ReadOptions {
        &self.options
    }

    /// The bytes read in the current pass, by any clone, and the size if it is known.
    pub fn progress(&self) -> (u64, Option<u64>) {
        (self.position.load(Ordering::Relaxed), self.size)
    }

    /// Starts a pass: reads the metadata, and stops before the first row.
    ///
    /// # Errors
    /// If the input cannot be read, is not mzTab, or is past a limit.
    pub fn reader(&self) -> Result<Reader<Bytes>> {
        self.reader_with(Foreknown::default())
    }

    /// Starts a pass with what an earlier one found.
    #[doc(hidden)]
    pub fn reader_with(&self, known: Foreknown<'_>) -> Result<Reader<Bytes>> {
        Reader::start(self.open()?, &self.options, Some(&self.name), known)
    }

    #[doc(hidden)]
    pub fn open(&self) -> Result<Bytes> {
        let inner: Bytes = match &self.origin {
            Origin::File(path) => {
                Box::new(File::open(path).map_err(|e| Error::from(e).in_file(&self.name))?)
            }
            Origin::Memory(bytes) => Box::new(Cursor::new(bytes.clone())),
            Origin::Stream(remembered) => {
                Box::new(Replay { remembered: Arc::clone(remembered), position: 0 })
            }
        };
        self.position.store(0, Ordering::Relaxed);
        Ok(Box::new(Counted { inner, position: Arc::clone(&self.position) }))
    }
}

impl fmt::Debug for Input {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Input")
            .field("name", &self.name)
            .field("options", &self.options)
            .finish_non_exhaustive()
    }
}

struct Counted {
    inner: Bytes,
    position: Arc<AtomicU64>,
}

impl Read for Counted {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.inner.read(buffer)?;
        self.position.fetch_add(count as u64, Ordering::Relaxed);
        Ok(count)
    }
}

struct Remembered {
    stream: Bytes,
    copy: SpooledTempFile,
    copied: u64,
    read: u64,
    limit: u64,
}

/// One pass over a stream: first what is remembered, then the rest.
struct Replay {
    remembered: Arc<Mutex<Remembered>>,
    position: u64,
}

impl Read for Replay {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let shared = &mut *self.remembered.lock().unwrap_or_else(PoisonError::into_inner);
        let count = if self.position < shared.copied {
            shared.copy.seek(SeekFrom::Start(self.position))?;
            shared.copy.read(buffer)?
        } else if self.position < shared.read {
            return Err(io::Error::other("the stream is too long to be read twice"));
        } else {
            let count = shared.stream.read(buffer)?;
            shared.read += count as u64;
            if shared.read <= shared.limit {
                let kept = shared
                    .copy
                    .seek(SeekFrom::End(0))
                    .and_then(|_| shared.copy.write_all(&buffer[..count]));
                kept.map_err(|e| {
                    io::Error::new(e.kind(), format!("cannot keep a temporary copy: {e}"))
                })?;
                shared.copied = shared.read;
            }
            count
        };
        self.position += count as u64;
        Ok(count)
    }
}
