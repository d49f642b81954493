//! Works out which diagnostics a repair has done away with.

use foldhash::HashMap;
use mztab_io::{Code, Diagnostic};

use crate::report::Report;

/// Whether a repair can be what made a diagnostic go away.
///
/// Any other one goes only because the output shows the same fault in another way: a truncated
/// row becomes a short one, and an unknown member an unknown key.
fn has_repair(code: Code) -> bool {
    use Code::*;
    let of_saving = [
        ByteOrderMark,
        NotUtf8,
        GuessedEncoding,
        WrongDelimiter,
        EmptyFirstColumn,
        LineEndInCell,
        DecimalComma,
        TextBeforeMetadata,
        QuotedCell,
        TrailingTabs,
        StraySpace,
        JsonShape,
    ];
    let of_layout = [
        NameSpelling,
        CommentWithoutTab,
        RepeatedHeader,
        SectionOrder,
        RowWidth,
        EmptyCell,
        EmptyTable,
        KeyVariant,
        SharedKey,
        KeyOrder,
        MissingColumn,
        ColumnOrder,
        OptName,
    ];
    let of_values = [
        InvalidNumber,
        PatternMismatch,
        UnusualValue,
        ScientificNotation,
        IntegerAsDecimal,
        ParameterSyntax,
        InvalidUri,
        BareReference,
        EmptyItem,
        PublicationFormat,
    ];
    of_saving.contains(&code) || of_layout.contains(&code) || of_values.contains(&code)
}

/// How alike two diagnostics of one rule must be to count as the same fault.
#[derive(Clone, Copy)]
enum Likeness {
    Words,
    /// The name of the key or column leads most messages.
    FirstWord,
    Rule,
}

impl Likeness {
    /// The part of a message that must be the same.
    fn part_of(self, message: &str) -> &str {
        match self {
            Self::Words => message,
            Self::FirstWord => message.split(' ').next().unwrap_or_default(),
            Self::Rule => "",
        }
    }
}

/// The diagnostics from before, less what is left of each. Lines move, so places say nothing.
pub(super) fn repaired(mut before: Vec<Diagnostic>, after: &Report) -> Vec<Diagnostic> {
    before.retain(|found| has_repair(found.code));
    let mut left = after.diagnostics.clone();
    for likeness in [Likeness::Words, Likeness::FirstWord, Likeness::Rule] {
        let mut counts_left = HashMap::<(Code, &str), Vec<&mut u64>>::default();
        for Diagnostic { code, message, count, .. } in &mut left {
            counts_left.entry((*code, likeness.part_of(message))).or_default().push(count);
        }
        for Diagnostic { code, message, count, .. } in &mut before {
            if let Some(counts) = counts_left.get_mut(&(*code, likeness.part_of(message))) {
                cancel(count, counts);
            }
        }
    }
    before.retain(|found| found.count > 0);
    before
}

/// Takes as much from `count` as from the others, and removes those that are spent.
fn cancel(count: &mut u64, others: &mut Vec<&mut u64>) {
    while let Some(other) = others.pop() {
        let both = (*count).min(*other);
        *count -= both;
        *other -= both;
        if *other > 0 {
            others.push(other);
            return;
        }
    }
}
