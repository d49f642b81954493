//! Notations that come from other standards: URIs, dates and XSD types.

use fluent_uri::pct_enc::encoder::{Path, Query};
use fluent_uri::pct_enc::{EString, Encoder};
use fluent_uri::{IriRef, Uri};
use jiff::civil::{Date, Time};
use mztab_model::{Datatype, Parameter};

/// RFC 3986, but for a drive letter in the place of a scheme.
pub(crate) fn is_uri(text: &str) -> bool {
    Uri::parse(text).is_ok_and(|uri| uri.scheme().as_str().len() > 1)
}

/// The URI that an absolute path, or a URI with illegal characters, can only mean. `None` if there
/// is none, or if the text is a URI already.
pub(crate) fn repaired_uri(text: &str) -> Option<String> {
    if is_uri(text) {
        return None;
    }
    let uri = match text.split_once(':').filter(|(scheme, _)| scheme.len() > 1) {
        Some((scheme, rest)) if !text.starts_with(['/', '\\']) => with_escapes(scheme, rest)?,
        // In a path, `#`, `?` and `%` are part of a name.
        _ => format!("file:{}", escaped::<Path>(&with_authority(&text.replace('\\', "/"))?)),
    };
    is_uri(&uri).then_some(uri)
}

/// Its query, its fragment and the escapes that it has already all stay.
fn with_escapes(scheme: &str, rest: &str) -> Option<String> {
    let (address, fragment) = match rest.split_once('#') {
        Some((address, fragment)) => (address, format!("#{}", escaped::<Query>(fragment))),
        None => (rest, String::new()),
    };
    let address = if scheme.eq_ignore_ascii_case("file") {
        with_authority(&address.replace('\\', "/"))?
    } else if address.starts_with("//") && !address.contains('|') && !address.contains(" http") {
        address.to_owned()
    } else {
        return None;
    };
    let uri = format!("{}:{}{fragment}", scheme.to_lowercase(), escaped::<Query>(&address));
    let with_old_escapes = uri.replace("%25", "%");
    Some(if is_uri(&with_old_escapes) { with_old_escapes } else { uri })
}

fn escaped<Part: Encoder>(text: &str) -> String {
    let mut encoded = EString::<Part>::new();
    encoded.encode_str::<Part>(text);
    encoded.into_string()
}

/// `None` for a relative path, since nobody knows what that starts from.
fn with_authority(path: &str) -> Option<String> {
    let bare = path.trim_start_matches('/');
    if matches!(bare.as_bytes(), [letter, b':', b'/', ..] if letter.is_ascii_alphabetic()) {
        Some(format!("///{bare}"))
    } else if path.starts_with("//") {
        Some(path.to_owned())
    } else if path.starts_with('/') {
        Some(format!("//{path}"))
    } else {
        None
    }
}

pub(crate) fn is_email(text: &str) -> bool {
    let is_plain = |part: &str| {
        !part.is_empty()
            && !part.contains(char::is_whitespace)
            && !part.contains(['@', ',', ';', '<', '>'])
    };
    let Some((name, host)) = text.split_once('@') else { return false };
    is_plain(name) && is_plain(host) && host.trim_matches('.').contains('.')
}

fn is_date(text: &str) -> bool {
    matches!(text.as_bytes(), [_, _, _, _, b'-', _, _, b'-', _, _]) && text.parse::<Date>().is_ok()
}

/// A date or time without the zone at its end, if it has one.
fn without_zone(text: &str) -> &str {
    match text.as_bytes() {
        [rest @ .., b'Z']
        | [rest @ .., b'+' | b'-', b'0'..=b'1', b'0'..=b'9', b':', b'0'..=b'5', b'0'..=b'9'] => {
            &text[..rest.len()]
        }
        _ => text,
    }
}

fn is_time(text: &str) -> bool {
    let clock = without_zone(text);
    let (seconds, fraction) = clock.split_once('.').unwrap_or((clock, "0"));
    let is_end_of_day = seconds == "24:00:00" && fraction.bytes().all(|digit| digit == b'0');
    let is_well_formed =
        matches!(seconds.as_bytes(), [_, _, b':', _, _, b':', _, _]) && is_digits(fraction);
    is_well_formed && (is_end_of_day || seconds.parse::<Time>().is_ok())
}

/// The date and time with seconds, if it has all but those.
pub(crate) fn with_seconds(text: &str) -> Option<String> {
    let clock = without_zone(text);
    let whole = format!("{clock}:00{}", &text[clock.len()..]);
    fits(&Datatype::DateTime, &whole).then_some(whole)
}

/// Whether the text starts with three numbers that are no ISO date.
pub(crate) fn is_date_of_another_form(text: &str) -> bool {
    let day = text.split(['T', ' ']).next().unwrap_or_default();
    let parts = day.split(['/', '.', '-']);
    parts.clone().count() == 3
        && parts.into_iter().all(|part| part.parse::<u16>().is_ok())
        && !is_date(day)
}

/// Whether the name of a parameter has the word "date".
pub(crate) fn names_a_date(name: &str) -> bool {
    let mut words = name.split(|character: char| !character.is_alphabetic());
    words.any(|word| word.eq_ignore_ascii_case("date"))
}

/// Whether text is a literal of the datatype.
pub(crate) fn fits(datatype: &Datatype, text: &str) -> bool {
    let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
    match datatype {
        Datatype::String => text.parse::<Parameter>().is_err(),
        Datatype::Integer => is_digits(unsigned),
        Datatype::Decimal => is_digits(&unsigned.replacen('.', "", 1)),
        Datatype::Boolean => matches!(text, "true" | "false" | "0" | "1"),
        Datatype::Date => is_date(without_zone(text)),
        Datatype::Time => is_time(text),
        Datatype::DateTime => {
            text.split_once('T').is_some_and(|(date, time)| is_date(date) && is_time(time))
        }
        Datatype::AnyUri => IriRef::parse(text).is_ok(),
        Datatype::Parameter => text.parse::<Parameter>().is_ok(),
        _ => true,
    }
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_an_absolute_path_has_one_uri() {
        assert_eq!(repaired_uri(r"C:\my runs\5%.raw").unwrap(), "file:///C:/my%20runs/5%25.raw");
        assert_eq!(repaired_uri("file:/a%20b c").unwrap(), "file:///a%20b%20c");
        assert_eq!(repaired_uri("runs/a.raw"), None);
    }

    #[test]
    fn a_date_and_time_must_exist() {
        let is_date_and_time = |text| fits(&Datatype::DateTime, text);
        assert!(is_date_and_time("2024-02-29T23:59:59.5+01:00"));
        assert!(!is_date_and_time("2023-02-29T10:00:00") && !is_date_and_time("2024-02-29T10:00"));
        assert!(
            is_date_and_time("2024-02-29T24:00:00") && !is_date_and_time("2024-02-29T24:00:01")
        );
        assert!(fits(&Datatype::Date, "2024-02-29Z") && fits(&Datatype::Date, "2024-02-29-05:00"));
        assert_eq!(with_seconds("2011-12-21T10:15Z").unwrap(), "2011-12-21T10:15:00Z");
    }
}
