//! The `modifications` cells of mzTab 1.0.

use std::fmt::Write;

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::modification_text::{MALFORMED, ModificationText, split_modifications};
use super::{ParseError, Syntax, Value, trim};
use crate::Parameter;

/// The most modifications and further sites in a cell. Each takes a hundred times its text.
pub(super) const MAX_PARTS: usize = 20_000;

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

impl Change {
    fn read(modification: &ModificationText<'_>) -> Result<Self, ParseError> {
        if let Some(number) = modification.unimod_number() {
            return Ok(Self::Unimod(number));
        }
        if let Some(number) = modification.psi_mod_number() {
            return Ok(Self::PsiMod(number));
        }
        let text = modification.change;
        if text.starts_with('[') {
            return text.parse().map(Self::NeutralLoss);
        }
        // Such text could run into the next item when it is written again.
        if text.contains(['[', ']', '"']) {
            return Err(MALFORMED);
        }
        match text.split_once(':') {
            Some(("CHEMMOD", delta)) => Ok(Self::Chemical(delta.to_owned())),
            Some(("SUBST", residue)) => Ok(Self::Substitution(residue.to_owned())),
            Some(_) => Ok(Self::Other(text.to_owned())),
            None => Err(MALFORMED),
        }
    }

    fn write(&self, out: &mut String) {
        match self {
            Self::Unimod(number) => out.extend(["UNIMOD:", itoa::Buffer::new().format(*number)]),
            Self::PsiMod(number) => {
                // Writing to a string cannot fail.
                let _ = write!(out, "MOD:{number:05}");
            }
            Self::Chemical(delta) => out.extend(["CHEMMOD:", delta]),
            Self::Substitution(residue) => out.extend(["SUBST:", residue]),
            Self::NeutralLoss(loss) => loss.write(Syntax::PLAIN, out),
            Self::Other(text) => out.push_str(text),
        }
    }
}

impl SiteScore {
    fn read(text: &str) -> Result<Self, ParseError> {
        let inside = text.strip_prefix('[').and_then(|text| text.strip_suffix(']'));
        match inside.map(trim) {
            Some(number) if number.parse::<f64>().is_ok() => Ok(Self::Number(number.to_owned())),
            _ => text.parse().map(Self::Parameter),
        }
    }
}

impl Modification {
    /// Reads all but the change, reusing the buffer of the sites.
    fn assign_details(&mut self, text: &ModificationText<'_>) -> Result<(), ParseError> {
        self.sites.clear();
        for site in text.sites() {
            let site = site?;
            let score = site.score.map(SiteScore::read).transpose()?;
            self.sites.push(Site { position: site.position, score });
        }
        self.neutral_loss = text.neutral_loss.map(str::parse).transpose()?;
        Ok(())
    }

    fn write(&self, out: &mut String) {
        for (place, site) in self.sites.iter().enumerate() {
            if place > 0 {
                out.push('|');
            }
            site.position.map(u64::from).write(Syntax::PLAIN, out);
            match &site.score {
                Some(SiteScore::Parameter(score)) => score.write(Syntax::PLAIN, out),
                Some(SiteScore::Number(score)) => out.extend(["[", score, "]"]),
                None => {}
            }
        }
        if !self.sites.is_empty() {
            out.push('-');
        }
        self.change.write(out);
        if let Some(loss) = &self.neutral_loss {
            out.push('|');
            loss.write(Syntax::PLAIN, out);
        }
    }
}

impl Value for Modifications {
    fn parse(text: &str, syntax: Syntax) -> Result<Self, ParseError> {
        let mut modifications = Self::default();
        modifications.assign(text, syntax)?;
        Ok(modifications)
    }

    fn assign(&mut self, text: &str, _: Syntax) -> Result<(), ParseError> {
        if text.len() > MAX_PARTS && text.matches([',', '|']).count() >= MAX_PARTS {
            return Err(ParseError::TOO_MANY_MODIFICATIONS);
        }
        let mut count = 0;
        for item in split_modifications(text) {
            let change = Change::read(&item)?;
            match self.items.get_mut(count) {
                Some(modification) => modification.change = change,
                None => self.items.push(Modification::new([], change)),
            }
            self.items[count].assign_details(&item)?;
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
