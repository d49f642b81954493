//! Text between two passes.

use std::io::{self, Write};

use tempfile::SpooledTempFile;

use crate::stream::input::Input;
use crate::stream::spool::spool;

/// Takes what is written from an input, to be read as an input in its turn.
///
/// Much text goes to an unnamed temporary file. The input's limits on time and size hold, since few
/// bytes can become very many.
#[derive(Debug)]
pub struct Scratch {
    source: Input,
    copy: SpooledTempFile,
    size: usize,
}

impl Scratch {
    /// For text that is made from this input.
    pub fn after(source: &Input) -> Self {
        Self { source: source.clone(), copy: spool(), size: 0 }
    }

    /// What was written, in the encoding of its source.
    pub fn into_input(self) -> Input {
        self.source.successor(self.copy, self.size as u64)
    }

    /// What was written, which is UTF-8 whatever its source was said to be.
    pub fn into_utf8_input(self) -> Input {
        let input = self.into_input();
        let mut options = input.options().clone();
        options.encoding = None;
        input.with_options(options)
    }
}

impl Write for Scratch {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let options = self.source.options();
        options.check_deadline().map_err(io::Error::other)?;
        options.check_rewritten_size(self.size + bytes.len()).map_err(io::Error::other)?;
        let count = self.copy.write(bytes).map_err(|error| {
            io::Error::new(error.kind(), format!("cannot keep a temporary copy: {error}"))
        })?;
        self.size += count;
        Ok(count)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.copy.flush()
    }
}
