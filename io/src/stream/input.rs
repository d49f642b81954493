//! Input that can be read more than once, whether it is a file, bytes or a pipe.

use crate::diagnostic::Code;
use crate::diagnostic::collector::Collector;
use crate::limits::ensure_memory;
use std::fmt;
use std::fs::File;
use std::io::{self, Cursor, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex, PoisonError};

use tempfile::SpooledTempFile;

use super::spool::{SPOOLED_IN_MEMORY, spool};
use super::text::Text;
use super::{decompress, whole};
use crate::error::{Error, Result};
use crate::options::ReadOptions;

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
    Reopened(Arc<dyn Fn() -> io::Result<Bytes> + Send + Sync>),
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
        let path = path.as_ref();
        let name = path.display().to_string();
        let named = |error| Error::from(error).in_file(&name);
        let file = File::open(path).map_err(named)?;
        let about = file.metadata().map_err(named)?;
        if about.is_dir() {
            Err(Error::usage("is a folder, not a file").in_file(name))
        } else if about.is_file() {
            Ok(Self::new(name, Origin::File(path.into()), Some(about.len())))
        } else {
            Ok(Self::stream(name, file))
        }
    }

    /// Bytes in memory.
    pub fn bytes(name: impl Into<String>, bytes: impl AsRef<[u8]> + Send + Sync + 'static) -> Self {
        let size = bytes.as_ref().len() as u64;
        Self::new(name.into(), Origin::Memory(SharedBytes(Arc::new(bytes))), Some(size))
    }

    /// A stream, such as standard input.
    pub fn stream(name: impl Into<String>, stream: impl Read + Send + 'static) -> Self {
        let remembered = Remembered {
            stream: Box::new(stream),
            copy: spool(),
            copied: 0,
            read: 0,
            stays_in_memory: false,
        };
        Self::new(name.into(), Origin::Stream(Arc::new(Mutex::new(remembered))), None)
    }

    /// Bytes that `open` gives from their start for each pass, so that none is remembered.
    ///
    /// ```
    /// use mztab_io::Input;
    ///
    /// let input = Input::reopened("study", || Ok(&b"MTD\tmzTab-version\t2.0.0-M\n"[..]));
    /// assert_eq!(input.reader()?.version(), input.reader()?.version());
    /// # Ok::<(), mztab_io::Error>(())
    /// ```
    pub fn reopened<R: Read + Send + 'static>(
        name: impl Into<String>,
        open: impl Fn() -> io::Result<R> + Send + Sync + 'static,
    ) -> Self {
        let open_boxed = move || -> io::Result<Bytes> { Ok(Box::new(open()?)) };
        Self::new(name.into(), Origin::Reopened(Arc::new(open_boxed)), None)
    }

    /// Bytes that were written from this input.
    pub(crate) fn successor(&self, copy: SpooledTempFile, size: u64) -> Self {
        let remembered = Remembered {
            stream: Box::new(io::empty()),
            copy,
            copied: size,
            read: size,
            stays_in_memory: false,
        };
        let mut successor = self.clone();
        successor.origin = Origin::Stream(Arc::new(Mutex::new(remembered)));
        successor.size = Some(size);
        successor.options.is_own_output = true;
        successor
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
            remembered.lock().unwrap_or_else(PoisonError::into_inner).stays_in_memory = true;
        }
        self
    }

    /// Takes back [`for_one_pass`](Self::for_one_pass), before the first pass.
    pub(crate) fn allow_several_passes(&self) {
        if let Origin::Stream(remembered) = &self.origin {
            remembered.lock().unwrap_or_else(PoisonError::into_inner).stays_in_memory = false;
        }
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

    /// Starts a pass over its bytes, as they are stored.
    pub(crate) fn open(&self) -> Result<Bytes> {
        let inner: Bytes = match &self.origin {
            Origin::File(path) => {
                let file = File::open(path).map_err(|error| self.named(error.into()))?;
                Box::new(file)
            }
            Origin::Memory(bytes) => Box::new(Cursor::new(bytes.clone())),
            Origin::Stream(remembered) => {
                Box::new(Replay { remembered: Arc::clone(remembered), position: 0 })
            }
            Origin::Reopened(open) => open().map_err(|error| self.named(error.into()))?,
        };
        self.position.store(0, Ordering::Relaxed);
        Ok(Box::new(Counted { inner, position: Arc::clone(&self.position) }))
    }

    pub(crate) fn named(&self, error: Error) -> Error {
        error.in_file(&self.name)
    }

    /// Whether it is compressed or in an archive, so that its size says little.
    ///
    /// # Errors
    /// If it cannot be read.
    pub fn is_compressed(&self) -> Result<bool> {
        let (compression, _) = decompress::peek(self.open()?)?;
        Ok(compression.is_some())
    }

    /// All of a text file that goes with mzTab, such as an ontology. It is decompressed and decoded
    /// in the same way.
    ///
    /// # Errors
    /// If it cannot be read, is not text, or is too large for the memory.
    pub fn read_to_string(&self) -> Result<String> {
        Ok(self.read_with_doubts()?.0)
    }

    /// Its text, and what is in doubt about its encoding.
    pub(crate) fn read_with_doubts(&self) -> Result<(String, Vec<String>)> {
        let mut findings = Collector::default();
        let text = Text::open(self.open()?, &self.options)
            .and_then(|text| text.into_string(&mut findings));
        let text = text.map_err(|error| self.named(error))?;
        let mut doubts = Vec::new();
        for found in findings.into_sorted() {
            if found.code == Code::GuessedEncoding {
                doubts.push(
                    found.help.iter().fold(found.message, |text, help| format!("{text}; {help}")),
                );
            }
        }
        Ok((text, doubts))
    }

    /// All its bytes as they are stored, if they start with these.
    ///
    /// # Errors
    /// If it cannot be read, or is too large for the memory.
    #[doc(hidden)]
    pub fn stored_bytes_with(&self, signature: &[u8]) -> Result<Option<Vec<u8>>> {
        const BYTES_AT_ONCE: u64 = 16 << 20;
        let read = || {
            let mut stored = self.open()?;
            let mut bytes = Vec::new();
            (&mut stored).take(signature.len() as u64).read_to_end(&mut bytes)?;
            if bytes != signature {
                return Ok(None);
            }
            if let Origin::File(path) = &self.origin
                && self.size > Some(BYTES_AT_ONCE)
            {
                return whole::read(path, &self.options).map(Some);
            }
            while (&mut stored).take(BYTES_AT_ONCE).read_to_end(&mut bytes)? > 0 {
                ensure_memory(2 * bytes.len())?;
                self.options.check_deadline()?;
            }
            Ok(Some(bytes))
        };
        read().map_err(|error| self.named(error))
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
    /// How many bytes the copy has, and how many the stream has given.
    copied: u64,
    read: u64,
    /// Whether the copy stops before it would go to the disk.
    stays_in_memory: bool,
}

impl Remembered {
    fn read_at(&mut self, position: u64, buffer: &mut [u8]) -> io::Result<usize> {
        if position < self.copied {
            self.copy.seek(SeekFrom::Start(position))?;
            return self.copy.read(buffer);
        }
        if position < self.read {
            return Err(io::Error::other("the stream is too long to be read twice"));
        }
        let count = self.stream.read(buffer)?;
        self.read += count as u64;
        if !self.stays_in_memory || self.read <= SPOOLED_IN_MEMORY as u64 {
            self.remember(&buffer[..count]).map_err(|error| {
                io::Error::new(error.kind(), format!("cannot keep a temporary copy: {error}"))
            })?;
        }
        Ok(count)
    }

    fn remember(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.copy.seek(SeekFrom::End(0))?;
        self.copy.write_all(bytes)?;
        self.copied = self.read;
        Ok(())
    }
}

/// One pass over a stream: first what is remembered, then the rest.
struct Replay {
    remembered: Arc<Mutex<Remembered>>,
    position: u64,
}

impl Read for Replay {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let mut remembered = self.remembered.lock().unwrap_or_else(PoisonError::into_inner);
        let count = remembered.read_at(self.position, buffer)?;
        self.position += count as u64;
        Ok(count)
    }
}
