//! The `modifications` cells of mzTab 1.0.

use std::fmt::Write;

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::list::{find_outside_brackets, split_at_each};
use super::{ParseError, Syntax, Value, is_null, trim};
use crate::Parameter;

const MALFORMED: ParseError =
    ParseError::expected("modifications such as 3-UNIMOD:21,7|8-MOD:00412");

/// All modifications of one row. None at all is written `0`, which says more than `null`.
///
/// JSON holds them as the same text.
///
/// ```
/// use mztab_model::{Change, Modifications};
///
/// let found: Modifications = "3|4-UNIMOD:21,7-SUBST:R".parse()?;
/// assert_eq!(found.items[0].change, Change::Unimod(21));
/// assert_eq!(found.items[0].sites[1].position, Some(4));
/// # Ok::<(), mztab_model::ParseError>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Modifications {
    /// The modifications, in the order given.
    pub items: Vec<Modification>,
}

impl From<Vec<Modification>> for Modifications {
    fn from(items: Vec<Modification>) -> Self {
        Self { items }
    }
}

/// One modification, substitution or neutral loss.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Modification {
    /// Where it is. Several sites are alternatives; none means that no position was written.
    pub sites: Vec<Site>,
    /// What it is.
    pub change: Change,
    /// A neutral loss that goes with it.
    pub neutral_loss: Option<Parameter>,
}

impl Modification {
    /// A change at one of the given sites.
    pub fn new(sites: impl IntoIterator<Item = Site>, change: Change) -> Self {
        Self { sites: sites.into_iter().collect(), change, neutral_loss: None }
    }
}

/// A place that a modification may be at.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Site {
    /// From 1; 0 is the N-terminus, the length plus 1 the C-terminus, and `None` unknown.
    pub position: Option<u32>,
    /// How likely this site is.
    pub score: Option<SiteScore>,
}

impl Site {
    /// A site without a score.
    pub fn at(position: u32) -> Self {
        Self { position: Some(position), score: None }
    }
}

/// How likely a site is.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SiteScore {
    /// A parameter, such as a modification probability.
    Parameter(Parameter),
    /// A bare number, as the draft before 1.0 wrote it: `13[0.8]`.
    Number(String),
}

/// What a modification is.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Change {
    /// `UNIMOD:21`.
    Unimod(u32),
    /// `MOD:00412`.
    PsiMod(u32),
    /// `CHEMMOD:` with a signed formula or mass.
    Chemical(String),
    /// `SUBST:` with the new amino acid.
    Substitution(String),
    /// A neutral loss by itself.
    NeutralLoss(Parameter),
    /// An identifier that the standard does not have, as written.
    Other(String),
}

/// One modification as it stands in a file.
#[derive(Clone, Copy, Debug)]
pub struct ModificationText<'a> {
    sites: Option<&'a str>,
    /// The accession, or a neutral loss.
    pub change: &'a str,
    /// What follows a bar after the change.
    pub neutral_loss: Option<&'a str>,
}

/// The modifications in a cell.
pub fn split_modifications(text: &str) -> impl Iterator<Item = ModificationText<'_>> {
    split_at_each(text, |bytes| find_outside_brackets(bytes, b','))
        .filter(move |_| text != "0")
        .map(|item| {
            let cut = |text, separator| {
                let at = find_outside_brackets(str::as_bytes(text), separator)?;
                Some((trim(&text[..at]), trim(&text[at + 1..])))
            };
            let positioned = item.starts_with(|c: char| c.is_ascii_digit())
                || item.get(..4).is_some_and(is_null);
            let (sites, rest) = match cut(item, b'-').filter(|_| positioned) {
                Some((sites, rest)) => (Some(sites), rest),
                None => (None, item),
            };
            let (change, neutral_loss) =
                cut(rest, b'|').map_or((rest, None), |(change, loss)| (change, Some(loss)));
            ModificationText { sites, change, neutral_loss }
        })
}

