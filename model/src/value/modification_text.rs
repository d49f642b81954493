//! The notation of modifications, `3|4-UNIMOD:21|[MS, MS:1001524, loss, 98]`, read without allocating.

use super::list::{Items, find_outside_brackets};
use super::{ParseError, is_null, trim};

pub(super) const MALFORMED: ParseError =
    ParseError::expected("modifications such as 3-UNIMOD:21,7|8-MOD:00412");

/// One modification as it stands in a file.
#[derive(Clone, Copy, Debug)]
pub struct ModificationText<'a> {
    sites: Option<&'a str>,
    /// The accession, or a neutral loss.
    pub change: &'a str,
    /// What follows a bar after the change.
    pub neutral_loss: Option<&'a str>,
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
pub fn split_modifications(text: &str) -> impl Iterator<Item = ModificationText<'_>> {
    let has_any = text != "0";
    Items::outside_brackets(text, b',').filter(move |_| has_any).map(ModificationText::read)
}

impl<'a> ModificationText<'a> {
    fn read(item: &'a str) -> Self {
        let starts_with_site = item.starts_with(|first: char| first.is_ascii_digit())
            || item.get(.."null".len()).is_some_and(is_null);
        let (sites, rest) = match cut(item, b'-') {
            Some((sites, rest)) if starts_with_site => (Some(sites), rest),
            _ => (None, item),
        };
        match cut(rest, b'|') {
            Some((change, loss)) => Self { sites, change, neutral_loss: Some(loss) },
            None => Self { sites, change: rest, neutral_loss: None },
        }
    }

    /// The places that it may be at.
    pub fn sites(&self) -> impl Iterator<Item = Result<SiteText<'a>, ParseError>> + use<'a> {
        let sites = self.sites.into_iter().flat_map(|text| Items::outside_brackets(text, b'|'));
        sites.map(SiteText::read)
    }

    /// The number of a UNIMOD accession, if writing that number gives the same text.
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
