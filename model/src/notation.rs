//! How something was written, as opposed to what it says.

use std::hash::{Hash, Hasher};

/// Holds a detail of notation in a type that derives its comparisons, and takes no part in them.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Notation<T>(pub(crate) T);

impl<T> PartialEq for Notation<T> {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl<T> Eq for Notation<T> {}

impl<T> Hash for Notation<T> {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}
