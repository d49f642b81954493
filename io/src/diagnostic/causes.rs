//! One fault, one message: which diagnostics only follow from others.

use foldhash::HashMap;

use super::Diagnostic;
use super::collector::{Scope, fingerprint};
use crate::location::Location;

/// Something that one fault leaves amiss, and that other rules then stumble over.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Gap {
    /// A key or column with this scope is absent.
    Field(Scope),
    /// The element with this key and index is not declared.
    Element(&'static str, u32),
    /// The element with this key and index is declared twice.
    Twin(&'static str, u32),
    /// A cell cannot be read. Made by [`Gap::at`].
    #[non_exhaustive]
    Cell(u64),
}

impl Gap {
    /// The gap that all other diagnostics at this place follow from.
    pub fn at(location: &Location) -> Self {
        Self::Cell(fingerprint((location.line, location.column, &location.pointer)))
    }

    /// Whether one fault leaves one such gap, so that further gaps have other causes.
    fn is_one_per_fault(self) -> bool {
        matches!(self, Self::Field(_) | Self::Cell(_))
    }
}

/// How a diagnostic is tied to a gap.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Tie {
    Leaves(Gap),
    Follows(Gap),
}

/// The faults that leave one gap.
struct Cause {
    /// The position of the first of their diagnostics, or of the first that is a root.
    position: usize,
    /// Whether that one made the gap, and has not merely come upon it.
    is_root: bool,
    count: u64,
}

/// Takes out the diagnostics that follow from another one. That one becomes as grave as they were,
/// and takes their repair if it has none.
pub fn hold_back_consequences(diagnostics: &mut Vec<Diagnostic>) {
    let causes = causes_in(diagnostics);
    let mut is_held_back = vec![false; diagnostics.len()];
    for position in 0..diagnostics.len() {
        let Some(cause) = cause_of(position, diagnostics, &causes) else { continue };
        let Ok([cause_itself, consequence]) = diagnostics.get_disjoint_mut([cause, position])
        else {
            continue;
        };
        if !is_held_back[cause] {
            take_over(cause_itself, consequence);
            is_held_back[position] = true;
        }
    }
    let mut is_held_back = is_held_back.into_iter();
    diagnostics.retain(|_| is_held_back.next() == Some(false));
}

fn causes_in(diagnostics: &[Diagnostic]) -> HashMap<Gap, Cause> {
    let mut causes = HashMap::default();
    for (position, found) in diagnostics.iter().enumerate() {
        for tie in &found.ties {
            let Tie::Leaves(gap) = tie else { continue };
            let is_root = !found.ties.contains(&Tie::Follows(*gap));
            let cause = causes.entry(*gap).or_insert(Cause { position, is_root, count: 0 });
            cause.count += found.count;
            if is_root && !cause.is_root {
                cause.position = position;
                cause.is_root = true;
            }
        }
    }
    causes
}

/// The position of another diagnostic that explains all faults of this one.
fn cause_of(
    position: usize,
    diagnostics: &[Diagnostic],
    causes: &HashMap<Gap, Cause>,
) -> Option<usize> {
    let found = &diagnostics[position];
    let followed = found.ties.iter().filter_map(|tie| match tie {
        Tie::Follows(gap) => Some(*gap),
        Tie::Leaves(_) => None,
    });
    for gap in followed.chain([Gap::at(&found.location)]) {
        if let Some(cause) = causes.get(&gap)
            && cause.position != position
            && (found.count <= cause.count || !gap.is_one_per_fault())
        {
            return Some(cause.position);
        }
    }
    None
}

fn take_over(cause: &mut Diagnostic, consequence: &mut Diagnostic) {
    cause.severity = cause.severity.max(consequence.severity);
    cause.jmztab_m_number = cause.jmztab_m_number.or(consequence.jmztab_m_number);
    if cause.repair.is_none() {
        cause.repair = consequence.repair.take();
    }
    if let (None, Some(help)) = (&cause.help, &consequence.help) {
        cause.help = Some(format!("{}; {help}", consequence.message));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::diagnostic::collector::{Collector, Note};
    use crate::diagnostic::{Code, Severity};

    fn left_of_a_misspelling_and(absences: usize) -> Vec<(Code, Severity)> {
        let gap = Gap::Field(Scope::named("title"));
        let mut findings = Collector::default();
        findings.add(Code::UnknownKey, Scope::Metadata, || Note::new("titel").leaving(gap));
        for _ in 0..absences {
            findings.add(Code::MissingKey, Scope::Metadata, || Note::new("title").following(gap));
        }
        let mut diagnostics = findings.into_sorted();
        hold_back_consequences(&mut diagnostics);
        diagnostics.iter().map(|found| (found.code, found.severity)).collect()
    }

    #[test]
    fn the_cause_is_as_grave_as_what_follows_from_it() {
        assert_eq!(left_of_a_misspelling_and(1), [(Code::UnknownKey, Severity::Error)]);
    }

    #[test]
    fn one_misspelling_does_not_explain_two_absences() {
        assert_eq!(
            left_of_a_misspelling_and(2),
            [(Code::UnknownKey, Severity::Warning), (Code::MissingKey, Severity::Error)]
        );
    }
}
