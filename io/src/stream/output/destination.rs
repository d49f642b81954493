//! Where a path leads, once its symbolic links are followed.

use std::path::{Path, PathBuf};
use std::{fs, io};

/// As many as Linux follows.
const MAX_LINKS: usize = 40;

pub(super) enum Destination {
    /// An absolute path that is no link. Nothing need be there yet.
    Path(PathBuf),
    /// A file that the process has open under this number, as `/dev/stdout` is 1.
    Descriptor(u32),
}

impl Destination {
    /// Unlike `fs::canonicalize`, this follows a link to a file that does not exist.
    pub(super) fn of(path: &Path) -> io::Result<Self> {
        let mut path = std::path::absolute(path)?;
        for _ in 0..MAX_LINKS {
            let (Some(folder), Some(name)) = (path.parent(), path.file_name()) else {
                return Ok(Self::Path(path));
            };
            let folder = folder.canonicalize()?;
            if lists_descriptors(&folder)
                && let Some(number) = name.to_str().and_then(|name| name.parse().ok())
            {
                return Ok(Self::Descriptor(number));
            }
            match fs::read_link(&path) {
                Ok(target) => path = folder.join(target),
                Err(_) => return Ok(Self::Path(path)),
            }
        }
        Err(io::Error::other("there are too many levels of symbolic links"))
    }
}

fn lists_descriptors(folder: &Path) -> bool {
    ["/dev/fd", "/proc/self/fd"]
        .iter()
        .any(|known| Path::new(known).canonicalize().is_ok_and(|descriptors| descriptors == folder))
}
