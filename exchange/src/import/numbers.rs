//! Reads the numbers of a feature table.

use std::fmt::Write;

use mztab_io::arrow::DecimalSeparator;
use mztab_io::grid::{Row, Table};
use mztab_io::rules::is_null_spelling;
use mztab_io::wording::quoted;
use mztab_io::{Result, Setting};

pub(super) const NULL: &str = "null";

#[derive(Clone, Copy)]
pub(super) struct Numbers<'a> {
    pub(super) table: &'a Table<'a>,
    pub(super) separator: DecimalSeparator,
    /// What the user has said to stand for no value.
    pub(super) missing: &'a [String],
}

impl Numbers<'_> {
    /// Fails on a cell that is neither missing nor a number.
    pub(super) fn get(self, row: Row<'_>, column: usize) -> Result<Option<f64>> {
        let Some(text) = row.cell(column).filter(|text| !is_null_spelling(text)) else {
            return Ok(None);
        };
        if self.missing.iter().any(|word| word.eq_ignore_ascii_case(text)) {
            return Ok(None);
        }
        let cause = match self.parse(text) {
            Some(number) if number.is_infinite() => "mzTab-M has no infinity".to_owned(),
            Some(number) => return Ok(Some(number)),
            None => format!("expected a number with a decimal {}", self.separator.name()),
        };
        let message = format!("{} is {}: {cause}", self.table.name_of(column), quoted(text));
        Err(self.table.error_in(row, &message).mended_by(Setting::MissingValue))
    }

    pub(super) fn parse(self, text: &str) -> Option<f64> {
        self.separator.plain(text)?.parse().ok()
    }

    pub(super) fn keeps_plain_decimals(self) -> bool {
        self.separator == DecimalSeparator::Dot && self.missing.is_empty()
    }

    /// Appends a cell as mzTab-M wants it. Most are so already, and keep their digits.
    #[inline]
    pub(super) fn copy(self, row: Row<'_>, column: usize, out: &mut String) -> Result<()> {
        let stored = row.stored(column);
        if self.keeps_plain_decimals() && is_plain_decimal(stored.as_bytes()) {
            out.push_str(stored);
        } else {
            push_number(self.get(row, column)?, out);
        }
        Ok(())
    }
}

#[inline]
fn is_plain_decimal(text: &[u8]) -> bool {
    /// A number of fewer digits is finite.
    const MAX_LENGTH: usize = 300;
    let whole = text.iter().take_while(|byte| byte.is_ascii_digit()).count();
    let has_sound_end = match &text[whole..] {
        [] => true,
        [b'.', decimals @ ..] => !decimals.is_empty() && decimals.iter().all(u8::is_ascii_digit),
        _ => false,
    };
    (1..MAX_LENGTH).contains(&whole) && has_sound_end
}

/// Rust writes no exponent, as mzTab-M wants it.
pub(super) fn push_number(number: Option<f64>, out: &mut String) {
    match number.filter(|number| !number.is_infinite()) {
        // Writing to a string cannot fail.
        Some(number) => _ = write!(out, "{number}"),
        None => out.push_str(NULL),
    }
}

/// Keeps a computed number from showing the noise of its last bits, as `66.00000000000001` does.
pub(super) fn tidy(number: f64) -> f64 {
    format!("{number:.13e}").parse().unwrap_or(number)
}
