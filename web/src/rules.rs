//! Which rules the user has chosen.

use mztab_io::{Result, Severity};
use mztab_validate::{Mapping, Recipient, Validator};
use serde::Deserialize;

#[derive(Default, Deserialize)]
#[serde(default)]
pub(crate) struct Rules {
    /// Empty for the standard alone.
    recipient: String,
    strict: bool,
    mapping: MappingName,
    level: Level,
}

/// Only the built-in mappings, since any other would be a path.
#[derive(Clone, Copy, Default, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum MappingName {
    /// That of the specification.
    #[default]
    Standard,
    /// That of the repository.
    Metabolights,
}

impl MappingName {
    /// The one of this name.
    pub fn mapping(self) -> Mapping {
        match self {
            Self::Standard => Mapping::default(),
            Self::Metabolights => Mapping::metabolights(),
        }
    }
}

#[derive(Default, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Level {
    #[default]
    Info,
    Warning,
    Error,
}

impl Rules {
    pub(crate) fn recipient(&self) -> Result<Option<Recipient>> {
        if self.recipient.is_empty() { Ok(None) } else { self.recipient.parse().map(Some) }
    }

    pub(crate) fn validator(&self) -> Result<Validator> {
        let mapping = self.mapping.mapping();
        let validator = Validator::default().with_strict(self.strict).with_mapping(mapping);
        Ok(validator.with_recipient(self.recipient()?))
    }

    /// Of the diagnostics that are shown.
    pub(crate) fn lowest_severity(&self) -> Severity {
        match self.level {
            Level::Info => Severity::Info,
            Level::Warning => Severity::Warning,
            Level::Error => Severity::Error,
        }
    }
}
