//! The form of the requirements in `schema/rules.toml`, which explains their members.

use mztab_io::grid::letters;

/// A fact that MetaboLights needs.
#[derive(Debug)]
pub struct Need {
    pub what: &'static str,
    /// Those of the key that has it. None if a parameter has it.
    pub fields: &'static [&'static str],
    /// The name of that parameter.
    pub setting: &'static str,
    pub is_optional: bool,
    pub least: usize,
    pub most: Option<usize>,
    pub pattern: Option<&'static str>,
    pub form: &'static str,
    pub is_prose: bool,
    pub vague: &'static [&'static str],
    pub choices: &'static [&'static [&'static str]],
    pub is_term: bool,
    pub example: Option<&'static str>,
}

/// One of the protocols that every study has.
#[derive(Debug)]
pub struct Step {
    pub name: &'static str,
    pub accessions: &'static [&'static str],
    pub words: &'static [&'static str],
    pub settings: &'static [&'static Need],
}

impl Need {
    /// Whether a parameter of this name has it.
    pub fn is_called(&self, name: &str) -> bool {
        letters(name) == letters(self.setting)
    }

    /// The choice that some words stand for, as MetaboLights spells it.
    pub fn choice_for(&self, text: &str) -> Option<&'static str> {
        let own = letters(text);
        let is_meant = |names: &&&[&str]| names.iter().any(|name| letters(name) == own);
        self.choices.iter().find(is_meant)?.first().copied()
    }
}

impl PartialEq for Need {
    fn eq(&self, other: &Self) -> bool {
        self.fields == other.fields && self.setting == other.setting
    }
}

impl PartialEq for Step {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}
