//! Reads a whole file into memory, on several threads.
//!
//! The time goes into the system's handing out of fresh pages, which each core can ask for.

use std::fs::File;
use std::io::{Read, Seek, SeekFrom};
use std::path::Path;

use crate::error::Result;
use crate::limits::{MIB, ensure_memory};
use crate::options::ReadOptions;
use crate::parallel::{self, Stages};

const PIECE_BYTES: usize = 8 * MIB;

/// As many bytes as the file has now.
pub(super) fn read(path: &Path, options: &ReadOptions) -> Result<Vec<u8>> {
    let size = usize::try_from(path.metadata()?.len()).unwrap_or(usize::MAX);
    ensure_memory(size.saturating_mul(2))?;
    let mut bytes = vec![0; size];
    let mut pieces = bytes.chunks_mut(PIECE_BYTES).zip((0..).step_by(PIECE_BYTES));
    let stages = Stages {
        next: || options.check_deadline().map(|()| pieces.next()),
        is_large: |_: &_| false,
        work: |(piece, start)| {
            let mut file = File::open(path)?;
            file.seek(SeekFrom::Start(start))?;
            Ok(file.read_exact(piece)?)
        },
        take: Ok,
    };
    parallel::run(options.threads(), stages)?;
    Ok(bytes)
}
