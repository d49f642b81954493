//! Values that are told apart by the index in their key or column name.

use std::fmt::Debug;
use std::iter::FilterMap;
use std::{slice, vec};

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
    /// One without any index.
    pub const fn new() -> Self {
        Self { cells: Vec::new() }
    }

    /// The position of the cell at `index`, or where it would go.
    fn search(&self, index: K) -> Result<usize, usize> {
        self.cells.binary_search_by_key(&index, |(known, _)| *known)
    }

    /// The value at `index`, unless it is absent or `null`.
    pub fn get(&self, index: K) -> Option<&T> {
        let (_, value) = &self.cells[self.search(index).ok()?];
        value.as_ref()
    }

    /// Like [`get`](Self::get), to change the value.
    pub fn get_mut(&mut self, index: K) -> Option<&mut T> {
        let position = self.search(index).ok()?;
        let (_, value) = &mut self.cells[position];
        value.as_mut()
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

    /// Whether there is a cell at `index`, even a `null` one.
    pub fn contains_index(&self, index: K) -> bool {
        self.search(index).is_ok()
    }

    /// Sets the value at `index`; `None` makes it `null`.
    #[inline]
    pub fn insert(&mut self, index: K, value: impl Into<Option<T>>) {
        let cell = (index, value.into());
        if self.cells.last().is_none_or(|(last, _)| *last < index) {
            self.cells.push(cell);
            return;
        }
        match self.search(index) {
            Ok(position) => self.cells[position] = cell,
            Err(position) => self.cells.insert(position, cell),
        }
    }

    /// Takes `index` out, and gives its value.
    pub fn remove(&mut self, index: K) -> Option<T> {
        let (_, value) = self.cells.remove(self.search(index).ok()?);
        value
    }

    /// Keeps only the cells that `keep` passes. A `null` cell is shown as `None`.
    pub fn retain(&mut self, mut keep: impl FnMut(K, Option<&T>) -> bool) {
        self.cells.retain(|(index, value)| keep(*index, value.as_ref()));
    }

    /// Removes all cells.
    pub fn clear(&mut self) {
        self.cells.clear();
    }

    /// The values that are not `null`, with their indices.
    pub fn iter(&self) -> impl Iterator<Item = (K, &T)> {
        self.cells.iter().filter_map(|(index, value)| Some((*index, value.as_ref()?)))
    }

    /// Like [`iter`](Self::iter), to change the values.
    pub fn iter_mut(&mut self) -> impl Iterator<Item = (K, &mut T)> {
        self.cells.iter_mut().filter_map(|(index, value)| Some((*index, value.as_mut()?)))
    }

    /// The values that are not `null`.
    pub fn values(&self) -> impl Iterator<Item = &T> {
        self.iter().map(|(_, value)| value)
    }

    /// Like [`values`](Self::values), to change them.
    pub fn values_mut(&mut self) -> impl Iterator<Item = &mut T> {
        self.iter_mut().map(|(_, value)| value)
    }

    /// All indices, those of `null` cells too.
    pub fn indices(&self) -> impl ExactSizeIterator<Item = K> {
        self.cells.iter().map(|(index, _)| *index)
    }

    /// The number of indices, those of `null` cells too.
    pub fn len(&self) -> usize {
        self.cells.len()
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

impl<T, K: IndexKey, V: Into<Option<T>>> Extend<(K, V)> for ByIndex<T, K> {
    fn extend<I: IntoIterator<Item = (K, V)>>(&mut self, cells: I) {
        for (index, value) in cells {
            self.insert(index, value);
        }
    }
}

impl<T, K: IndexKey, V: Into<Option<T>>> FromIterator<(K, V)> for ByIndex<T, K> {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(cells: I) -> Self {
        let mut collected = Self::new();
        collected.extend(cells);
        collected
    }
}

/// Gives the values that are not `null`, with their indices.
impl<T, K> IntoIterator for ByIndex<T, K> {
    type Item = (K, T);
    type IntoIter = FilterMap<vec::IntoIter<(K, Option<T>)>, fn((K, Option<T>)) -> Option<(K, T)>>;

    fn into_iter(self) -> Self::IntoIter {
        self.cells.into_iter().filter_map(|(index, value)| Some((index, value?)))
    }
}

impl<'a, T, K: IndexKey> IntoIterator for &'a ByIndex<T, K> {
    type Item = (K, &'a T);
    type IntoIter =
        FilterMap<slice::Iter<'a, (K, Option<T>)>, fn(&'a (K, Option<T>)) -> Option<Self::Item>>;

    fn into_iter(self) -> Self::IntoIter {
        self.cells.iter().filter_map(|(index, value)| Some((*index, value.as_ref()?)))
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
        for ((old, _), new) in self.cells.iter_mut().zip(indices) {
            *old = K::from_index(*new);
        }
    }

    fn pad(&mut self, indices: &[Index]) {
        self.cells.extend(indices.iter().map(|index| (K::from_index(*index), None)));
        self.cells.sort_by_key(|(index, _)| *index);
        self.cells.dedup_by_key(|(index, _)| *index);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_null_cell_has_an_index_but_no_value() {
        let mut cells: ByIndex<i32> = ByIndex::numbered([Some(10), None]);
        cells.extend([(9, 90), (5, 50)]);
        assert_eq!((cells.len(), cells.contains_index(2), cells.get_mut(2)), (4, true, None));

        for value in cells.values_mut() {
            *value += 1;
        }
        cells.retain(|index, _| index != 5);
        assert_eq!(Vec::from_iter(&cells), [(1, &11), (9, &91)]);
        assert_eq!(Vec::from_iter(cells), [(1, 11), (9, 91)]);
    }
}
