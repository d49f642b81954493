//! Remembers something for each of the latest keys, in bounded memory.

use std::collections::VecDeque;
use std::mem;

use foldhash::HashMap;

/// At least this many keys are remembered. It is what a map with 2¹⁸ buckets holds.
const CAPACITY: usize = (1 << 18) / 8 * 7;

/// Rows that belong together mostly stand together, so few that are forgotten are ever asked for.
pub(super) struct Recent<T> {
    /// The keys that were larger than all before them. Ids mostly count up, and need no map then.
    ascending: VecDeque<(u64, T)>,
    newer: HashMap<u64, T>,
    older: HashMap<u64, T>,
}

impl<T> Default for Recent<T> {
    fn default() -> Self {
        Self { ascending: VecDeque::new(), newer: HashMap::default(), older: HashMap::default() }
    }
}

impl<T: Copy> Recent<T> {
    /// Gives what was remembered for the key before.
    #[inline]
    pub(super) fn replace(&mut self, key: u64, value: T) -> Option<T> {
        match self.ascending.back_mut() {
            Some((largest, old)) if key == *largest => Some(mem::replace(old, value)),
            Some((largest, _)) if key < *largest => self.replace_in_maps(key, value),
            _ => {
                if self.ascending.len() == CAPACITY {
                    self.ascending.pop_front();
                }
                self.ascending.push_back((key, value));
                None
            }
        }
    }

    /// Once the maps have forgotten a key, an earlier value of it may still be among the ascending.
    fn replace_in_maps(&mut self, key: u64, value: T) -> Option<T> {
        if self.newer.len() == CAPACITY {
            mem::swap(&mut self.newer, &mut self.older);
            self.newer.clear();
        }
        let in_maps = self.newer.insert(key, value).or_else(|| self.older.remove(&key));
        in_maps.or_else(|| {
            let place = self.ascending.binary_search_by_key(&key, |(own, _)| *own).ok()?;
            Some(self.ascending[place].1)
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_what_is_long_past_is_forgotten() {
        let count = 2 * CAPACITY as u64 + 2;
        let ascending: Vec<_> = (0..count).collect();
        let descending = (0..count).rev().collect();
        for keys in [ascending, descending] {
            let mut recent = Recent::default();
            for key in &keys {
                assert_eq!(recent.replace(*key, *key), None);
            }
            let oldest_that_must_stay = keys[keys.len() - CAPACITY];
            assert_eq!(recent.replace(oldest_that_must_stay, 7), Some(oldest_that_must_stay));
            assert_eq!(recent.replace(oldest_that_must_stay, 8), Some(7));
            assert_eq!(recent.replace(keys[1], 0), None);
        }
    }
}
