//! Each occurrence of each fault, for a pass that is to repair them.

use foldhash::HashMap;

use super::{Code, Diagnostic};

/// The part of a file within which the faults of one rule count as repeats of each other.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Scope {
    /// The whole file.
    File,
    /// The metadata section.
    Metadata,
    /// The table with this row prefix.
    Table(&'static str),
    /// A key, a column or anything else that has a name. Made by [`Scope::named`].
    #[non_exhaustive]
    Named(u64),
}

/// The faults that become one diagnostic.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Group {
    pub(crate) code: Code,
    pub(crate) scope: Scope,
    pub(crate) variant: u64,
}

/// One occurrence.
#[derive(Clone, Debug)]
pub(crate) struct Fault {
    pub(crate) group: Group,
    pub(crate) diagnostic: Diagnostic,
}

/// The faults that have a repair, on their way from a [`Collector`](super::collector::Collector) to
/// a [`Patch`](crate::edit::Patch).
#[derive(Debug, Default)]
pub struct Repairs {
    pub(crate) faults: Vec<Fault>,
    /// The rules whose repairs would do harm in this file.
    pub(crate) vetoed: Vec<Code>,
}

#[derive(Clone, Debug)]
pub(super) struct Faults {
    pub(super) with_repair: Vec<Fault>,
    pub(super) without_repair: HashMap<Code, Vec<Fault>>,
    /// The most in each of these lists. What is past it is found again by the next pass.
    most: usize,
}

impl Faults {
    pub(super) fn up_to(most: usize) -> Self {
        Self { with_repair: Vec::new(), without_repair: HashMap::default(), most }
    }

    pub(super) fn push(&mut self, fault: Fault) {
        let list = match fault.diagnostic.repair {
            Some(_) => &mut self.with_repair,
            None => self.without_repair.entry(fault.group.code).or_default(),
        };
        if list.len() < self.most {
            list.push(fault);
        }
    }

    pub(super) fn merge(&mut self, later: Self) {
        let without_repair = later.without_repair.into_values().flatten();
        for fault in later.with_repair.into_iter().chain(without_repair) {
            self.push(fault);
        }
    }
}
