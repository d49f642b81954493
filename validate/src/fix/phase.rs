//! The order in which repairs are made. A pass makes those of the earliest phase that has any.

use mztab_io::{Certainty, Code, Diagnostic, Edit};

/// An earlier repair may do away with the fault of a later one, or change what that must write.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Phase {
    /// Until the file is UTF-8 with tabs, no edit can name a place in it.
    Saving,
    /// These go all at once, since one decimal point puts the other commas in doubt.
    DecimalCommas,
    Text,
    /// Keys without an index are numbered in order, so none may have to wait for another repair.
    Variants,
    Sections,
    /// A line with a mistyped index may also look like a repeated one.
    GuessedIndices,
    GuessedNames,
    GuessedValues,
    /// What is still missing now is not merely misspelt.
    Completion,
    Order,
    /// What a recipient still refuses, once the file is as valid as it gets.
    ForRecipient,
}

impl Phase {
    /// `None` if it has no repair that can be made.
    pub(super) fn of(fault: &Diagnostic) -> Option<Self> {
        let repair = fault.repair.as_ref()?;
        let phase = match (fault.code, repair.edits.first()?) {
            (_, Edit::Resave) => Self::Saving,
            (Code::RecipientDemand, _) => Self::ForRecipient,
            (Code::DecimalComma, _) => Self::DecimalCommas,
            (code, _) if repair.certainty == Certainty::Guess => Self::of_guess(code),
            (Code::KeyVariant | Code::SharedKey, _) => Self::Variants,
            (Code::RepeatedHeader, Edit::Line { .. }) => Self::Text,
            (Code::RepeatedHeader | Code::SectionOrder, _) => Self::Sections,
            (Code::KeyOrder | Code::ColumnOrder, _) => Self::Order,
            (Code::EmptyTable, _) | (_, Edit::Insert { .. } | Edit::AddColumn { .. }) => {
                Self::Completion
            }
            _ => Self::Text,
        };
        Some(phase)
    }

    fn of_guess(code: Code) -> Self {
        match code {
            Code::MistypedIndex => Self::GuessedIndices,
            Code::UnknownLine
            | Code::RowWidth
            | Code::WrongVersion
            | Code::UnknownKey
            | Code::DuplicateKey
            | Code::UnknownColumn
            | Code::DuplicateColumn => Self::GuessedNames,
            _ => Self::GuessedValues,
        }
    }
}
