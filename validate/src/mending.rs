//! New text for a faulty value, as far as the value itself tells it.

use mztab_io::rules::is_null_spelling;
use mztab_io::{Certainty, Location, Repair};
use mztab_model::Parameter;
use mztab_model::spec::{Field, Kind};
use mztab_model::text::is_null;

/// The text with other text in the place of some of its slices, which come in order. `None` if
/// that changes nothing.
pub(crate) fn spliced<'a>(
    text: &'a str,
    changes: impl IntoIterator<Item = (&'a str, String)>,
) -> Option<String> {
    let mut result = String::new();
    let mut copied = 0;
    for (slice, new) in changes {
        let start = slice.as_ptr().addr().checked_sub(text.as_ptr().addr())?;
        result.extend([text.get(copied..start)?, &new]);
        copied = start + slice.len();
    }
    result.push_str(text.get(copied..)?);
    (result != text).then_some(result)
}

/// The value with the text that `mend` has for each of its items. All between them stays.
pub(crate) fn with_items_mended(
    field: &Field,
    text: &str,
    mend: impl Fn(&str) -> Option<String>,
) -> Option<String> {
    spliced(text, field.items(text).flatten().filter_map(|item| Some((item, mend(item)?))))
}

/// The item as the standard spells it.
pub(crate) fn respelt(field: &Field, item: &str) -> Option<String> {
    Some(field.canonical_text(&field.parse(item).ok()?))
}

/// A number in scientific notation as a plain decimal. Only the point moves, so no digit is lost.
pub(crate) fn without_exponent(number: &str) -> Option<String> {
    const MAX_EXPONENT: u32 = 310;
    let (mantissa, exponent) = number.split_once(['e', 'E'])?;
    let exponent =
        exponent.parse::<i32>().ok().filter(|exponent| exponent.unsigned_abs() <= MAX_EXPONENT)?;
    let sign = if mantissa.starts_with('-') { "-" } else { "" };
    let unsigned = mantissa.trim_start_matches(['-', '+']);
    let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, ""));

    let zeros = "0".repeat(exponent.unsigned_abs() as usize);
    let digits = format!("0{zeros}{whole}{fraction}{zeros}");
    let point = (1 + zeros.len() + whole.len()).checked_add_signed(exponent as isize)?;
    let (whole, fraction) = digits.split_at_checked(point)?;
    let whole = match whole.trim_start_matches('0') {
        "" => "0",
        digits => digits,
    };
    Some(match fraction.trim_end_matches('0') {
        "" => format!("{sign}{whole}"),
        fraction => format!("{sign}{whole}.{fraction}"),
    })
}

pub(crate) fn repair_of_unreadable_cell(
    field: &Field,
    text: &str,
    at: &Location,
) -> Option<Repair> {
    let readable_by = |mend: fn(Kind, &str) -> Option<String>| {
        let mended = with_items_mended(field, text, |item| mend(field.kind, item))?;
        let is_readable =
            if is_null(&mended) { field.nullable } else { field.check(&mended).is_ok() };
        is_readable.then_some(mended)
    };
    if let Some(mended) = readable_by(only_reading) {
        return Some(Repair::write(Certainty::Safe, at, &mended));
    }
    Some(Repair::write(Certainty::Guess, at, &readable_by(likeliest_reading)?))
}

fn only_reading(kind: Kind, item: &str) -> Option<String> {
    let text = match kind {
        _ if is_null_spelling(item) => "null",
        Kind::Boolean if item.eq_ignore_ascii_case("true") => "1",
        Kind::Boolean if item.eq_ignore_ascii_case("false") => "0",
        _ => return None,
    };
    Some(text.to_owned())
}

fn likeliest_reading(kind: Kind, item: &str) -> Option<String> {
    match kind {
        Kind::Number => {
            let (_, decimals) = item.split_once(',')?;
            let may_separate_thousands = decimals.len() == 3;
            (!may_separate_thousands).then(|| item.replacen(',', ".", 1))
        }
        Kind::Parameter => as_user_parameter(item),
        _ => None,
    }
}

/// Whether it is a prefix, a colon and a number.
pub(crate) fn looks_like_accession(text: &str) -> bool {
    let has_number = text
        .split_once(':')
        .is_some_and(|(_, id)| id.ends_with(|last: char| last.is_ascii_digit()));
    has_number && !text.contains(' ')
}

/// `None` for what is no name: a number, an address, or what is left of a parameter.
pub(crate) fn as_user_parameter(text: &str) -> Option<String> {
    let is_address = text.starts_with('/') || text.contains("://") || text.contains('\\');
    let is_name = text.contains(char::is_alphabetic)
        && text.parse::<f64>().is_err()
        && !text.contains(['[', ']', '\t'])
        && !looks_like_accession(text)
        && !is_null(text)
        && !is_null_spelling(text);
    (is_name && !is_address).then(|| Parameter::user(text).to_string())
}

#[cfg(test)]
mod tests {
    use mztab_model::Version;

    use super::*;

    fn masses() -> &'static Field {
        Version::V2_0.spec().table("SML").unwrap().column("theoretical_neutral_mass").unwrap()
    }

    #[test]
    fn only_the_mended_items_of_a_list_change() {
        let mended = with_items_mended(masses(), "1.50 | 1.8E2|NULL", without_exponent);
        assert_eq!(mended.as_deref(), Some("1.50 | 180|NULL"));
    }

    #[test]
    fn an_exponent_only_moves_the_point() {
        for (number, plain) in [
            ("1.0E7", "10000000"),
            ("-1.25e-3", "-0.00125"),
            ("9.007199254740993e+15", "9007199254740993"),
            (".5e0", "0.5"),
        ] {
            assert_eq!(without_exponent(number).as_deref(), Some(plain));
        }
        assert_eq!(without_exponent("1e-999"), None);
    }

    #[test]
    fn a_comma_is_guessed_at_only_if_it_cannot_separate_thousands() {
        assert_eq!(likeliest_reading(Kind::Number, "805,16").as_deref(), Some("805.16"));
        assert_eq!(likeliest_reading(Kind::Number, "284,478"), None);
    }
}
