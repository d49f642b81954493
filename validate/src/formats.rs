//! Notations that come from other standards: URIs, dates, XSD types and native spectrum ids.

use fluent_uri::Uri;
use fluent_uri::pct_enc::EString;
use fluent_uri::pct_enc::encoder::Path;
use mztab_model::Datatype;

/// RFC 3986, but for a drive letter in the place of a scheme.
pub(crate) fn is_uri(text: &str) -> bool {
    Uri::parse(text).is_ok_and(|uri| uri.scheme().as_str().len() > 1)
}

/// The URI that an absolute path, or a `file:` URI with illegal characters, can only mean.
pub(crate) fn repaired_uri(text: &str) -> Option<String> {
    let had_scheme = text.get(..5).is_some_and(|scheme| scheme.eq_ignore_ascii_case("file:"));
    let path = text[if had_scheme { 5 } else { 0 }..].replace('\\', "/");
    let on_drive = matches!(path.trim_start_matches('/').as_bytes(), [letter, b':', b'/', ..] if letter.is_ascii_alphabetic());
    let path = match path {
        _ if on_drive => format!("///{}", path.trim_start_matches('/')),
        _ if path.starts_with("//") => path,
        _ if path.starts_with('/') => format!("//{path}"),
        // What a relative path starts from is not known.
        _ => return None,
    };
    let mut encoded = EString::<Path>::new();
    encoded.encode_str::<Path>(&path);
    // In a URI, a percent sign is an escape already.
    let encoded =
        if had_scheme { encoded.as_str().replace("%25", "%") } else { encoded.into_string() };
    Some(format!("file:{encoded}")).filter(|uri| is_uri(uri))
}

pub(crate) fn is_email(text: &str) -> bool {
    let plain = |part: &str| {
        !part.is_empty() && !part.contains(|c: char| c.is_whitespace() || "@,;<>".contains(c))
    };
    text.split_once('@').is_some_and(|(name, host)| {
        plain(name) && plain(host) && host.trim_matches('.').contains('.')
    })
}

fn is_date(text: &str) -> bool {
    matches!(text.as_bytes(), [_, _, _, _, b'-', _, _, b'-', _, _])
        && text.parse::<jiff::civil::Date>().is_ok()
}

fn is_time(text: &str) -> bool {
    let (clock, zone) = text.split_at(text.find(['Z', '+', '-']).unwrap_or(text.len()));
    let zoned = matches!(
        zone.as_bytes(),
        [] | [b'Z'] | [b'+' | b'-', b'0'..=b'1', b'0'..=b'9', b':', b'0'..=b'5', b'0'..=b'9']
    );
    zoned
        && matches!(clock.as_bytes(), [_, _, b':', _, _, b':', _, _, ..])
        && clock.parse::<jiff::civil::Time>().is_ok()
}

/// Whether a parameter whose name has the word "date" holds three numbers that are no ISO date.
pub(crate) fn is_date_of_another_form(name: &str, value: &str) -> bool {
    let day = value.split(['T', ' ']).next().unwrap_or_default();
    let three_numbers =
        day.split(['/', '.', '-']).map(|part| part.parse::<u16>().is_ok()).eq([true; 3]);
    three_numbers
        && !is_date(day)
        && name.split(|c: char| !c.is_alphabetic()).any(|word| word.eq_ignore_ascii_case("date"))
}

/// Whether text is a literal of the datatype.
pub(crate) fn fits(datatype: &Datatype, text: &str) -> bool {
    let digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
    let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
    let is_parameter = text.parse::<mztab_model::Parameter>().is_ok();
    match datatype {
        Datatype::String => !is_parameter,
        Datatype::Integer => !unsigned.is_empty() && digits(unsigned),
        Datatype::Decimal => Some(unsigned.replacen('.', "", 1))
            .is_some_and(|rest| !rest.is_empty() && digits(&rest)),
        Datatype::Boolean => ["true", "false", "0", "1"].contains(&text),
        Datatype::Date => is_date(text),
        Datatype::Time => is_time(text),
        Datatype::DateTime => {
            text.split_once('T').is_some_and(|(date, time)| is_date(date) && is_time(time))
        }
        Datatype::AnyUri => fluent_uri::IriRef::parse(text).is_ok(),
        Datatype::Parameter => is_parameter,
        _ => true,
    }
}

/// The names in a native spectrum id. Each takes a whole number; `file` takes any text.
#[derive(Clone, Copy)]
pub(crate) struct SpectrumFormat(&'static [&'static str]);

impl SpectrumFormat {
    /// The formats of the specifications' table. The embedded PSI-MS has no definitions to take more from.
    pub(crate) fn of(accession: &str) -> Option<Self> {
        Some(Self(match accession {
            "MS:1000768" => &["controllerType", "controllerNumber", "scan"],
            "MS:1000769" => &["function", "process", "scan"],
            "MS:1000770" => &["sample", "period", "cycle", "experiment"],
            "MS:1000771" | "MS:1000772" | "MS:1000776" => &["scan"],
            "MS:1000773" | "MS:1000775" => &["file"],
            "MS:1000774" => &["index"],
            "MS:1000777" => &["spectrum"],
            "MS:1001508" => &["scanId"],
            _ => return None,
        }))
    }

    #[inline]
    pub(crate) fn admits(self, id: &str) -> bool {
        let mut rest = id.as_bytes();
        for name in self.0 {
            let Some([b'=', value @ ..]) = rest.trim_ascii_start().strip_prefix(name.as_bytes())
            else {
                return false;
            };
            let length = if *name == "file" {
                value.len()
            } else {
                value.iter().take_while(|byte| byte.is_ascii_digit()).count()
            };
            if length == 0 {
                return false;
            }
            rest = &value[length..];
        }
        rest.is_empty()
    }

    pub(crate) fn example(self) -> String {
        self.0.iter().map(|name| format!("{name}=1")).collect::<Vec<_>>().join(" ")
    }
}