impl<'a> ModificationText<'a> {
    /// Each site's position, and its score with the brackets.
    pub fn sites(
        &self,
    ) -> impl Iterator<Item = Result<(Option<u32>, Option<&'a str>), ParseError>> + use<'a> {
        let sites = self
            .sites
            .into_iter()
            .flat_map(|text| split_at_each(text, |b| find_outside_brackets(b, b'|')));
        sites.map(|site| {
            let (digits, score) =
                site.find('[').map_or((site, None), |at| (trim(&site[..at]), Some(&site[at..])));
            if is_null(digits) {
                return Ok((None, score));
            }
            let plain = digits == "0" || !digits.starts_with(['0', '+']);
            digits
                .parse()
                .ok()
                .filter(|_| plain)
                .map(|position| (Some(position), score))
                .ok_or(MALFORMED)
        })
    }

    /// Whether the change is a well-formed UNIMOD or PSI-MOD accession.
    pub fn is_numbered(&self) -> bool {
        self.numbered().is_some()
    }

    /// An accession that its number alone spells again.
    fn numbered(&self) -> Option<Change> {
        let number = |digits: &str| digits.parse().ok().filter(|_| !digits.starts_with('+'));
        if let Some(digits) = self.change.strip_prefix("UNIMOD:") {
            return number(digits).filter(|_| !digits.starts_with('0')).map(Change::Unimod);
        }
        self.change
            .strip_prefix("MOD:")
            .filter(|digits| digits.len() == 5)
            .and_then(number)
            .map(Change::PsiMod)
    }

    fn change(&self) -> Result<Change, ParseError> {
        let text = self.change;
        if let Some(change) = self.numbered() {
            return Ok(change);
        }
        if text.starts_with('[') {
            return text.parse().map(Change::NeutralLoss);
        }
        // Anything that could run into the next item when written again is left as it is.
        match text.split_once(':').filter(|_| !text.contains(['[', ']', '"'])) {
            Some(("CHEMMOD", delta)) => Ok(Change::Chemical(delta.to_owned())),
            Some(("SUBST", residue)) => Ok(Change::Substitution(residue.to_owned())),
            Some(_) => Ok(Change::Other(text.to_owned())),
            None => Err(MALFORMED),
        }
    }

    fn read_sites(&self, sites: &mut Vec<Site>) -> Result<(), ParseError> {
        sites.clear();
        for site in self.sites() {
            let (position, score) = site?;
            let score = score.map(|text| {
                match text.strip_prefix('[').and_then(|t| t.strip_suffix(']')).map(trim) {
                    Some(number) if number.parse::<f64>().is_ok() => {
                        Ok(SiteScore::Number(number.to_owned()))
                    }
                    _ => text.parse().map(SiteScore::Parameter),
                }
            });
            sites.push(Site { position, score: score.transpose()? });
        }
        Ok(())
    }
}

impl Modification {
    fn write(&self, out: &mut String) {
        for (count, site) in (1..).zip(&self.sites) {
            site.position.map(u64::from).write(Syntax::PLAIN, out);
            match &site.score {
                Some(SiteScore::Parameter(score)) => score.write(Syntax::PLAIN, out),
                Some(SiteScore::Number(score)) => out.extend(["[", score, "]"]),
                None => {}
            }
            out.push(if count == self.sites.len() { '-' } else { '|' });
        }
        match &self.change {
            Change::Unimod(number) => out.extend(["UNIMOD:", itoa::Buffer::new().format(*number)]),
            Change::PsiMod(number) => write!(out, "MOD:{number:05}").unwrap_or_default(),
            Change::Chemical(delta) => out.extend(["CHEMMOD:", delta]),
            Change::Substitution(residue) => out.extend(["SUBST:", residue]),
            Change::NeutralLoss(loss) => loss.write(Syntax::PLAIN, out),
            Change::Other(text) => out.push_str(text),
        }
        if let Some(loss) = &self.neutral_loss {
            out.push('|');
            loss.write(Syntax::PLAIN, out);
        }
    }
}

impl Value for Modifications {
    fn parse(text: &str, syntax: Syntax) -> Result<Self, ParseError> {
        let mut modifications = Self::default();
        modifications.assign(text, syntax).map(|()| modifications)
    }

    fn assign(&mut self, text: &str, _: Syntax) -> Result<(), ParseError> {
        let mut count = 0;
        for item in split_modifications(text) {
            let change = item.change()?;
            match self.items.get_mut(count) {
                Some(modification) => modification.change = change,
                None => self.items.push(Modification::new([], change)),
            }
            item.read_sites(&mut self.items[count].sites)?;
            self.items[count].neutral_loss = item.neutral_loss.map(str::parse).transpose()?;
            count += 1;
        }
        self.items.truncate(count);
        Ok(())
    }

    fn write(&self, _: Syntax, out: &mut String) {
        if self.items.is_empty() {
            out.push('0');
        }
        for (position, modification) in self.items.iter().enumerate() {
            if position > 0 {
                out.push(',');
            }
            modification.write(out);
        }
    }

    json_by_serde!();
}

text_traits!(Modifications);

impl Serialize for Modifications {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut text = String::with_capacity(64);
        self.write(Syntax::PLAIN, &mut text);
        serializer.serialize_str(&text)
    }
}

impl<'de> Deserialize<'de> for Modifications {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        String::deserialize(deserializer)?.parse().map_err(D::Error::custom)
    }
}
