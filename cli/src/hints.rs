//! Adds this command's flags to what the libraries say.

use mztab_io::{Code, Diagnostic, Error, Setting};

/// The error, and a line for each flag that gets past it.
pub fn described(error: &Error) -> String {
    let mut text = error.to_string();
    for hint in error.settings().iter().filter_map(|setting| hint_for(*setting)) {
        text.extend(["\n  help: ", hint]);
    }
    text
}

fn hint_for(setting: Setting) -> Option<&'static str> {
    Some(match setting {
        Setting::MaxLineLength => "--max-line-length raises the limit",
        Setting::Loss => "--lossy converts it anyway",
        Setting::TargetVersion => "convert it with --to-version 1.0",
        Setting::Polarity => "give --polarity positive|negative|both",
        Setting::Software => r#"give --software "NAME VERSION""#,
        Setting::AbundanceUnit => r#"give a unit such as --unit "peak area""#,
        Setting::TimeUnit => "give --rt-unit seconds|minutes",
        Setting::DecimalSeparator => "give --decimal dot|comma",
        Setting::SampleColumn => "--sample-column names the sheet's column of samples",
        Setting::SampleSuffix => {
            "--sample-suffix says what follows their names in the feature table"
        }
        Setting::Charge => "give --assume-charge N, or write 2.1",
        Setting::SampleSheet => "name them in a sheet for --samples, or name the --layout",
        Setting::Abundance => "--abundance chooses one of them",
        Setting::Worksheet => "--sheet names the sheet of the workbook to read",
        Setting::MissingValue => "if it stands for no value, give it to --missing",
        _ => return None,
    })
}

/// The flag that a rule's explanation is about.
pub fn for_rule(code: Code) -> Option<&'static str> {
    match code {
        Code::GuessedEncoding => Some("if the guess is wrong, name the encoding with --encoding"),
        Code::DraftFormat => Some("convert it with --to-version 1.0"),
        Code::ForeignKey => Some("`mztab convert --to-version` changes the version"),
        Code::UnknownTerm | Code::ObsoleteTerm | Code::TermNotChecked => {
            Some("--obo FILE loads a vocabulary")
        }
        _ => None,
    }
}

/// Lets each suggestion that is about a flag name it.
pub fn name_flags(diagnostics: &mut [Diagnostic]) {
    for found in diagnostics {
        if matches!(found.code, Code::GuessedEncoding | Code::DraftFormat) && found.help.is_some() {
            found.help = for_rule(found.code).map(str::to_owned);
        }
    }
}
