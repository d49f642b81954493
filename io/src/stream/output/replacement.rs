//! A file that is written under a temporary name, and then takes the place of another.

use std::fs::{self, File, Metadata};
use std::io::{self, Seek};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use tempfile::NamedTempFile;

static UNFINISHED: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

fn unfinished() -> MutexGuard<'static, Vec<PathBuf>> {
    UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Removes the temporary file of every unfinished [`Output`](super::Output), then calls `exit`,
/// during which no output can be begun or finished. For a thread that handles interrupts.
pub fn abandon_outputs(exit: impl FnOnce()) {
    let paths = unfinished();
    for path in paths.iter() {
        // A file that is gone already needs no removing.
        let _ = fs::remove_file(path);
    }
    exit();
}

/// A temporary file's entry among the unfinished ones.
struct Listed(PathBuf);

impl Drop for Listed {
    fn drop(&mut self) {
        unfinished().retain(|path| *path != self.0);
    }
}

pub(super) struct Replacement {
    temporary: NamedTempFile,
    path: PathBuf,
    /// Whether a file is there already, which may be the user's only copy.
    replaces_a_file: bool,
    _listed: Listed,
}

impl Replacement {
    /// `path` is absolute and no link. `existing` describes the file that is there.
    pub(super) fn begin(path: PathBuf, existing: Option<&Metadata>) -> io::Result<Self> {
        let mut paths = unfinished();
        // Unlike tempfile's own, a file made this way has the user's usual permissions.
        let create = |path: &Path| File::create_new(path);
        let folder = path.parent().unwrap_or(&path);
        let temporary =
            tempfile::Builder::new().prefix(".mztab-").suffix(".part").make_in(folder, create)?;
        if let Some(existing) = existing {
            copy_owner(existing, temporary.as_file());
            temporary.as_file().set_permissions(existing.permissions())?;
        }
        paths.push(temporary.path().into());
        let listed = Listed(temporary.path().into());
        Ok(Self { temporary, path, replaces_a_file: existing.is_some(), _listed: listed })
    }

    pub(super) fn file(&mut self) -> &mut File {
        self.temporary.as_file_mut()
    }

    /// Forgets what was written.
    pub(super) fn restart(&mut self) -> io::Result<()> {
        self.file().set_len(0)?;
        self.file().rewind()
    }

    /// Gives the file its name.
    pub(super) fn finish(self) -> io::Result<()> {
        // Otherwise a crash could leave the new name on the disk, and neither file's content.
        if self.replaces_a_file {
            self.temporary.as_file().sync_all()?;
        }
        self.temporary.persist(&self.path)?;
        Ok(())
    }
}

/// Only root may give a file away, but anyone may give it to a group that they are in.
#[cfg(unix)]
fn copy_owner(from: &Metadata, to: &File) {
    use std::os::unix::fs::{MetadataExt, fchown};

    if fchown(to, Some(from.uid()), Some(from.gid())).is_err() {
        let _ = fchown(to, None, Some(from.gid()));
    }
}

#[cfg(not(unix))]
fn copy_owner(_: &Metadata, _: &File) {}
