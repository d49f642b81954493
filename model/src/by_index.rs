//! Values that are told apart by the index in their key or column name.

use std::fmt::Debug;

/// One or two indices; the second is 0 where a name has only one.
pub type Index = [u32; 2];

mod sealed {
    pub trait Sealed {}
    impl Sealed for u32 {}
    impl Sealed for (u32, u32) {}
}

/// What a [`ByIndex`] is keyed by: `u32`, or `(u32, u32)` for names with two indices.
pub trait IndexKey: Copy + Ord + Debug + sealed::Sealed {
    #[doc(hidden)]
    fn from_index(index: Index) -> Self;
    #[doc(hidden)]
    fn to_index(self) -> Index;
}

impl IndexKey for u32 {
    fn from_index(index: Index) -> Self {
        index[0]
    }
    fn to_index(self) -> Index {
        [self, 0]
    }
}

impl IndexKey for (u32, u32) {
    fn from_index(index: Index) -> Self {
        index.into()
    }
    fn to_index(self) -> Index {
        self.into()
    }
}

/// The values of indexed keys or columns, such as `abundance_assay[n]`, in ascending order of index.
///
/// An index is an id, not a position: there may be gaps. A `null` cell has an index but no
/// value, and compares equal to an absent one.
///
/// ```
/// use mztab_model::ByIndex;
///
/// let mut abundances = ByIndex::numbered([Some(1.5), None]);
/// abundances.insert(7, 3.0);
/// assert_eq!(abundances.get(2), None);
/// assert_eq!(abundances.iter().collect::<Vec<_>>(), [(1, &1.5), (7, &3.0)]);
/// ```
#[derive(Clone, Debug)]
pub struct ByIndex<T, K = u32> {
    pub(crate) cells: Vec<(K, Option<T>)>,
}

impl<T> ByIndex<T> {
    /// Gives the values the indices 1, 2, 3, …
    pub fn numbered(values: impl IntoIterator<Item = impl Into<Option<T>>>) -> Self {
        (1..).zip(values).collect()
    }
}

impl<T, K: IndexKey> ByIndex<T, K> {
    /// The value at `index`, unless it is absent or `null`.
    pub fn get(&self, index: K) -> Option<&T> {
        let position = self.cells.binary_search_by_key(&index, |cell| cell.0).ok()?;
        self.cells[position].1.as_ref()
    }

    /// Like [`get`](Self::get), but first tries the position at which the caller expects it.
    #[doc(hidden)]
    #[inline]
    pub fn get_near(&self, index: K, position: usize) -> Option<&T> {
        match self.cells.get(position) {
            Some((found, value)) if *found == index => value.as_ref(),
            _ => self.get(index),
        }
    }

    /// Sets the value at `index`; `None` makes it `null`.
    #[inline]
    pub fn insert(&mut self, index: K, value: impl Into<Option<T>>) {
        if self.cells.last().is_none_or(|last| last.0 < index) {
            return self.cells.push((index, value.into()));
        }
        match self.cells.binary_search_by_key(&index, |cell| cell.0) {
            Ok(position) => self.cells[position].1 = value.into(),
            Err(position) => self.cells.insert(position, (index, value.into())),
        }
    }

    /// Takes `index` out, and gives its value.
    pub fn remove(&mut self, index: K) -> Option<T> {
        let position = self.cells.binary_search_by_key(&index, |cell| cell.0).ok()?;
        self.cells.remove(position).1
    }

    /// The values that are not `null`, with their indices.
    pub fn iter(&self) -> impl Iterator<Item = (K, &T)> {
        self.cells.iter().filter_map(|(index, value)| Some((*index, value.as_ref()?)))
    }

    /// The values that are not `null`.
    pub fn values(&self) -> impl Iterator<Item = &T> {
        self.iter().map(|(_, value)| value)
    }

    /// All indices, those of `null` cells too.
    pub fn indices(&self) -> impl ExactSizeIterator<Item = K> {
        self.cells.iter().map(|cell| cell.0)
    }

    /// Whether there is no index at all.
    pub fn is_empty(&self) -> bool {
        self.cells.is_empty()
    }
}

impl<T, K> Default for ByIndex<T, K> {
    fn default() -> Self {
        Self { cells: Vec::new() }
    }
}

impl<T: PartialEq, K: IndexKey> PartialEq for ByIndex<T, K> {
    fn eq(&self, other: &Self) -> bool {
        self.iter().eq(other.iter())
    }
}

impl<T, K: IndexKey, V: Into<Option<T>>> FromIterator<(K, V)> for ByIndex<T, K> {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(cells: I) -> Self {
        let mut collected = Self::default();
        cells.into_iter().for_each(|(index, value)| collected.insert(index, value));
        collected
    }
}

/// A [`ByIndex`] whatever its types.
pub trait IndexedCells {
    /// Removes all cells.
    fn clear(&mut self);
    /// The indices of all cells.
    fn all_indices(&self) -> Vec<Index>;
    /// Gives the cells these ascending indices, in order.
    fn renumber(&mut self, indices: &[Index]);
    /// Adds a `null` cell for each of these indices that has no cell.
    fn pad(&mut self, indices: &[Index]);
}

impl<T, K: IndexKey> IndexedCells for ByIndex<T, K> {
    fn clear(&mut self) {
        self.cells.clear();
    }

    fn all_indices(&self) -> Vec<Index> {
        self.indices().map(K::to_index).collect()
    }

    fn renumber(&mut self, indices: &[Index]) {
        for (cell, index) in self.cells.iter_mut().zip(indices) {
            cell.0 = K::from_index(*index);
        }
    }

    fn pad(&mut self, indices: &[Index]) {
        self.cells.extend(indices.iter().map(|index| (K::from_index(*index), None)));
        self.cells.sort_by_key(|cell| cell.0);
        self.cells.dedup_by_key(|cell| cell.0);
    }
}
