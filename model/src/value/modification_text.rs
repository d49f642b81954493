//! The notation of modifications, `3|4-UNIMOD:21|[MS, MS:1001524, loss, 98]`, read without allocating.

use std::{iter, mem};

use super::list::find_outside_brackets;
use super::modification::MAX_PARTS;
use super::{ParseError, is_null, trim};

pub(super) const MALFORMED: ParseError =
    ParseError::expected("modifications such as 3-UNIMOD:21,7|8-MOD:00412");

/// One modification as it stands in a file.
#[derive(Clone, Copy, Debug)]
pub struct ModificationText<'a> {
    sites: Sites<'a>,
    /// The accession, or a neutral loss.
    pub change: &'a str,
    /// What follows a bar after the change.
    pub neutral_loss: Option<&'a str>,
}

/// The sites of a modification that are still to be given.
#[derive(Clone, Copy, Debug)]
enum Sites<'a> {
    None,
    Position(u32),
    Text(&'a str),
}

impl<'a> Iterator for Sites<'a> {
    type Item = Result<SiteText<'a>, ParseError>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        match mem::replace(self, Self::None) {
            Self::None => None,
            Self::Position(position) => {
                Some(Ok(SiteText { position: Some(position), score: None }))
            }
            Self::Text(text) => {
                let (first, rest) = split_first(text, b'|');
                *self = rest.map_or(Self::None, Self::Text);
                Some(SiteText::read(first))
            }
        }
    }
}

/// One site of a modification as it stands in a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SiteText<'a> {
    /// `None` for `null`.
    pub position: Option<u32>,
    /// The score, with its brackets.
    pub score: Option<&'a str>,
}

/// The modifications in a cell. `0` has none.
#[inline]
pub fn split_modifications(text: &str) -> impl Iterator<Item = ModificationText<'_>> {
    let mut rest = if text == "0" { None } else { Some(text) };
    iter::from_fn(move || {
        let text = rest?;
        let (first, after) = ModificationText::usual_at_start_of(text).unwrap_or_else(|| {
            let (item, after) = split_first(text, b',');
            (ModificationText::read(item), after)
        });
        rest = after;
        Some(first)
    })
}

/// Whether a cell has only positions and accessions, as nearly all do. It is then readable.
#[doc(hidden)]
#[inline]
pub fn are_plain_modifications(text: &str) -> bool {
    text.len() <= MAX_PARTS && split_modifications(text).all(is_plain)
}

#[inline]
fn is_plain(modification: ModificationText<'_>) -> bool {
    let has_accession =
        modification.unimod_number().is_some() || modification.psi_mod_number().is_some();
    has_accession
        && modification.neutral_loss.is_none()
        && modification.sites().all(|site| site.is_ok_and(|site| site.score.is_none()))
}

impl<'a> ModificationText<'a> {
    /// One like `3-UNIMOD:21`, and what follows its comma. Nearly all are, and take a third of the
    /// time in this single scan.
    #[inline]
    fn usual_at_start_of(text: &'a str) -> Option<(Self, Option<&'a str>)> {
        let (position, change_start) = match *text.as_bytes() {
            [ones @ b'0'..=b'9', b'-', ..] => (ones - b'0', 2),
            [tens @ b'1'..=b'9', ones @ b'0'..=b'9', b'-', ..] => {
                ((tens - b'0') * 10 + (ones - b'0'), 3)
            }
            _ => return None,
        };
        let rest = &text[change_start..];
        let name = ["UNIMOD:", "MOD:"].into_iter().find(|name| rest.starts_with(name))?;
        let digits = rest.as_bytes()[name.len()..].iter().take_while(|byte| byte.is_ascii_digit());
        let (change, after) = rest.split_at(name.len() + digits.count());
        let after = if after.is_empty() { None } else { Some(after.strip_prefix(',')?) };
        Some((Self { sites: Sites::Position(position.into()), change, neutral_loss: None }, after))
    }

    fn read(item: &'a str) -> Self {
        let starts_with_site = item.starts_with(|first: char| first.is_ascii_digit())
            || item.get(.."null".len()).is_some_and(is_null);
        let (sites, rest) = match cut(item, b'-') {
            Some((sites, rest)) if starts_with_site => (Sites::Text(sites), rest),
            _ => (Sites::None, item),
        };
        match cut(rest, b'|') {
            Some((change, loss)) => Self { sites, change, neutral_loss: Some(loss) },
            None => Self { sites, change: rest, neutral_loss: None },
        }
    }

    /// The places that it may be at.
    #[inline]
    pub fn sites(&self) -> impl Iterator<Item = Result<SiteText<'a>, ParseError>> + use<'a> {
        self.sites
    }

    /// The number of a UNIMOD accession, if writing that number gives the same text.
    #[inline]
    pub fn unimod_number(&self) -> Option<u32> {
        let digits = self.change.strip_prefix("UNIMOD:")?;
        if digits.starts_with(['0', '+']) { None } else { digits.parse().ok() }
    }

    /// The number of a PSI-MOD accession, which has five digits.
    pub fn psi_mod_number(&self) -> Option<u32> {
        let digits = self.change.strip_prefix("MOD:")?;
        if digits.len() != 5 || digits.starts_with('+') { None } else { digits.parse().ok() }
    }
}

impl<'a> SiteText<'a> {
    fn read(text: &'a str) -> Result<Self, ParseError> {
        let (digits, score) = match text.find('[') {
            Some(start) => (trim(&text[..start]), Some(&text[start..])),
            None => (text, None),
        };
        if is_null(digits) {
            return Ok(Self { position: None, score });
        }
        let is_padded = digits != "0" && digits.starts_with(['0', '+']);
        match digits.parse() {
            Ok(position) if !is_padded => Ok(Self { position: Some(position), score }),
            _ => Err(MALFORMED),
        }
    }
}

/// The first item of a list, trimmed, and the others.
fn split_first(list: &str, separator: u8) -> (&str, Option<&str>) {
    match find_outside_brackets(list, separator) {
        Some(position) => (trim(&list[..position]), Some(&list[position + 1..])),
        None => (trim(list), None),
    }
}

/// The trimmed text on either side of the first separator outside brackets.
fn cut(text: &str, separator: u8) -> Option<(&str, &str)> {
    let position = find_outside_brackets(text, separator)?;
    Some((trim(&text[..position]), trim(&text[position + 1..])))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_modification_has_sites_a_change_and_a_loss() {
        let text = "3[A, A:1, p, 0.8]|null-UNIMOD:21|[A, A:2, loss, -98], CHEMMOD:-18";
        let [first, second] = split_modifications(text).collect::<Vec<_>>()[..] else { panic!() };
        let sites: Vec<_> = first.sites().map(Result::unwrap).collect();
        assert_eq!(sites[0], SiteText { position: Some(3), score: Some("[A, A:1, p, 0.8]") });
        assert_eq!(sites[1], SiteText { position: None, score: None });
        assert_eq!(first.unimod_number(), Some(21));
        assert_eq!(first.neutral_loss, Some("[A, A:2, loss, -98]"));
        assert_eq!((second.change, second.sites().count()), ("CHEMMOD:-18", 0));
    }

    #[test]
    fn a_position_has_no_leading_zero() {
        let modification = split_modifications("03-MOD:00412").next().unwrap();
        assert_eq!(modification.psi_mod_number(), Some(412));
        assert_eq!(modification.sites().next(), Some(Err(MALFORMED)));
    }
}
