//! Lists in which each item is once, in the order they first came.

use std::hash::Hash;

use foldhash::HashSet;

pub(super) fn distinct<T: Clone + Eq + Hash>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut seen = HashSet::default();
    items.into_iter().filter(|item| seen.insert(item.clone())).collect()
}
