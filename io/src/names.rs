//! Names that must differ from one another.

use foldhash::HashMap;

/// Hands out names, with a number after those that were handed out before.
#[derive(Default)]
pub(crate) struct UniqueNames {
    /// Each name that is taken, and the last number that was tried after it.
    taken: HashMap<String, usize>,
    /// Whether names must be legal for `opt_` columns: `name_2` and not `name (2)`.
    for_columns: bool,
}

impl UniqueNames {
    /// For further columns beside these.
    pub(crate) fn of_columns<'a>(taken: impl IntoIterator<Item = &'a str>) -> Self {
        let taken = taken.into_iter().map(|name| (name.to_owned(), 1)).collect();
        Self { taken, for_columns: true }
    }

    pub(crate) fn take(&mut self, wanted: &str) -> String {
        let mut name = wanted.to_owned();
        while self.taken.contains_key(&name) {
            let number = self.taken.entry(wanted.to_owned()).or_insert(1);
            *number += 1;
            name = if self.for_columns {
                format!("{wanted}_{number}")
            } else {
                format!("{wanted} ({number})")
            };
        }
        self.taken.insert(name.clone(), 1);
        name
    }
}
